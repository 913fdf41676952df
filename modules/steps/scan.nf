include { attempt ; stubResults } from '../support/shell'

// Finds the microsatellites of a reference genome.
process SCAN {
    label 'process_medium'

    input:
    path fasta, stageAs: 'inputs/-/*'
    path targets, stageAs: 'inputs/-/targets/*'
    val code

    output:
    tuple val([]), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = [fasta: fasta, targets: targets, output: 'out/reads/loci.tsv', threads: task.cpus]
    """
    ${attempt(task, '-', 'scan', 'scan', values, task.ext.args)}
    """

    stub:
    stubResults(['-'], 'scan', ['reads/loci.tsv'])
}
