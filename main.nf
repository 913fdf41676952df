#!/usr/bin/env nextflow

// Slipstream: microsatellite instability from sequencing reads and H&E slides. For research use.

include { ANALYSES } from './modules/analyses'
include { COHORT } from './modules/cohort'
include { LEARNING } from './modules/learning'
include { READS } from './modules/reads'
include { REPORTING } from './modules/reporting'
include { SLIDES } from './modules/slides'
include { FAIL_RUN } from './modules/steps/fail_run'
include { prepareFacility } from './modules/support/facility'
include { describeFailure } from './modules/support/outcomes'
include { codeVersions ; helpText ; plannedSettings } from './modules/support/settings'

// Why a run that delivered its report must still exit non-zero, or null.
def reasonToFail(results, asides) {
    def failures = results.collectMany { result -> result.failures }.findAll { failure -> !asides.contains(failure.step) }
    def ofCohort = failures.find { failure -> failure.id == '-' }
    if (ofCohort) {
        return "The ${ofCohort.step} step failed: ${describeFailure(ofCohort)}"
    }
    return failures && !results.any { result -> result.items } ? 'Every input failed.' : null
}

workflow SLIPSTREAM {
    take:
    settings

    main:
    def code = codeVersions()
    COHORT(settings, code)
    READS(COHORT.out.rows, COHORT.out.part, COHORT.out.references, settings, code)
    SLIDES(COHORT.out.rows, settings, code)
    LEARNING(SLIDES.out.features, SLIDES.out.segments, READS.out.calls, COHORT.out.part, settings, code)
    ANALYSES(SLIDES.out.features, SLIDES.out.segments, SLIDES.out.encoders, READS.out.calls, LEARNING.out.model, COHORT.out.part, settings, code)
    REPORTING(
        SLIDES.out.tiles,
        SLIDES.out.segments.mix(LEARNING.out.predictions),
        READS.out.results.mix(SLIDES.out.features, LEARNING.out.training, ANALYSES.out.results),
        LEARNING.out.card,
        COHORT.out.part,
        settings,
        code,
    )
    def failure = REPORTING.out.results.toList().flatMap { results -> [reasonToFail(results, settings.plan.asides)].findAll() }
    FAIL_RUN(failure)

    closingLines = REPORTING.out.summary.concat(failure)

    emit:
    closingLines
}

workflow {
    if (params.help.toString() == 'true') {
        log.info(helpText())
    }
    else {
        def settings = plannedSettings(params)
        prepareFacility(settings)
        def closing = []
        def logger = log
        def run = workflow
        SLIPSTREAM(settings)
        SLIPSTREAM.out.closingLines.subscribe { text -> closing.add(text.trim()) }
        workflow.onComplete = {
            // Copying to --outdir can fail after the report was made, as on a full disk.
            if (closing && run.errorMessage) {
                logger.info("\nThe results in ${settings.outdir} are incomplete: ${run.errorMessage}\nMend that and add -resume.")
            }
            else if (closing) {
                logger.info('\n' + closing.join('\n') + '\n')
            }
        }
    }
}
