include { attemptEach ; batchTag ; inputPath ; linkInputs ; stubResults } from '../support/shell'

// Lays the tile grid of one geometry over each slide's tissue.
process TILE {
    tag { [batchTag(items), items.first().tiling].findAll().join(', ') }
    label 'process_low'
    label 'per_input'

    input:
    tuple val(items), path(files, stageAs: 'staged/f?'), path(segmented, stageAs: 'segmented'), val(options)
    val code

    output:
    tuple val(items), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = { item ->
        [
            slide: inputPath(item, item.names.first()),
            mpp: item.mpp,
            mask: "segmented/slides/${item.id}/mask.tif",
            output: "out/slides/${item.id}/${item.tiling}",
            threads: task.cpus,
        ] + options
    }
    """
    ${linkInputs(items)}
    ${attemptEach(task, items, 'tile', 'tile', values, task.ext.args)}
    """

    stub:
    stubResults(items.collect { item -> item.id }, 'tile', ["slides/ID/${items.first().tiling}/tiles.csv"])
}
