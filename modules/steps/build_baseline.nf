include { attempt ; gatherParts ; stubResults } from '../support/shell'

// Builds the baseline from the controls, else the normals, else the tumours that look stable.
process BUILD_BASELINE {
    label 'process_medium'

    input:
    path parts, stageAs: 'parts/p?'
    val code

    output:
    tuple val([]), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = [results: 'results', output: 'out/reads/baseline.arrow', outcomes: 'outcomes.tsv', threads: task.cpus]
    """
    ${gatherParts()}
    ${attempt(task, '-', 'baseline', 'msi-baseline', values, task.ext.args)}
    """

    stub:
    stubResults(['-'], 'baseline', ['reads/baseline.arrow'])
}
