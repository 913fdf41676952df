include { attempt ; gatherParts ; stubResults } from '../support/shell'

// Scores all slides at once, as a shifted batch shows only as a whole. Training patients get their
// held-out fold's prediction.
process PREDICT {
    label 'process_train'

    input:
    tuple val(items), path(parts, stageAs: 'parts/p?')
    path model, stageAs: 'inputs/-/*'
    path weights, stageAs: 'inputs/-/weights'
    val options
    val code

    output:
    tuple val(items), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = [results: 'results', model: model, weights: weights, output: 'out', outcomes: 'outcomes.tsv', device: 'cpu', threads: task.cpus]
    """
    ${gatherParts()}
    ${attempt(task, '-', 'predict', 'predict', values + options, task.ext.args)}
    """

    stub:
    stubResults(items.collect { item -> item.id }, 'predict', ['slides/ID/prediction.json', 'models/card.json'])
}
