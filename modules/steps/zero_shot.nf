include { attempt ; gatherParts ; linkInputs ; stubResults } from '../support/shell'

// Scores all tiles against text prompts. Only the prompts pass through a network, so it needs no GPU.
process ZERO_SHOT {
    label 'process_train'
    label 'analysis'

    input:
    path parts, stageAs: 'parts/p?'
    tuple val(items), path(files, stageAs: 'staged/f?', arity: '0..*')
    tuple val(name), path(description, stageAs: 'inputs/-/*'), path(weights, stageAs: 'weights')
    path prompts, stageAs: 'inputs/-/prompts/*'
    val code

    output:
    tuple val([]), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = [store: 'results', slide: 'inputs', encoder: description ?: name, weights: 'weights', prompts: prompts, output: 'out/analyses/zero-shot', device: 'cpu', threads: task.cpus]
    """
    ${gatherParts()}
    mkdir -p inputs
    ${linkInputs(items)}
    ${attempt(task, '-', 'zero-shot', 'zero-shot', values, task.ext.args)}
    """

    stub:
    stubResults(['-'], 'zero-shot', ['analyses/zero-shot/index.html', 'analyses/zero-shot/composition.csv'])
}
