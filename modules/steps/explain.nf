include { attempt ; gatherParts ; linkInputs ; stubResults } from '../support/shell'

// Shows the tiles behind the model's highest and lowest predictions. Only those tiles are cut.
process EXPLAIN {
    label 'process_train'
    label 'analysis'

    input:
    path parts, stageAs: 'parts/p?'
    tuple val(items), path(files, stageAs: 'staged/f?', arity: '0..*')
    path model, stageAs: 'inputs/-/*'
    val code

    output:
    tuple val([]), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = [results: 'results', model: model, device: 'cpu', threads: task.cpus]
    """
    ${gatherParts()}
    mkdir -p inputs pictures
    ${linkInputs(items)}
    ${attempt(task, '-', 'explain', 'explain', values + ['list-tiles': 'wanted.csv'], task.ext.args)}
    ${attempt(task, '-', 'explain', 'cut-tiles', [tiles: 'wanted.csv', results: 'results', slides: 'inputs', output: 'pictures'])}
    ${attempt(task, '-', 'explain', 'explain', values + ['tile-images': 'pictures', output: 'out/analyses/explain'], task.ext.args)}
    """

    stub:
    stubResults(['-'], 'explain', ['analyses/explain/index.html', 'analyses/explain/patients.csv'])
}
