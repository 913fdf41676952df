include { JOIN_CLINICAL } from './steps/join_clinical'
include { SIMULATE } from './steps/simulate'
include { VALIDATE } from './steps/validate'
include { readJson ; requireInputs } from './support/inputs'
include { required } from './support/outcomes'
include { parameterFile } from './support/settings'

// The checked cohort: from --input, or simulated.
workflow COHORT {
    take:
    settings
    code

    main:
    def given = ['input', 'fasta', 'loci', 'targets', 'baseline', 'mimsi_model'].collectEntries { name -> [name, parameterFile(settings, name)] }
    def files = channel.value(given)
    if (!settings.input) {
        SIMULATE([patients: settings.simulate, seed: settings.seed], code.simulate)
        files = required(SIMULATE.out).map { part ->
            given + [input: 'samplesheet.csv', fasta: 'reference.fa', loci: 'loci.tsv'].collectEntries { name, made -> [name, part.resolve("simulated/${made}")] }
        }
    }

    VALIDATE(files.map { paths -> tuple(paths.input, paths.input.parent.toUriString()) }, code.core)
    def checked = required(VALIDATE.out)
    if (settings.clinical) {
        JOIN_CLINICAL(checked, parameterFile(settings, 'clinical'), settings.plan.flags['join-clinical'], code.learn)
        checked = required(JOIN_CLINICAL.out)
    }
    def cohortRows = checked.map { part ->
        def cohort = readJson(part.resolve('pipeline_info/cohort.json'))
        cohort.warnings.each { warning -> log.warn(warning) }
        requireInputs(cohort.rows, settings.input)
    }

    rows = cohortRows
    part = checked
    references = files

    emit:
    rows
    part
    references
}
