package org.slipstream.learn.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.learn.data.FeatureFiles;
import org.slipstream.learn.data.InstanceTable;
import org.slipstream.learn.data.PipelineResults;
import org.slipstream.learn.data.Roster;
import org.slipstream.learn.data.SlideFaults;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The flags that say where patients' tile features are. */
final class BagOptions {
  @Option(
      names = "--instances",
      paramLabel = "TABLE",
      description =
          "One row an instance: bag, label, then features. May have split, site, time and event.")
  private @Nullable Path instances;

  @Option(
      names = "--bag-column",
      paramLabel = "NAME",
      description = "The column of --instances that names the bag (default: bag).")
  private String bagColumn = "bag";

  @Option(
      names = {"--input", "--samplesheet"},
      paramLabel = "TABLE",
      description = "A samplesheet with patient and features.")
  private @Nullable Path samplesheet;

  @Option(
      names = "--features",
      arity = "1..*",
      paramLabel = "PATH",
      description =
          "Feature files (Arrow, HDF5 or .pt) or folders of them, named by patient or TCGA slide.")
  private List<Path> features = new ArrayList<>();

  @Option(names = "--results", paramLabel = "DIR", description = "The --outdir of a run.")
  private @Nullable Path results;

  /** The results folder, if that is where the features are. */
  @Nullable ResultsFolder results() {
    return results == null ? null : new ResultsFolder(results);
  }

  /** In a results folder, sequencing calls label the patients who have no label. */
  Roster withReads(Roster roster, SlideFaults faults) {
    return results == null
        ? roster
        : new PipelineResults(new ResultsFolder(results)).labelledByReads(roster, faults);
  }

  int given() {
    return (int) Stream.of(instances, samplesheet, results).filter(Objects::nonNull).count()
        + (features.isEmpty() ? 0 : 1);
  }

  Roster roster(CommandSpec spec, FeatureFiles files) {
    if (given() != 1) {
      throw new ParameterException(
          spec.commandLine(), "give one of --instances, --input, --features and --results");
    }
    if (instances != null) {
      return InstanceTable.read(instances, bagColumn);
    }
    if (samplesheet != null) {
      return files.ofSamplesheet(samplesheet);
    }
    return results != null
        ? new PipelineResults(new ResultsFolder(results)).roster()
        : files.ofPaths(features);
  }
}
