include { attemptEach ; batchTag ; inputPath ; linkInputs ; stubResults } from '../support/shell'

// Calls each tumour of a batch from its counts, against its normal and the baseline if there are any.
process CALL_READS {
    tag { batchTag(items) }
    label 'process_low'
    label 'per_input'

    input:
    tuple val(items), path(files, stageAs: 'staged/f?')
    path baseline, stageAs: 'inputs/-/*'
    val options
    val code

    output:
    tuple val(items), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def valuesOf = { item ->
        def values = [
            tumor: inputPath(item, item.names.first()),
            normal: inputPath(item, item.normal),
            'normal-failed': item.normal_failed,
            patient: item.patient,
            control: item.control,
            baseline: baseline,
            output: "out/reads/${item.id}",
            outcomes: 'outcomes.tsv',
            threads: task.cpus,
        ]
        values + options
    }
    """
    ${linkInputs(items)}
    ${attemptEach(task, items, 'call', 'msi-call', valuesOf, task.ext.args)}
    """

    stub:
    stubResults(items.collect { item -> item.id }, 'call', ['reads/ID/call.json', 'reads/ID/loci.csv', 'reads/ID/histograms.svg'])
}
