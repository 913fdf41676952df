include { attempt ; gatherParts ; linkInputs ; stubResults } from '../support/shell'

// Sorts all tiles into clusters, and shows typical ones.
process CLUSTERS {
    label 'process_medium'
    label 'analysis'

    input:
    path parts, stageAs: 'parts/p?'
    tuple val(items), path(files, stageAs: 'staged/f?', arity: '0..*')
    val options
    val code

    output:
    tuple val([]), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = [store: 'results', slide: 'inputs', output: 'out/analyses/clusters', threads: task.cpus]
    """
    ${gatherParts()}
    mkdir -p inputs
    ${linkInputs(items)}
    ${attempt(task, '-', 'clusters', 'cluster-tiles', values + options, task.ext.args)}
    """

    stub:
    stubResults(['-'], 'clusters', ['analyses/clusters/index.html', 'analyses/clusters/composition.csv'])
}
