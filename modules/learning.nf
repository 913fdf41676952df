include { PREDICT } from './steps/predict'
include { TRAIN } from './steps/train'
include { TRAIN_FOLD } from './steps/train_fold'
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
    def options = [model: settings.architecture, folds: settings.folds, seed: settings.seed]
    TRAIN_FOLD(toTrain.flatMap { parts -> (1..settings.folds).collect { fold -> tuple(fold, parts) } }, options, code.learn)
    def folds = settled(TRAIN_FOLD.out, settings.fail_fast)
    def foldFailure = folds.filter { result -> result.failures }.take(1)

    def toFinish = foldFailure.count().combine(toTrain).combine(partsOf(folds)).filter { all -> all.head() == 0 }
    TRAIN(toFinish.map { all -> all.tail() }, options, code.learn)
    def trained = settled(TRAIN.out, settings.fail_fast).mix(foldFailure)

    def model = settings.model
        ? channel.value(parameterFile(settings, 'model'))
        : trained.flatMap { result -> [result.part?.resolve('models/slide.model')].findAll { path -> path?.exists() } }.first()
    def groups = grouped(features).filter { _group -> reaches(settings, 'predict') }
    PREDICT(groups.combine(cohortPart).map { items, parts, cohort -> tuple(items, parts + [cohort]) }, model, code.learn)
    def predicted = settled(PREDICT.out, settings.fail_fast)

    predictions = predicted
    training = trained

    emit:
    predictions
    training
}
