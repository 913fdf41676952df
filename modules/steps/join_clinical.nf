include { attempt } from '../support/shell'

// Adds labels and sites from a clinical table to the cohort.
process JOIN_CLINICAL {
    label 'process_low'

    input:
    path validated, stageAs: 'validated'
    path table, stageAs: 'inputs/-/*'
    val options
    val code

    output:
    tuple val([]), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = [
        cohort: 'validated/pipeline_info/cohort.json',
        clinical: table,
        output: 'out/pipeline_info/cohort.json',
        unmatched: 'out/pipeline_info/unmatched_patients.csv',
    ]
    attempt(task, '-', 'validate', 'join-clinical', values + options, task.ext.args)
}
