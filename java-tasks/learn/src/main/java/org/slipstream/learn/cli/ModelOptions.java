package org.slipstream.learn.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Spelling;
import org.slipstream.core.features.PublishedModel;
import org.slipstream.learn.model.SlideModel;
import org.slipstream.learn.published.PublishedModels;
import picocli.CommandLine.Option;

/** The flags that name a saved or a published model. */
final class ModelOptions {
  @Option(
      names = "--model",
      required = true,
      paramLabel = "FILE|NAME",
      description = "A slide.model, or a published model: niehues2023, wagner2023 or idars.")
  private String model;

  @Option(
      names = "--weights",
      paramLabel = "DIR",
      description = "The folder of a published model's files.")
  private @Nullable Path weights;

  SlideModel read() {
    Path file = Path.of(model);
    Optional<PublishedModel> published =
        PublishedModel.find(model).filter(unused -> !Files.isRegularFile(file));
    if (published.isPresent()) {
      return PublishedModels.load(published.get(), weights);
    }
    if (!Files.exists(file)) {
      Spelling.nearest(
              model, Arrays.stream(PublishedModel.values()).map(PublishedModel::id).toList(), 4)
          .ifPresent(
              name -> {
                throw new InputException(file, "no such file; did you mean " + name + "?");
              });
    }
    return SlideModel.read(file);
  }

  @Override
  public String toString() {
    return model;
  }
}
