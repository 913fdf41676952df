include { BUILD_BASELINE } from './steps/build_baseline'
include { CALL_READS } from './steps/call_reads'
include { CHECK_LOCI } from './steps/check_loci'
include { COUNT_READS } from './steps/count_reads'
include { MIMSI } from './steps/mimsi'
include { SCAN } from './steps/scan'
include { onlyIf ; pairItems ; readsItems ; stagedBatches ; withFastaIndex } from './support/inputs'
include { partsOf ; required ; settled } from './support/outcomes'
include { reaches } from './support/settings'

// Reads to calls: count, baseline, call.
workflow READS {
    take:
    rows
    cohortPart
    references
    settings
    code

    main:
    def items = rows.map { all -> readsItems(all) }.filter { all -> all }
    def files = onlyIf(references, items)
    def toScan = files.filter { paths -> !paths.loci && !paths.baseline }
    SCAN(toScan.map { paths -> paths.fasta }, toScan.map { paths -> paths.targets }, code.msi)
    def reference = references.map { paths -> paths.fasta ? withFastaIndex(paths.fasta) : [] }
    CHECK_LOCI(files.filter { paths -> paths.loci || paths.baseline }.map { paths -> tuple(paths.loci, paths.baseline) }, reference, code.msi)
    def loci = required(SCAN.out.mix(CHECK_LOCI.out)).map { part -> part.resolve('reads/loci.tsv') }.first()

    COUNT_READS(items.flatMap { all -> stagedBatches(all, settings.batch_size) }, loci, reference, ['keep-duplicates': settings.keep_duplicates], code.msi)
    def counted = settled(COUNT_READS.out, settings.fail_fast)
    def counts = partsOf(counted).filter { parts -> parts && reaches(settings, 'call') }.combine(cohortPart)

    BUILD_BASELINE(counts.filter { _parts -> !settings.baseline }, code.msi)
    def built = settled(BUILD_BASELINE.out, settings.fail_fast)
    def baseline = references.combine(built.toList().map { all -> [all] }).map { paths, all -> paths.baseline ?: all.find()?.part?.resolve('reads/baseline.arrow') ?: [] }

    CALL_READS(counts, baseline, [method: settings.caller, threshold: settings.msi_threshold], code.msi)
    def called = settled(CALL_READS.out, settings.fail_fast)

    def pairs = rows.flatMap { all -> settings.mimsi_model && reaches(settings, 'call') ? stagedBatches(pairItems(all), settings.batch_size) : [] }
    MIMSI(pairs, loci, reference, references.map { paths -> paths.mimsi_model }, settings.seed, [code.msi, code.learn])

    calls = called
    results = counted.mix(built, called, settled(MIMSI.out, settings.fail_fast))

    emit:
    calls
    results
}
