include { DESCRIBE_MODEL } from './steps/describe_model'
include { EMBED } from './steps/embed'
include { FETCH_ENCODER } from './steps/fetch_encoder'
include { IMPORT_FEATURES } from './steps/import_features'
include { SEGMENT } from './steps/segment'
include { TILE } from './steps/tile'
include { featureItems ; onlyIf ; readJson ; slideItems ; stagedBatches ; withFiles } from './support/inputs'
include { required ; settled } from './support/outcomes'
include { parameterFile ; reaches } from './support/settings'

// A batch that got through a step, ready for the next.
def passedOn(results) {
    return results.filter { result -> result.part }.map { result -> withFiles(result.items) + [result.part] }
}

// Slides to features: segment, tile, embed.
workflow SLIDES {
    take:
    rows
    settings
    code

    main:
    def items = rows.map { all -> reaches(settings, 'segment') ? slideItems(all) : [] }.filter { all -> all }

    // A saved model decides the encoder and the tiles, unless the user names others.
    DESCRIBE_MODEL(channel.fromList(settings.model ? [parameterFile(settings, 'model')] : []), code.learn)
    def modelSpace = required(DESCRIBE_MODEL.out).map { part -> readJson(part.resolve('models/card.json')).features ?: [:] }.ifEmpty([:])
    def choice = onlyIf(modelSpace, items.filter { _all -> reaches(settings, 'tile') }).map { space ->
        def name = settings.encoder ?: space.encoder ?: 'dinov2-small'
        tuple(name, file(name, glob: false).isFile() ? file(name, glob: false) : [])
    }
    FETCH_ENCODER(choice, parameterFile(settings, 'weights'), !reaches(settings, 'embed'), code.embed)
    def fetched = required(FETCH_ENCODER.out).map { part -> part.resolve('encoder') }
    def described = fetched.map { folder -> readJson(folder.resolve('encoder.json')) }
    def geometry = described.combine(modelSpace).map { own, space ->
        [spacing: settings.spacing ?: space.spacing ?: own.spacing, size: settings.tile_size ?: space.tile_size ?: own.tile_size]
    }
    def encoder = described.combine(choice.map { _name, description -> [description] }).combine(fetched).map { own, description, folder -> tuple(own.name, description, folder) }

    SEGMENT(items.flatMap { all -> stagedBatches(all, settings.batch_size) }, [segmenter: settings.segmenter], code.slide)
    def segmented = settled(SEGMENT.out, settings.fail_fast)

    TILE(passedOn(segmented).filter { _batch -> reaches(settings, 'tile') }, geometry.first(), code.slide)
    def tiled = settled(TILE.out, settings.fail_fast)

    EMBED(passedOn(tiled).filter { _batch -> reaches(settings, 'embed') }, encoder.first(), [device: settings.device, precision: settings.precision], code.embed)
    def embedded = settled(EMBED.out, settings.fail_fast)

    def readyMade = rows.flatMap { all -> reaches(settings, 'embed') ? stagedBatches(featureItems(all), settings.batch_size) : [] }
    IMPORT_FEATURES(readyMade, code.core)
    def imported = settled(IMPORT_FEATURES.out, settings.fail_fast)

    segments = segmented
    tiles = tiled
    features = embedded.mix(imported)

    emit:
    segments
    tiles
    features
}
