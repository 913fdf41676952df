include { attempt ; gatherParts ; stubResults } from '../support/shell'

// Joins the folds into one calibrated model, with its out-of-fold metrics and the comparison.
process TRAIN {
    label 'process_train'

    input:
    path parts, stageAs: 'parts/p?'
    val options
    val code

    output:
    tuple val([]), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = [results: 'results', 'from-folds': true, output: 'out/models', outcomes: 'outcomes.tsv', device: 'cpu', threads: task.cpus]
    """
    ${gatherParts()}
    ${attempt(task, '-', 'train', 'train', values + options, task.ext.args)}
    """

    stub:
    stubResults(['-'], 'train', ['models/slide.model', 'models/card.json', 'models/comparison.csv'])
}
