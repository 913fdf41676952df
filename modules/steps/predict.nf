include { attempt ; gatherParts ; stubResults } from '../support/shell'

// Scores a group of slides; training patients get their held-out fold's prediction.
process PREDICT {
    tag { "${items.size()} slides" }
    label 'process_train'

    input:
    tuple val(items), path(parts, stageAs: 'parts/p?')
    path model, stageAs: 'inputs/-/*'
    val code

    output:
    tuple val(items), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = [results: 'results', model: model, output: 'out', outcomes: 'outcomes.tsv', threads: task.cpus]
    """
    ${gatherParts()}
    ${attempt(task, '-', 'predict', 'predict', values)}
    """

    stub:
    stubResults(items.collect { item -> item.id }, 'predict', ['slides/ID/prediction.json'])
}
