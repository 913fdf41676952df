package org.slipstream.learn.tiles;

import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Progress;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.io.StoredFormat;
import org.slipstream.core.table.CsvWriter;
import org.slipstream.learn.bags.Bag;
import org.slipstream.learn.bags.Instances;
import org.slipstream.learn.bags.Scaler;
import org.slipstream.learn.data.Annotation;
import org.slipstream.learn.data.Classes;
import org.slipstream.learn.data.Roster;
import org.slipstream.learn.data.SlideFaults;
import org.slipstream.learn.fit.Runner;
import org.slipstream.learn.fit.Trainer;
import org.slipstream.learn.metrics.Softmax;
import org.slipstream.learn.mil.BagSize;
import org.slipstream.learn.mil.MilNetwork;
import org.slipstream.learn.model.ModelFiles;
import org.slipstream.learn.model.Settings;
import org.slipstream.learn.nn.Network;
import org.slipstream.learn.nn.Workers;
import org.slipstream.learn.output.Table;
import org.slipstream.torch.weights.Weights;

/** Gives single tiles a probability of MSI. It reads either features or pictures. */
public final class TileClassifier {
  private static final StoredFormat FORMAT = new StoredFormat("tile-classifier", 1);

  /** The file's content: the first two are set for features, the next two for pictures. */
  record Saved(
      @Nullable FeatureSpace features,
      @Nullable Scaler scaler,
      TunedResNet.@Nullable Frame frame,
      @Nullable TileImage images,
      Settings settings,
      float[] weights,
      List<Trainer.Epoch> history) {}

  private final Saved saved;

  private TileClassifier(Saved saved) {
    this.saved = saved;
  }

  public static TileClassifier load(Path file) {
    return new TileClassifier(ModelFiles.read(file, FORMAT, Saved.class));
  }

  /** Trains a head on embeddings; the patients are the {@link #tilesOf} the bags. */
  public static TileClassifier onFeatures(
      List<TiledPatient<Instances>> patients,
      List<Roster.Opened> bags,
      TileTraining training,
      Workers workers) {
    Set<String> trains =
        patients.stream()
            .filter(own -> own.isIn("train"))
            .map(TiledPatient::id)
            .collect(Collectors.toSet());
    List<Bag> trainingBags =
        bags.stream()
            .filter(own -> trains.contains(own.patient()))
            .map(Roster.Opened::bag)
            .toList();
    Scaler scaler = Scaler.fit(trainingBags);
    Trainer.Fit fit = training.fit(head(training.settings(), scaler), patients, workers);
    FeatureSpace space = trainingBags.get(0).slides().get(0).space();
    return new TileClassifier(
        new Saved(space, scaler, null, null, training.settings(), fit.weights(), fit.history()));
  }

  /** Fine-tunes all of a pretrained ResNet. */
  public static TileClassifier onPictures(
      List<TiledPatient<Path>> patients,
      Weights pretrained,
      TileImage images,
      TileTraining training,
      Workers workers) {
    TunedResNet.Frame frame = TunedResNet.Frame.of(pretrained);
    requireReadable(patients, workers);
    TunedResNet network =
        new TunedResNet(frame, images, training.settings().network().dropout(), pretrained);
    Trainer.Fit fit = training.fit(network, patients, workers);
    return new TileClassifier(
        new Saved(null, null, frame, images, training.settings(), fit.weights(), fit.history()));
  }

  /** Each tile of each bag as an example, made when it is asked for. */
  public static List<TiledPatient<Instances>> tilesOf(List<Roster.Opened> bags) {
    List<TiledPatient<Instances>> patients = new ArrayList<>();
    for (Roster.Opened own : bags) {
      List<Instances> tiles =
          new AbstractList<>() {
            @Override
            public Instances get(int tile) {
              return own.bag().tile(tile);
            }

            @Override
            public int size() {
              return own.bag().size();
            }
          };
      patients.add(new TiledPatient<>(own.patient(), own.known(), tiles));
    }
    return patients;
  }

  /** Null for a classifier of pictures. */
  public @Nullable FeatureSpace features() {
    return saved.features;
  }

  /** Writes {@code tile.model} and the learning curve. */
  public void save(Path folder) {
    ModelFiles.write(folder.resolve("tile.model"), FORMAT, saved);
    Table curve = new Table("epoch", "learning_rate", "training_loss", "validation_loss");
    saved.history.forEach(
        own ->
            curve.add(own.number(), own.learningRate(), own.trainingLoss(), own.validationLoss()));
    curve.write(folder.resolve("history.csv"));
  }

  /** Writes the table that {@code aggregate} reads. */
  public void scoreFeatures(List<TiledPatient<Instances>> patients, Path file, Workers workers) {
    MilNetwork network = head(saved.settings, Objects.requireNonNull(saved.scaler));
    score(network, patients, (patient, tile) -> tile + 1, file, workers);
  }

  public void scorePictures(List<TiledPatient<Path>> patients, Path file, Workers workers) {
    TunedResNet network =
        new TunedResNet(
            Objects.requireNonNull(saved.frame), Objects.requireNonNull(saved.images), 0, null);
    score(
        network,
        patients,
        (patient, tile) -> patient.tiles().get(tile).getFileName(),
        file,
        workers);
  }

  private <T> void score(
      Network<T> network,
      List<TiledPatient<T>> patients,
      BiFunction<TiledPatient<T>, Integer, Object> tileName,
      Path file,
      Workers workers) {
    Runner<T> runner = new Runner<>(network, workers);
    Progress progress = new Progress("Scoring", patients.size(), "patients");
    CsvWriter.write(
        file,
        List.of("patient", "split", "label", "score", "site", "tile"),
        csv -> {
          for (TiledPatient<T> patient : patients) {
            Annotation known = patient.known();
            String label = known.label() == null ? null : Classes.MSI_NAMES.get(patient.label());
            double[][] logits = runner.outputs(saved.weights, patient.tiles());
            for (int tile = 0; tile < logits.length; tile++) {
              float score = (float) Softmax.of(logits[tile])[1];
              csv.row(
                  patient.id(),
                  known.split(),
                  label,
                  score,
                  known.site(),
                  tileName.apply(patient, tile));
            }
            progress.advance(1);
          }
        });
  }

  private static MilNetwork head(Settings settings, Scaler scaler) {
    return new MilNetwork(settings.network(), scaler, 2, BagSize.WHOLE);
  }

  private static void requireReadable(List<TiledPatient<Path>> patients, Workers workers) {
    SlideFaults faults = new SlideFaults(false);
    Progress progress = new Progress("Checking pictures", patients.size(), "patients");
    workers.map(
        patients,
        patient -> {
          patient
              .tiles()
              .forEach(file -> faults.attempt(file.toString(), () -> TileImage.decode(file)));
          progress.advance(1);
          return patient;
        });
    faults.throwIfAny();
  }
}
