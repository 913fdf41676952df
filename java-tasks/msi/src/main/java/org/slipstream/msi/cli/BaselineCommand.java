package org.slipstream.msi.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.msi.baseline.Baseline;
import org.slipstream.msi.baseline.BaselineBuilder;
import org.slipstream.msi.baseline.BaselineFile;
import org.slipstream.msi.baseline.ControlsExport;
import org.slipstream.msi.call.BaselineScreen;
import org.slipstream.msi.cohort.CohortBaseline;
import org.slipstream.msi.count.SampleCounts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Build a reusable baseline from stable samples of one assay.",
    footer = {
      "",
      "A sample that is called MSI against the others is named and left out.",
      "The file has a row per locus, with lists that have an entry per sample: first_length, width, msings_peaks, msisensor_pro_p_millionths (-1 for none), and the histograms one after another in counts. It takes about 20 MB of memory per sample and million covered loci."
    })
final class BaselineCommand implements Runnable {
  /** Samples of one assay cover the same loci, and each costs a pass. */
  private static final int SAMPLES_THAT_FIND_LOCI = 3;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SAMPLE", description = "Stable samples: BAM, CRAM or counts files.")
  private List<Path> samples = new ArrayList<>();

  @Option(
      names = "--results",
      paramLabel = "DIR",
      description =
          "Instead take a run's controls, else its normals, else its stable-looking tumours.")
  private @Nullable Path results;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "FILE",
      description = "Arrow file to write.")
  private Path output;

  @Option(
      names = "--tumors",
      description = "The samples are tumours of unknown status: keep those that look stable.")
  private boolean areTumors;

  @Mixin private CountingOptions counting;

  @Option(
      names = "--export-msings",
      paramLabel = "FILE",
      description = "Also write it as an mSINGSlw controls file.")
  private @Nullable Path msingsFile;

  @Option(
      names = "--export-msisensor-pro",
      paramLabel = "FILE",
      description = "Also write it as an MSIsensor-pro baseline.")
  private @Nullable Path proFile;

  @Option(
      names = "--outcomes",
      paramLabel = "FILE",
      description = "With --results: record how each sample fared.")
  private @Nullable Path outcomes;

  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    Console console = new Console(spec);
    console.require(samples.isEmpty() != (results == null), "name either samples or --results");
    console.require(outcomes == null || results != null, "--outcomes needs --results");
    List<@Nullable Path> inputs = new ArrayList<>(samples);
    inputs.add(counting.loci());
    for (Path file : new @Nullable Path[] {output, msingsFile, proFile}) {
      if (file != null) {
        Outputs.check(file, inputs.toArray(new Path[0]));
      }
    }
    Baseline baseline = results == null ? ofSamples(console) : ofCohort(results, console);
    if (baseline == null) {
      return;
    }
    BaselineFile.write(output, baseline);
    if (msingsFile != null) {
      ControlsExport.writeMsings(msingsFile, baseline);
    }
    if (proFile != null) {
      ControlsExport.writeMsisensorPro(proFile, baseline);
    }
    console.say(
        "Wrote a baseline of %d samples at %d loci to %s"
            .formatted(baseline.samples().size(), baseline.loci().size(), output));
  }

  private Baseline ofSamples(Console console) {
    BaselineBuilder builder = new BaselineBuilder();
    List<Path> joined = new ArrayList<>();
    counting.findLociIn(
        samples.subList(0, Math.min(SAMPLES_THAT_FIND_LOCI, samples.size())), threads.count());
    for (Path sample : samples) {
      SampleCounts counts = counting.load(sample, List.of(), threads.count());
      counts.warnings().forEach(console::warn);
      builder
          .add("", counts)
          .ifPresentOrElse(
              why -> console.warn(sample + " was left out: " + why), () -> joined.add(sample));
    }
    if (builder.size() == 0) {
      throw new InputException("no sample covers any locus, so there is no baseline");
    }
    BaselineScreen screen =
        areTumors
            ? BaselineScreen.ofTumors(builder.build(), threads.count())
            : BaselineScreen.ofControls(builder.build(), threads.count());
    String why = areTumors ? "it does not look stable" : BaselineScreen.WHY;
    screen.leftOut().forEach(i -> console.warn(joined.get(i) + " was left out: " + why));
    int kept = screen.kept().samples().size();
    if (kept < (areTumors ? BaselineScreen.FEWEST_TUMORS : 1)) {
      throw new InputException(
          "only %d of the %d samples look stable, so there is no baseline"
              .formatted(kept, joined.size()));
    }
    return screen.kept();
  }

  private @Nullable Baseline ofCohort(Path folder, Console console) {
    CohortBaseline built = CohortBaseline.of(new ResultsFolder(folder), threads.count());
    console.report(built.outcomes(), outcomes);
    return built.baseline();
  }
}
