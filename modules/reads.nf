include { BUILD_BASELINE } from './steps/build_baseline'
include { CALL_READS } from './steps/call_reads'
include { COUNT_READS } from './steps/count_reads'
include { SCAN } from './steps/scan'
include { batches ; readsItems ; withFastaIndex ; withFiles } from './support/inputs'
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
    def files = references.combine(items.map { all -> all.size() }).map { paths, _count -> paths }
    def toScan = files.filter { paths -> !paths.loci && !paths.baseline }
    SCAN(toScan.map { paths -> paths.fasta }, toScan.map { paths -> paths.targets }, code.msi)
    def loci = files.flatMap { paths -> [paths.loci ?: paths.baseline].findAll() }.mix(required(SCAN.out).map { part -> part.resolve('reads/loci.tsv') }).first()
    def reference = references.map { paths -> paths.fasta ? withFastaIndex(paths.fasta) : [] }

    COUNT_READS(items.flatMap { all -> batches(all, settings.batch_size) }.map { batch -> withFiles(batch) }, loci, reference, code.msi)
    def counted = settled(COUNT_READS.out, settings.fail_fast)
    def counts = partsOf(counted).filter { parts -> parts && reaches(settings, 'call') }.combine(cohortPart)

    BUILD_BASELINE(counts.filter { _parts -> !settings.baseline }, code.msi)
    def built = settled(BUILD_BASELINE.out, settings.fail_fast)
    def baseline = references.combine(built.toList().map { all -> [all] }).map { paths, all -> paths.baseline ?: all.find()?.part?.resolve('reads/baseline.arrow') ?: [] }

    CALL_READS(counts, baseline, [method: settings.caller], code.msi)
    def called = settled(CALL_READS.out, settings.fail_fast)

    emit:
    calls = called
    results = counted.mix(built, called)
}
