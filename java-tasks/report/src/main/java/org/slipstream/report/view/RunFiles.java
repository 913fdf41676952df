package org.slipstream.report.view;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.slipstream.core.io.Folders;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.core.results.Step;
import org.slipstream.report.run.Run;

/** The files that a run wrote. Its folder may hold others, and links that lead out of it. */
final class RunFiles {
  private final Path root;

  /** Single files, and folders that are wholly the run's. */
  private final Set<Path> own = new HashSet<>();

  RunFiles(Run run) {
    root = Folders.real(run.folder().root());
    ResultsFolder folder = run.folder();
    Stream.of(
            Stream.of("calls.csv", "calls.xlsx", "worklist.csv", "status.csv")
                .map(folder.root()::resolve),
            Stream.of(folder.comparison(), folder.slideQuality(), folder.reads("validation")),
            Stream.of(Step.values())
                .filter(Step::isAnalysis)
                .map(step -> folder.analysis(step.toString())),
            run.slides().stream().map(slide -> run.folderOf(slide).folder()),
            run.patients().stream()
                .flatMap(patient -> patient.samples().stream())
                .map(sample -> folder.reads(sample.file().id())))
        .flatMap(places -> places)
        .map(place -> folder.root().toAbsolutePath().relativize(place.toAbsolutePath()))
        .forEach(place -> own.add(root.resolve(place)));
  }

  /** The file at a path from the results folder, if it is the run's. */
  Optional<Path> find(String path) {
    try {
      Path file = root.resolve(path).toRealPath();
      for (Path place = file; place != null && place.startsWith(root); place = place.getParent()) {
        if (own.contains(place)) {
          return Optional.of(file).filter(Files::isRegularFile);
        }
      }
      return Optional.empty();
    } catch (IOException | InvalidPathException absent) {
      return Optional.empty();
    }
  }
}
