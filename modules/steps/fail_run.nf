// Fails, and is ignored: with failOnIgnore, Nextflow publishes everything and then exits non-zero.
process FAIL_RUN {
    label 'process_head'
    errorStrategy 'ignore'

    input:
    val reason

    script:
    """
    exit 1
    """
}
