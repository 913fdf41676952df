include { attempt } from '../support/shell'

// Makes the seeded cohort of the test profile.
process SIMULATE {
    label 'process_low'

    input:
    val options
    val code

    output:
    tuple val([]), path('outcomes.tsv'), path('out/**', arity: '0..*')

    script:
    def values = [output: 'out/simulated', threads: task.cpus]
    """
    ${attempt(task, '-', 'simulate', 'simulate', values + options, task.ext.args)}
    """
}
