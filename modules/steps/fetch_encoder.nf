include { attempt ; stubResults } from '../support/shell'

// Gets an encoder's weights, once for the run, on the head node: compute nodes are often offline.
process FETCH_ENCODER {
    tag { name }
    label 'process_head'

    input:
    tuple val(name), path(description, stageAs: 'inputs/-/*')
    path weights, stageAs: 'inputs/-/weights'
    val code

    output:
    tuple val(name), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = [encoder: description ?: name, weights: weights, output: 'out/encoder']
    """
    ${attempt(task, '-', 'fetch', 'download-model-weights', values, task.ext.args)}
    """

    stub:
    stubResults(['-'], 'fetch', ['encoder/encoder.json'])
}
