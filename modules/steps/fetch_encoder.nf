include { attempt ; stubResults } from '../support/shell'

// Gets the encoder's weights, once for the run, on the head node: compute nodes are often offline.
process FETCH_ENCODER {
    label 'process_head'

    input:
    tuple val(name), path(description, stageAs: 'inputs/-/*')
    path weights, stageAs: 'inputs/-/weights'
    val describeOnly
    val code

    output:
    tuple val([]), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = [encoder: description ?: name, weights: weights, 'describe-only': describeOnly, output: 'out/encoder']
    """
    ${attempt(task, '-', 'fetch', 'download-model-weights', values)}
    """

    stub:
    """
    ${stubResults(['-'], 'fetch', ['encoder/encoder.json'])}
    echo '{"name": "stub", "tile_size": 224, "spacing": 0.5}' > out/encoder/encoder.json
    """
}
