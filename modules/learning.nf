include { PREDICT } from './steps/predict'
include { TRAIN } from './steps/train'
include { grouped } from './support/groups'
include { partsOf ; settled } from './support/outcomes'
include { parameterFile ; reaches } from './support/settings'

// Features to slide calls: train on labels and sequencing calls, or take a saved model; predict.
workflow LEARNING {
    take:
    features
    readsCalls
    cohortPart
    settings
    code

    main:
    def trains = !settings.model && reaches(settings, 'train')
    def toTrain = partsOf(features).filter { parts -> parts && trains }.combine(partsOf(readsCalls)).combine(cohortPart)
    TRAIN(toTrain, [model: settings.architecture, folds: settings.folds, seed: settings.seed], code.learn)
    def trained = settled(TRAIN.out, settings.fail_fast)

    def model = settings.model
        ? channel.value(parameterFile(settings, 'model'))
        : trained.flatMap { result -> [result.part?.resolve('models/slide.model')].findAll { path -> path?.exists() } }.first()
    def groups = grouped(features).filter { _group -> reaches(settings, 'predict') }
    PREDICT(groups.combine(cohortPart).map { items, parts, cohort -> tuple(items, parts + [cohort]) }, model, code.learn)
    def predicted = settled(PREDICT.out, settings.fail_fast)

    emit:
    predictions = predicted
    training = trained
}
