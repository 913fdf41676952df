include { attempt ; gatherParts ; stubResults } from '../support/shell'

// Turns the tile model's scores into patients' calls, by MAg and the methods that it is compared with.
process MAG {
    label 'process_medium'
    label 'analysis'

    input:
    path parts, stageAs: 'parts/p?'
    val options
    val code

    output:
    tuple val([]), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = [scores: 'results/analyses/tile-model/scores.csv', output: 'out/analyses/mag', threads: task.cpus]
    """
    ${gatherParts()}
    ${attempt(task, '-', 'mag', 'aggregate', values + options, task.ext.args)}
    """

    stub:
    stubResults(['-'], 'mag', ['analyses/mag/metrics.csv', 'analyses/mag/predictions.csv'])
}
