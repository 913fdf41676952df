package org.slipstream.embed.tbccsi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.slipstream.core.InputException;
import org.slipstream.core.io.InputFiles;
import org.slipstream.core.io.SafeNames;

/** The names that tbccsi gives a sample's files in its working folder. */
public record SampleFiles(Path folder, String sample) {
  private static final String PREDICTIONS_ENDING = "_preds.csv";

  /** The table of tiles, if the user names none. */
  public Path tiles() {
    return named("_tiles.csv");
  }

  public Path predictions(String model) {
    return named("_" + SafeNames.of(model) + PREDICTIONS_ENDING);
  }

  /** The sample's one table of predictions. */
  public Path findPredictions() {
    String start = SafeNames.of(sample) + "_";
    try (Stream<Path> files = Files.list(folder)) {
      List<String> found =
          files
              .map(file -> file.getFileName().toString())
              .filter(name -> name.startsWith(start) && name.endsWith(PREDICTIONS_ENDING))
              .sorted()
              .toList();
      if (found.size() == 1) {
        return folder.resolve(found.get(0));
      }
      throw new InputException(
          folder,
          found.isEmpty()
              ? "has no predictions for " + sample + "; add --do-inference, or give --pred-file"
              : "has several predictions ("
                  + String.join(", ", found)
                  + "); choose with --pred-file");
    } catch (IOException problem) {
      throw InputFiles.cannotRead(folder, problem);
    }
  }

  public Path heatmap(String subject) {
    return named("_" + SafeNames.of(subject) + "_heatmap.png");
  }

  Path latents(Latents.Format format) {
    return named("_embeddings." + format.name().toLowerCase(Locale.ROOT));
  }

  Path latentTiles() {
    return named("_embedding_metadata.csv");
  }

  private Path named(String ending) {
    return folder.resolve(SafeNames.of(sample) + ending);
  }
}
