include { attempt ; batchTag ; inputPath ; linkInputs ; stubResults } from '../support/shell'

// MiMSI's score for each tumour with a normal: read vectors, then the network.
process MIMSI {
    tag { batchTag(items) }
    label 'process_train'
    label 'per_input'

    input:
    tuple val(items), path(files, stageAs: 'staged/f?')
    path loci, stageAs: 'inputs/-/loci/*'
    path reference, stageAs: 'inputs/-/reference/*', arity: '0..*'
    path model, stageAs: 'inputs/-/model/*'
    val seed
    val code

    output:
    tuple val(items), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def commands = items.collect { item ->
        def values = [
            'tumor-bam': inputPath(item, item.names.first()),
            'normal-bam': inputPath(item, item.normal),
            'microsatellites-list': loci,
            'save-location': "vectors/${item.id}",
            compact: true,
            fasta: reference.find(),
            model: model,
            'min-loci': 10,
            seed: seed,
            json: "out/reads/${item.id}/mimsi.json",
            device: 'cpu',
            threads: task.cpus,
        ]
        attempt(task, item.id, 'mimsi', 'mimsi', values, task.ext.args)
    }
    """
    ${linkInputs(items)}
    ${commands.join('\n')}
    rm -rf vectors
    """

    stub:
    stubResults(items.collect { item -> item.id }, 'mimsi', ['reads/ID/mimsi.json'])
}
