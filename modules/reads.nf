include { BUILD_BASELINE } from './steps/build_baseline'
include { CALL_READS } from './steps/call_reads'
include { CHECK_LOCI } from './steps/check_loci'
include { COUNT_READS } from './steps/count_reads'
include { MIMSI } from './steps/mimsi'
include { SCAN } from './steps/scan'
include { VALIDATE_ASSAY } from './steps/validate_assay'
include { partsById } from './support/groups'
include { onlyIf ; pairItems ; readsItems ; stagedBatches ; withFastaIndex } from './support/inputs'
include { partsOf ; required ; settled } from './support/outcomes'
include { reaches } from './support/settings'

// Each tumour that was counted, with its counts and its normal's. `parts` holds them by id.
def tumorItems(rows, parts) {
    def countsOf = { input -> input ? parts[input.id]?.first()?.resolve("reads/${input.id}/counts.arrow") : null }
    return rows.findAll { row -> countsOf.call(row.tumor) }.collect { row ->
        def normal = countsOf.call(row.normal)
        def item = [id: row.tumor.id, patient: row.patient, control: row.control, bytes: 0, files: [countsOf.call(row.tumor)], names: ['counts.arrow']]
        normal
            ? item + [files: item.files + [normal], names: item.names + ['normal/counts.arrow'], normal: 'normal/counts.arrow']
            : item + [normal_failed: row.normal != null]
    }
}

// Reads to calls: count, baseline, call, and the calls against any labels.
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
    // Without a list, each sample is counted at the loci that it covers. MiMSI needs a list.
    def isListed = { paths -> paths.loci || paths.baseline || paths.targets || settings.mimsi_model }
    def toScan = files.filter { paths -> isListed.call(paths) && !paths.loci && !paths.baseline }
    SCAN(toScan.map { paths -> paths.fasta }, toScan.map { paths -> paths.targets }, code.msi)
    def reference = references.map { paths -> paths.fasta ? withFastaIndex(paths.fasta) : [] }
    CHECK_LOCI(files.filter { paths -> paths.loci || paths.baseline }.map { paths -> tuple(paths.loci, paths.baseline) }, reference, code.msi)
    def listed = required(SCAN.out.mix(CHECK_LOCI.out)).map { part -> [part.resolve('reads/loci.tsv')] }
    def loci = listed.mix(files.filter { paths -> !isListed.call(paths) }.map { _paths -> [] }).first()

    def counting = ['keep-duplicates': settings.keep_duplicates, 'min-mapq': settings.min_mapq, 'pool-samples': settings.pool_samples]
    COUNT_READS(items.flatMap { all -> stagedBatches(all, settings.inputs_per_task) }, loci, reference, counting, code.msi)
    def counted = settled(COUNT_READS.out, settings.fail_fast)
    def counts = partsOf(counted).filter { parts -> parts && reaches(settings, 'call') }.combine(cohortPart)

    BUILD_BASELINE(counts.filter { _parts -> !settings.baseline }, code.msi)
    def built = settled(BUILD_BASELINE.out, settings.fail_fast)
    def baseline = references.combine(built.toList().map { all -> [all] }).map { paths, all -> paths.baseline ?: all.find()?.part?.resolve('reads/baseline.arrow') ?: [] }.first()

    def deciding = [caller: settings.caller, 'msi-threshold': settings.msi_threshold]
    def tumors = rows
        .map { all -> [all] }
        .combine(partsById(counted))
        .flatMap { all, parts -> reaches(settings, 'call') ? stagedBatches(tumorItems(all, parts), settings.inputs_per_task) : [] }
    CALL_READS(tumors, baseline, deciding, code.msi)
    def called = settled(CALL_READS.out, settings.fail_fast)

    def labelled = rows.filter { all -> reaches(settings, 'validate-assay') && all.any { row -> row.tumor && row.label } }
    def toValidate = counts.map { parts -> [parts] }.combine(labelled.map { _all -> true }).map { parts, _met -> parts }
    VALIDATE_ASSAY(toValidate, baseline, deciding + [seed: settings.seed], code.msi)

    def pairs = rows.flatMap { all -> settings.mimsi_model && reaches(settings, 'call') ? stagedBatches(pairItems(all), settings.inputs_per_task) : [] }
    MIMSI(pairs, loci, reference, references.map { paths -> paths.mimsi_model }, settings.seed, code.mimsi)

    calls = called
    results = counted.mix(built, called, settled(VALIDATE_ASSAY.out, false), settled(MIMSI.out, settings.fail_fast))

    emit:
    calls
    results
}
