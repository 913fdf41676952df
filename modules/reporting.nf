include { REPORT } from './steps/report'
include { SLIDE_EVIDENCE } from './steps/slide_evidence'
include { partsById } from './support/groups'
include { grouped ; withFiles } from './support/inputs'
include { partsOf ; required ; settled } from './support/outcomes'
include { reaches } from './support/settings'

// Everything so far to calls.csv, status.csv and report.html.
workflow REPORTING {
    take:
    tiles
    slideResults
    otherResults
    card
    cohortPart
    settings
    code

    main:
    def firstTiles = tiles.filter { result -> !result.items.any { item -> item.tiling } }
    def groups = grouped(firstTiles).filter { _group -> reaches(settings, 'evidence') }.combine(partsById(slideResults)).combine(cohortPart)
    def toDraw = groups.map { items, tiled, partsOfId, cohort ->
        def parts = (tiled + items.collectMany { item -> partsOfId[item.id] ?: [] }).toSet().sort { part -> part.toString() }
        withFiles(items) + [parts + [cohort]]
    }
    SLIDE_EVIDENCE(toDraw, code.report)
    def drawn = settled(SLIDE_EVIDENCE.out, settings.fail_fast)
    def all = drawn.mix(tiles, slideResults, otherResults)

    def outcomes = all.flatMap { result -> result.outcomes }.toSortedList().map { lines -> lines.join('\n') + '\n' }.collectFile(name: 'outcomes.tsv')
    def versions = [slipstream: workflow.manifest.version, nextflow: nextflow.version.toString()] + code.collectEntries { module, checksum -> ["${module}.jar", checksum] }
    def runInfo = channel
        .of(['parameters.json', settings.plan.parameters.findAll { _name, value -> value != null }], ['versions.json', versions])
        .collectFile { name, values -> [name, groovy.json.JsonOutput.prettyPrint(groovy.json.JsonOutput.toJson(new TreeMap(values))) + '\n'] }
        .toSortedList { a, b -> a.name <=> b.name }
    def outdir = file(settings.outdir, glob: false)
    runInfo.subscribe { files -> files.each { made -> made.copyTo(outdir.resolve("pipeline_info/${made.name}")) } }
    card.subscribe { made -> made.copyTo(outdir.resolve('models/card.json')) }

    // The report shows why a slide failed, too.
    def withFailed = slideResults.map { result -> result + [part: result.written] }
    REPORT(partsOf(drawn.mix(tiles, withFailed, otherResults)).combine(cohortPart), card.toList(), outcomes, runInfo, ['stop-after': settings.stop_after], code.report)

    summary = required(REPORT.out).map { part -> part.resolve('pipeline_info/summary.txt').getText('UTF-8') }
    results = all

    emit:
    summary
    results
}
