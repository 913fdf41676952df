include { attempt ; gatherParts ; stubResults } from '../support/shell'

// Trains one cross-validation fold of every pair of encoder and architecture.
process TRAIN_FOLD {
    tag { "fold ${fold}" }
    label 'process_train'

    input:
    tuple val(fold), path(parts, stageAs: 'parts/p?')
    val options
    val code

    output:
    tuple val([]), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = [results: 'results', fold: fold, output: 'out/models', device: 'cpu', threads: task.cpus]
    """
    ${gatherParts()}
    ${attempt(task, '-', 'train', 'train', values + options, task.ext.args)}
    """

    stub:
    stubResults(['-'], 'train', ["models/folds/${fold}"])
}
