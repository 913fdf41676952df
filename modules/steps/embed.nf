include { attemptEach ; batchTag ; inputPath ; linkInputs ; stubResults } from '../support/shell'

// Turns each slide's tiles into one encoder's features, on a GPU when there is one.
process EMBED {
    tag { "${batchTag(items)}, ${items.first().encoder}" }
    label 'process_gpu'
    label 'per_input'

    input:
    tuple val(items), path(files, stageAs: 'staged/f?'), path(tiled, stageAs: 'tiled'), path(description, stageAs: 'inputs/-/*'), path(weights, stageAs: 'weights')
    val options
    val code

    output:
    tuple val(items), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = { item ->
        [
            slide: inputPath(item, item.names.first()),
            mpp: item.mpp,
            tiles: "tiled/slides/${item.id}/${item.tiling}/tiles.csv",
            encoder: description ?: item.encoder,
            weights: 'weights',
            output: "out/slides/${item.id}/${item.encoder}.features.arrow",
            threads: task.cpus,
        ] + options
    }
    """
    ${linkInputs(items)}
    ${attemptEach(task, items, 'embed', 'embed', values, task.ext.args)}
    """

    stub:
    stubResults(items.collect { item -> item.id }, 'embed', ["slides/ID/${items.first().encoder}.features.arrow"])
}
