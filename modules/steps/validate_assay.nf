include { attempt ; gatherParts ; stubResults } from '../support/shell'

// Measures the calls of the samples whose status is known.
process VALIDATE_ASSAY {
    label 'process_medium'
    label 'analysis'

    input:
    path parts, stageAs: 'parts/p?'
    path baseline, stageAs: 'inputs/-/*'
    val options
    val code

    output:
    tuple val([]), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = [results: 'results', baseline: baseline, output: 'out/reads/validation', threads: task.cpus]
    """
    ${gatherParts()}
    ${attempt(task, '-', 'validate-assay', 'msi-validate', values + options, task.ext.args)}
    """

    stub:
    stubResults(['-'], 'validate-assay', ['reads/validation/methods.csv', 'reads/validation/validation.html'])
}
