include { attemptEach ; batchTag ; inputPath ; linkInputs ; stubResults } from '../support/shell'

// Finds each slide's tissue, or takes the user's mask.
process SEGMENT {
    tag { batchTag(items) }
    label 'process_low'
    label 'per_input'

    input:
    tuple val(items), path(files, stageAs: 'staged/f?')
    val options
    val code

    output:
    tuple val(items), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = { item ->
        [
            slide: inputPath(item, item.names.first()),
            mpp: item.mpp,
            mask: inputPath(item, item.mask),
            output: "out/slides/${item.id}",
            'keep-blank': true,
            threads: task.cpus,
        ] + options
    }
    """
    ${linkInputs(items)}
    ${attemptEach(task, items, 'segment', 'segment', values, task.ext.args)}
    """

    stub:
    stubResults(items.collect { item -> item.id }, 'segment', ['slides/ID/mask.tif', 'slides/ID/quality.json'])
}
