include { EMBED } from './steps/embed'
include { FETCH_ENCODER } from './steps/fetch_encoder'
include { IMPORT_FEATURES } from './steps/import_features'
include { SEGMENT } from './steps/segment'
include { TILE } from './steps/tile'
include { featureItems ; literalFile ; slideItems ; stagedBatches ; withFiles } from './support/inputs'
include { settle ; settled } from './support/outcomes'
include { parameterFile ; reaches } from './support/settings'

// A batch that got through a step, with more fields in its items, ready for the next.
def passedOn(result, Map fields) {
    return withFiles(result.items.collect { item -> item + fields }) + [result.part]
}

def descriptionOf(encoder) {
    return encoder.description ? literalFile(encoder.description) : []
}

// Slides to features: segment, tile once for each geometry, embed once for each encoder.
workflow SLIDES {
    take:
    rows
    settings
    code

    main:
    def plan = settings.plan
    def items = rows.map { all -> reaches(settings, 'segment') ? slideItems(all) : [] }.filter { all -> all }

    def toFetch = rows.flatMap { all ->
        def embeds = reaches(settings, 'embed') && all.any { row -> row.slide }
        plan.encoders.findAll { encoder -> embeds || (encoder.text && reaches(settings, 'zero-shot')) }
    }
    FETCH_ENCODER(toFetch.map { encoder -> tuple(encoder.name, descriptionOf(encoder)) }, parameterFile(settings, 'weights'), code.embed)
    def fetched = FETCH_ENCODER.out.map { name, outcomes, files ->
        def encoder = plan.encoders.find { planned -> planned.name == name }
        encoder + [description: descriptionOf(encoder), weights: settle([], outcomes, files, true).part.resolve('encoder')]
    }

    SEGMENT(items.flatMap { all -> stagedBatches(all, settings.inputs_per_task) }, plan.flags.segment, code.slide)
    def segmented = settled(SEGMENT.out, settings.fail_fast)

    def toTile = segmented.filter { result -> result.part && reaches(settings, 'tile') }.flatMap { result ->
        plan.tilings.collect { tiling -> passedOn(result, [tiling: tiling.folder]) + [plan.flags.tile + [spacing: tiling.spacing, size: tiling.size]] }
    }
    TILE(toTile, code.slide)
    def tiled = settled(TILE.out, settings.fail_fast)

    def toEmbed = tiled
        .filter { result -> result.part && reaches(settings, 'embed') }
        .combine(fetched)
        .filter { result, encoder -> result.items.first().tiling == encoder.tiling }
        .map { result, encoder -> passedOn(result, [encoder: encoder.name]) + [encoder.description, encoder.weights] }
    EMBED(toEmbed, plan.flags.embed, code.embed)
    def embedded = settled(EMBED.out, settings.fail_fast)

    def readyMade = rows.flatMap { all -> reaches(settings, 'embed') ? stagedBatches(featureItems(all), settings.inputs_per_task) : [] }
    IMPORT_FEATURES(readyMade, code.core)
    def imported = settled(IMPORT_FEATURES.out, settings.fail_fast)

    segments = segmented
    tiles = tiled
    features = embedded.mix(imported)
    encoders = fetched

    emit:
    segments
    tiles
    features
    encoders
}
