include { attempt ; batchTag ; inputPath ; linkInputs ; stubResults } from '../support/shell'

// Turns each slide's tiles into features, on a GPU when there is one.
process EMBED {
    tag { batchTag(items) }
    label 'process_gpu'
    label 'per_input'

    input:
    tuple val(items), path(files, stageAs: 'staged/f?'), path(tiled, stageAs: 'tiled')
    tuple val(name), path(description, stageAs: 'inputs/-/*'), path(weights, stageAs: 'weights')
    val options
    val code

    output:
    tuple val(items), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def commands = items.collect { item ->
        def values = [
            slide: inputPath(item, item.names.first()),
            mpp: item.mpp,
            tiles: "tiled/slides/${item.id}/tiles.csv",
            encoder: description ?: name,
            weights: 'weights',
            output: "out/slides/${item.id}/${name}.features.arrow",
            threads: task.cpus,
        ]
        attempt(task, item.id, 'embed', 'embed', values + options)
    }
    """
    ${linkInputs(items)}
    ${commands.join('\n')}
    """

    stub:
    stubResults(items.collect { item -> item.id }, 'embed', ['slides/ID/stub.features.arrow'])
}
