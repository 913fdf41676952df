import java.nio.file.Path;
import org.slipstream.learn.SlideModels;
import org.slipstream.learn.model.SlideModel;

/** Trains a slide model on one samplesheet of features, and applies it to another. */
public final class TrainAndPredict {
  private TrainAndPredict() {}

  /** Takes the labelled samplesheet, the new patients' samplesheet, and a folder for the model. */
  public static void main(String[] args) {
    int threads = Runtime.getRuntime().availableProcessors();
    Path folder = Path.of(args[2]);
    SlideModel model = SlideModels.train(Path.of(args[0]), folder, threads);
    model.card().warnings().forEach(System.err::println);

    // A score is a call only where model.objection(patient, prediction) has none.
    SlideModels.predict(folder.resolve("slide.model"), Path.of(args[1]), threads)
        .forEach((patient, prediction) -> System.out.println(patient + " " + prediction.score()));
  }
}
