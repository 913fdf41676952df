package org.slipstream.learn.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.learn.data.EncoderChoice;
import org.slipstream.learn.data.FeatureFiles;
import org.slipstream.learn.data.InstanceTable;
import org.slipstream.learn.data.PipelineResults;
import org.slipstream.learn.data.Roster;
import org.slipstream.learn.data.SlideFaults;
import org.slipstream.learn.data.SlideOwners;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The flags that say where patients' tile features are. */
final class BagOptions {
  @Option(
      names = "--instances",
      paramLabel = "TABLE",
      description =
          "One row an instance: bag, label, then features. May have patient, split, site, time, event (or censorship), tile_x and tile_y.")
  private @Nullable Path instances;

  @Option(
      names = "--bag-column",
      paramLabel = "NAME",
      description = "The column of --instances that names the bag (default: bag).")
  private String bagColumn = "bag";

  @Option(
      names = {"--input", "--samplesheet"},
      paramLabel = "TABLE",
      description =
          "A samplesheet with patient and features or, with --features, a table of each file's patient, such as STAMP's.")
  private @Nullable Path samplesheet;

  @Option(
      names = "--features",
      arity = "1..*",
      paramLabel = "PATH",
      description =
          "Feature files (Arrow, HDF5 or .pt), slides' folders, folders of either, or a run's --outdir. The patient is the TCGA barcode in a name, or else the name.")
  private List<Path> features = new ArrayList<>();

  @Option(names = "--results", paramLabel = "DIR", description = "The --outdir of a run.")
  private @Nullable Path results;

  @Option(
      names = "--encoder",
      split = ",",
      paramLabel = "NAME",
      description =
          "Whose features to take from slides' folders that hold several (default: the model's). 'train' compares a list.")
  private List<String> encoders = new ArrayList<>();

  /** The folder of a run that {@code --results} names. */
  @Nullable ResultsFolder results() {
    return results == null ? null : runAt(results);
  }

  private static @Nullable ResultsFolder runAt(Path folder) {
    ResultsFolder run = new ResultsFolder(folder);
    return Files.exists(run.cohort()) ? run : null;
  }

  /** Under either flag, a run's cohort says whose slides they are. */
  private @Nullable ResultsFolder run() {
    return features.size() == 1 && samplesheet == null ? runAt(features.get(0)) : results();
  }

  private List<Path> places() {
    return results == null ? features : List.of(results);
  }

  /** The folder that holds the slides' folders, if there is one. */
  @Nullable Path slidesFolder() {
    return places().stream()
        .filter(Files::isDirectory)
        .flatMap(place -> SlideFolder.at(place).stream())
        .findFirst()
        .map(slide -> slide.folder().toAbsolutePath().getParent())
        .orElse(null);
  }

  SlideFaults faults() {
    return new SlideFaults(results() != null);
  }

  /** In a results folder, sequencing calls label the patients who have no label. */
  Roster withReads(Roster roster, SlideFaults faults) {
    ResultsFolder run = run();
    return run == null ? roster : new PipelineResults(run).labelledByReads(roster, faults);
  }

  /** A table beside {@code --features} only names their patients. */
  int given() {
    return (int) Stream.of(instances, results).filter(Objects::nonNull).count()
        + (features.isEmpty() && samplesheet == null ? 0 : 1);
  }

  /** The slides, in the features of a model if there is one. */
  Roster roster(CommandSpec spec, FeatureFiles files, @Nullable FeatureSpace models) {
    if (encoders.size() > 1) {
      throw new ParameterException(
          spec.commandLine(), "give one --encoder; only 'train' compares several");
    }
    return read(
        spec,
        files,
        new EncoderChoice(
            encoders.isEmpty() ? null : encoders.get(0), models == null ? null : models.encoder()));
  }

  /** The same slides once for each encoder. */
  List<Roster> rosters(CommandSpec spec, FeatureFiles files) {
    return encoders.isEmpty()
        ? List.of(read(spec, files, EncoderChoice.ONLY))
        : encoders.stream()
            .distinct()
            .map(name -> read(spec, files, new EncoderChoice(name, null)))
            .toList();
  }

  private Roster read(CommandSpec spec, FeatureFiles files, EncoderChoice encoder) {
    if (given() != 1) {
      throw new ParameterException(
          spec.commandLine(), "give one of --instances, --input, --features and --results");
    }
    if (!encoders.isEmpty() && slidesFolder() == null && run() == null) {
      throw new ParameterException(
          spec.commandLine(),
          "--encoder chooses among the features in slides' folders, and none was given");
    }
    if (instances != null) {
      return InstanceTable.read(instances, bagColumn);
    }
    ResultsFolder run = run();
    if (run != null) {
      return new PipelineResults(run).roster(encoder);
    }
    if (samplesheet == null) {
      return files.ofPaths(places(), encoder);
    }
    return features.isEmpty()
        ? files.ofSamplesheet(samplesheet)
        : SlideOwners.inSlideTable(samplesheet, files.ofPaths(features, encoder));
  }
}
