include { PREDICT } from './steps/predict'
include { TRAIN } from './steps/train'
include { TRAIN_FOLD } from './steps/train_fold'
include { itemsOf } from './support/groups'
include { fileOf ; partsOf ; settled } from './support/outcomes'
include { parameterFile ; reaches } from './support/settings'

// Features to slide calls: train on labels and sequencing calls, or take a saved model; predict.
workflow LEARNING {
    take:
    features
    segments
    readsCalls
    cohortPart
    settings
    code

    main:
    def parts = partsOf(features).filter { all -> all }.combine(partsOf(segments.mix(readsCalls))).combine(cohortPart)
    def toTrain = parts.filter { _all -> reaches(settings, 'train') }
    def options = settings.plan.flags.train + [seed: settings.seed]
    TRAIN_FOLD(toTrain.flatMap { all -> (1..settings.folds).collect { fold -> tuple(fold, all) } }, options, code.learn)
    def folds = settled(TRAIN_FOLD.out, settings.fail_fast)
    def foldFailure = folds.filter { result -> result.failures }.take(1)

    def toFinish = foldFailure.count().combine(toTrain).combine(partsOf(folds)).filter { all -> all.head() == 0 }
    TRAIN(toFinish.map { all -> all.tail() }, options, code.learn)
    def trained = settled(TRAIN.out, settings.fail_fast).mix(foldFailure)

    // A published model is a name and a folder of weights, not a file.
    def published = settings.plan.published_model
    def modelFile = settings.model ? channel.value(published ? [] : parameterFile(settings, 'model')) : fileOf(trained, 'models/slide.model').first()
    def toPredict = itemsOf(features).map { items -> [items] }.combine(parts.map { all -> [all] }).filter { _all -> reaches(settings, 'predict') }
    PREDICT(toPredict, modelFile, published ? parameterFile(settings, 'weights') : [], settings.plan.flags.predict + (published ? [model: settings.model] : [:]), code.learn)
    def predicted = settled(PREDICT.out, settings.fail_fast)

    predictions = predicted
    training = trained
    model = modelFile
    // Predicting adds to the card what it learnt of these slides.
    card = fileOf(trained.concat(predicted), 'models/card.json').toList().flatMap { cards -> cards.takeRight(1) }

    emit:
    predictions
    training
    model
    card
}
