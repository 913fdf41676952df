include { attempt ; stubResults } from '../support/shell'

// Checks the loci, baseline and reference once, before any reads are counted.
process CHECK_LOCI {
    label 'process_low'

    input:
    tuple path(loci, stageAs: 'inputs/-/loci/*'), path(baseline, stageAs: 'inputs/-/baseline/*')
    path reference, stageAs: 'inputs/-/reference/*', arity: '0..*'
    val code

    output:
    tuple val([]), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    attempt(task, '-', 'count', 'msi-check', [loci: loci, baseline: baseline, fasta: reference.find(), output: 'out/reads/loci.tsv'])

    stub:
    stubResults(['-'], 'count', ['reads/loci.tsv'])
}
