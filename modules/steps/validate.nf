include { attempt } from '../support/shell'

// Checks the samplesheet. It runs on the head node, where every input file can be seen.
process VALIDATE {
    label 'process_head'

    input:
    tuple path(samplesheet, stageAs: 'inputs/-/*'), val(base)
    val code

    output:
    tuple val([]), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = [input: samplesheet, base: base, output: 'out/pipeline_info/cohort.json']
    """
    ${attempt(task, '-', 'validate', 'validate', values, task.ext.args)}
    """
}
