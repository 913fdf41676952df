include { attemptEach ; batchTag ; inputPath ; linkInputs ; stubResults } from '../support/shell'

// Takes ready-made features in place of a slide.
process IMPORT_FEATURES {
    tag { batchTag(items) }
    label 'process_low'
    label 'per_input'

    input:
    tuple val(items), path(files, stageAs: 'staged/f?')
    val code

    output:
    tuple val(items), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = { item ->
        [
            features: inputPath(item, item.names.first()),
            mpp: item.mpp,
            output: "out/slides/${item.id}/imported.features.arrow",
        ]
    }
    """
    ${linkInputs(items)}
    ${attemptEach(task, items, 'embed', 'import-features', values, task.ext.args)}
    """

    stub:
    stubResults(items.collect { item -> item.id }, 'embed', ['slides/ID/imported.features.arrow'])
}
