include { attempt ; gatherParts ; stubResults } from '../support/shell'

// Aggregates everything into calls.csv, status.csv and report.html.
process REPORT {
    label 'process_medium'

    input:
    path parts, stageAs: 'parts/p?'
    path card, stageAs: 'parts/card/models/*'
    path outcomes, stageAs: 'all-outcomes.tsv'
    path runInfo, stageAs: 'parts/run/pipeline_info/*'
    val options
    val code

    output:
    tuple val([]), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = [results: 'results', output: 'out', outcomes: outcomes, threads: task.cpus]
    """
    ${gatherParts()}
    ${attempt(task, '-', 'report', 'report', values + options, task.ext.args)}
    """

    stub:
    stubResults(['-'], 'report', ['calls.csv', 'status.csv', 'report.html', 'pipeline_info/summary.txt'])
}
