include { attempt ; batchTag ; inputPath ; linkInputs ; stubResults } from '../support/shell'

// Counts repeat lengths at every locus, in one pass over each BAM or CRAM.
process COUNT_READS {
    tag { batchTag(items) }
    label 'process_low'
    label 'per_input'

    input:
    tuple val(items), path(files, stageAs: 'staged/f?')
    path loci, stageAs: 'inputs/-/loci/*'
    path reference, stageAs: 'inputs/-/reference/*', arity: '0..*'
    val options
    val code

    output:
    tuple val(items), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def commands = items.collect { item ->
        def values = [
            reads: inputPath(item, item.names.first()),
            loci: loci,
            fasta: reference.find(),
            output: "out/reads/${item.id}/counts.arrow",
            threads: task.cpus,
        ]
        attempt(task, item.id, 'count', 'msi-count', values + options)
    }
    """
    ${linkInputs(items)}
    ${commands.join('\n')}
    """

    stub:
    stubResults(items.collect { item -> item.id }, 'count', ['reads/ID/counts.arrow'])
}
