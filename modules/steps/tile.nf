include { attempt ; batchTag ; inputPath ; linkInputs ; stubResults } from '../support/shell'

// Lays the tile grid over each slide's tissue.
process TILE {
    tag { batchTag(items) }
    label 'process_low'
    label 'per_input'

    input:
    tuple val(items), path(files, stageAs: 'staged/f?'), path(segmented, stageAs: 'segmented')
    val options
    val code

    output:
    tuple val(items), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def commands = items.collect { item ->
        def values = [
            slide: inputPath(item, item.names.first()),
            mpp: item.mpp,
            mask: "segmented/slides/${item.id}/mask.tif",
            output: "out/slides/${item.id}",
            threads: task.cpus,
        ]
        attempt(task, item.id, 'tile', 'tile', values + options)
    }
    """
    ${linkInputs(items)}
    ${commands.join('\n')}
    """

    stub:
    stubResults(items.collect { item -> item.id }, 'tile', ['slides/ID/tiles.csv'])
}
