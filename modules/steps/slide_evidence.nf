include { attemptEach ; gatherParts ; inputPath ; linkInputs ; stubResults } from '../support/shell'

// Draws what the report shows of a group of slides: heatmaps and telling tiles.
process SLIDE_EVIDENCE {
    tag { "${items.size()} slides" }
    label 'process_low'
    label 'per_input'

    input:
    tuple val(items), path(files, stageAs: 'staged/f?'), path(parts, stageAs: 'parts/p?')
    val code

    output:
    tuple val(items), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = { item ->
        [
            slide: inputPath(item, item.names.first()),
            mpp: item.mpp,
            results: 'results',
            id: item.id,
            output: 'out',
            threads: task.cpus,
        ]
    }
    """
    ${gatherParts()}
    ${linkInputs(items)}
    ${attemptEach(task, items, 'evidence', 'slide-evidence', values, task.ext.args)}
    """

    stub:
    stubResults(items.collect { item -> item.id }, 'evidence', ['slides/ID/evidence/evidence.json'])
}
