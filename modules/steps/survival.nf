include { attempt ; gatherParts ; stubResults } from '../support/shell'

// Cross-validates a model of survival on the slides' features.
process SURVIVAL {
    label 'process_train'
    label 'analysis'

    input:
    path parts, stageAs: 'parts/p?'
    val options
    val code

    output:
    tuple val([]), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = [results: 'results', task: 'cox', output: 'out/analyses/survival', device: 'cpu', threads: task.cpus]
    """
    ${gatherParts()}
    ${attempt(task, '-', 'survival', 'train', values + options, task.ext.args)}
    """

    stub:
    stubResults(['-'], 'survival', ['analyses/survival/card.json', 'analyses/survival/metrics.csv'])
}
