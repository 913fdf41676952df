include { attempt ; gatherParts ; stubResults } from '../support/shell'

// Trains a classifier of single tiles from their patients' labels, and scores every tile.
process TILE_MODEL {
    label 'process_train'
    label 'analysis'

    input:
    path parts, stageAs: 'parts/p?'
    val options
    val code

    output:
    tuple val([]), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = [results: 'results', output: 'out/analyses/tile-model', device: 'cpu', threads: task.cpus]
    """
    ${gatherParts()}
    ${attempt(task, '-', 'tile-model', 'train-tiles', values + options, task.ext.args)}
    """

    stub:
    stubResults(['-'], 'tile-model', ['analyses/tile-model/tile.model', 'analyses/tile-model/scores.csv'])
}
