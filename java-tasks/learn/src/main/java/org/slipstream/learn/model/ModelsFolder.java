package org.slipstream.learn.model;

import java.nio.file.Path;
import org.slipstream.core.Internal;
import org.slipstream.core.results.ResultsFolder;

/** The names of a model and its card in any folder, as they are in a results folder. */
public final class ModelsFolder {
  private static final ResultsFolder NAMES = new ResultsFolder(Path.of(""));

  private ModelsFolder() {}

  public static Path model(Path folder) {
    return folder.resolve(NAMES.models().relativize(NAMES.model()));
  }

  public static Path card(Path folder) {
    return folder.resolve(NAMES.models().relativize(NAMES.modelCard()));
  }

  @Internal
  public static Path comparison(Path folder) {
    return folder.resolve(NAMES.models().relativize(NAMES.comparison()));
  }
}
