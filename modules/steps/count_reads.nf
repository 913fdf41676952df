include { attemptEach ; batchTag ; inputPath ; linkInputs ; stubResults } from '../support/shell'

// Counts repeat lengths in each BAM or CRAM: at the listed loci, or else at those that it covers.
process COUNT_READS {
    tag { batchTag(items) }
    label 'process_low'
    label 'per_input'

    input:
    tuple val(items), path(files, stageAs: 'staged/f?')
    path loci, stageAs: 'inputs/-/loci/*', arity: '0..*'
    path reference, stageAs: 'inputs/-/reference/*', arity: '0..*'
    val options
    val code

    output:
    tuple val(items), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def valuesOf = { item ->
        def values = [
            reads: inputPath(item, item.names.first()),
            loci: loci.find(),
            fasta: reference.find(),
            output: "out/reads/${item.id}/counts.arrow",
            threads: task.cpus,
        ]
        values + options
    }
    """
    ${linkInputs(items)}
    ${attemptEach(task, items, 'count', 'msi-count', valuesOf, task.ext.args)}
    """

    stub:
    stubResults(items.collect { item -> item.id }, 'count', ['reads/ID/counts.arrow'])
}
