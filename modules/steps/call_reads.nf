include { attempt ; gatherParts ; stubResults } from '../support/shell'

// Calls every sequencing sample against the baseline and its normal.
process CALL_READS {
    label 'process_medium'

    input:
    path parts, stageAs: 'parts/p?'
    path baseline, stageAs: 'inputs/-/*'
    val options
    val code

    output:
    tuple val([]), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = [results: 'results', baseline: baseline, output: 'out', outcomes: 'outcomes.tsv', threads: task.cpus]
    """
    ${gatherParts()}
    ${attempt(task, '-', 'call', 'msi-call', values + options)}
    """

    stub:
    stubResults(['-'], 'call', ['reads/calls.csv'])
}
