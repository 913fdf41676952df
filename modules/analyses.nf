include { CLUSTERS } from './steps/clusters'
include { EXPLAIN } from './steps/explain'
include { MAG } from './steps/mag'
include { SURVIVAL } from './steps/survival'
include { TILE_MODEL } from './steps/tile_model'
include { ZERO_SHOT } from './steps/zero_shot'
include { itemsOf } from './support/groups'
include { withFiles } from './support/inputs'
include { partsOf ; settled } from './support/outcomes'
include { parameterFile ; reaches } from './support/settings'

// One encoder's features, and the ready-made ones.
def featuresOf(features, encoder) {
    return features.filter { result -> result.items.every { item -> item.encoder == null || item.encoder == encoder?.name } }
}

// The parts that an analysis reads, if it was asked for and any slide has features.
def partsFor(String analysis, settings, features, others) {
    return partsOf(features).filter { parts -> parts && reaches(settings, analysis) }.combine(others)
}

// What --analyses asks for. None of it reaches the calls, so a failure never stops the run.
workflow ANALYSES {
    take:
    features
    segments
    encoders
    readsCalls
    model
    cohortPart
    settings
    code

    main:
    def first = featuresOf(features, settings.plan.encoders.find())
    def labels = partsOf(segments.mix(readsCalls)).combine(cohortPart)
    def pictures = partsOf(segments).combine(cohortPart)
    def slides = itemsOf(segments).map { items -> withFiles(items) }
    def seed = [seed: settings.seed]

    TILE_MODEL(partsFor('tile-model', settings, first, labels), seed, code.learn)
    def tileModel = settled(TILE_MODEL.out, false)
    MAG(partsOf(tileModel).filter { parts -> parts && reaches(settings, 'mag') }, seed, code.learn)

    def architecture = settings.architecture?.tokenize(',')?.first()
    SURVIVAL(partsFor('survival', settings, first, labels), seed + [folds: settings.folds, architecture: architecture], code.learn)

    CLUSTERS(partsFor('clusters', settings, first, pictures), slides, seed + settings.plan.flags.clusters, code.embed)

    def withText = settings.plan.encoders.find { encoder -> encoder.text }
    def textSide = encoders.filter { encoder -> encoder.name == withText?.name }.map { encoder -> tuple(encoder.name, encoder.description, encoder.weights) }
    ZERO_SHOT(partsFor('zero-shot', settings, featuresOf(features, withText), pictures), slides, textSide, parameterFile(settings, 'prompts'), code.embed)

    EXPLAIN(partsFor('explain', settings, features, labels), slides, model, [code.learn, code.slide])

    results = tileModel.mix(settled(MAG.out.mix(SURVIVAL.out, CLUSTERS.out, ZERO_SHOT.out, EXPLAIN.out), false))

    emit:
    results
}
