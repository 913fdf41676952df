include { attempt } from '../support/shell'

// Reads a saved model's card, which says how slides must be tiled and embedded for it.
process DESCRIBE_MODEL {
    label 'process_head'

    input:
    path model, stageAs: 'inputs/-/*'
    val code

    output:
    tuple val([]), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    attempt(task, '-', 'predict', 'describe-model', [model: model, output: 'out/models/card.json'])
}
