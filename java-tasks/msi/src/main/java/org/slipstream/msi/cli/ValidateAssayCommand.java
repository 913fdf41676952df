package org.slipstream.msi.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.core.cohort.CohortRow;
import org.slipstream.core.cohort.InputFile;
import org.slipstream.core.cohort.Samplesheet;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.msi.baseline.BaselineBuilder;
import org.slipstream.msi.baseline.Controls;
import org.slipstream.msi.call.BaselineScreen;
import org.slipstream.msi.count.CountsFile;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.validate.AssayValidation;
import org.slipstream.msi.validate.KnownSample;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description =
        "Measure an assay's calls on samples of known status, leaving each patient out in turn.",
    footer = {
      "",
      "Files:",
      "  validation.html  All of it on one page.",
      "  methods.csv      Each method's sensitivity, specificity and no-call rate with 95%% intervals, its false calls, and a suggested threshold.",
      "  samples.csv      Each sample's label, calls and scores.",
      "  loci.csv         How often each locus is unstable in MSI and in stable samples, and whether it helps or misleads.",
      "  detection.csv    Calls of 20 mixtures at each share of MSI reads and each depth; is_limit marks the lowest share with 95%% called MSI."
    })
final class ValidateAssayCommand implements Runnable {
  private static final int SAMPLES_THAT_FIND_LOCI = 3;

  @Spec private CommandSpec spec;

  @Option(
      names = "--input",
      paramLabel = "FILE",
      description = "Samplesheet with tumor and label; normal and control are used too.")
  private @Nullable Path input;

  @Option(
      names = "--msi",
      paramLabel = "FILE",
      arity = "1..*",
      description = "Instead: reads or counts of MSI samples, one for each patient.")
  private List<Path> msi = new ArrayList<>();

  @Option(
      names = "--mss",
      paramLabel = "FILE",
      arity = "1..*",
      description = "And of stable samples.")
  private List<Path> mss = new ArrayList<>();

  @Option(
      names = "--results",
      paramLabel = "DIR",
      description = "Instead: the labelled samples of a run, against the run's baseline.")
  private @Nullable Path results;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "Baseline or controls file (default: one of the stable samples).")
  private @Nullable Path baseline;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "DIR",
      description = "Folder for the tables and the page.")
  private Path output;

  @Mixin private CountingOptions counting;
  @Mixin private MethodOptions deciding;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "For the mixtures (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    Console console = new Console(spec);
    boolean isListed = !msi.isEmpty() || !mss.isEmpty();
    console.require(
        Stream.of(input != null, results != null, isListed).filter(given -> given).count() == 1,
        "give one of --input, --results, or --msi and --mss");
    deciding.caller(Controls.none());
    Outputs.check(output.resolve("methods.csv"));
    Path file = baseline;
    if (file == null && results != null && Files.exists(new ResultsFolder(results).baseline())) {
      file = new ResultsFolder(results).baseline();
    }
    Controls controls = file == null ? Controls.none() : Controls.read(file);
    List<KnownSample> samples =
        results != null
            ? ofRun(new ResultsFolder(results))
            : input != null ? ofSheet(input, controls) : listed(controls);
    if (samples.isEmpty()) {
      throw new InputException(
          Objects.requireNonNullElse(input, results == null ? output : results),
          "has no sample with both reads and a label");
    }
    if (file == null && results == null) {
      controls = ofStable(samples, console);
    }
    AssayValidation validation =
        new AssayValidation(samples, deciding.caller(controls), seed, threads.count());
    validation.write(output);
    validation.warnings().forEach(warning -> console.warn(warning + "."));
    console.say(validation.summary());
    console.say("Open " + output.resolve("validation.html"));
  }

  private static List<KnownSample> ofRun(ResultsFolder folder) {
    return known(
        Cohort.read(folder.cohort()),
        file ->
            Files.exists(folder.counts(file.id()))
                ? () -> CountsFile.read(folder.counts(file.id()))
                : null);
  }

  private List<KnownSample> ofSheet(Path sheet, Controls controls) {
    Cohort cohort = Samplesheet.read(sheet);
    findLoci(
        cohort.rows().stream().map(CohortRow::tumor).filter(Objects::nonNull).map(InputFile::path),
        controls);
    return known(cohort, file -> counted(file.path(), controls));
  }

  private static List<KnownSample> known(
      Cohort cohort, Function<InputFile, @Nullable Supplier<SampleCounts>> counts) {
    return cohort.rows().stream()
        .map(row -> KnownSample.of(row, counts))
        .filter(Objects::nonNull)
        .toList();
  }

  private List<KnownSample> listed(Controls controls) {
    List<Path> all = Stream.concat(mss.stream(), msi.stream()).toList();
    Set<Path> seen = new HashSet<>();
    for (Path file : all) {
      if (!seen.add(file.toAbsolutePath().normalize())) {
        throw new InputException(file, "is listed twice");
      }
    }
    findLoci(all.stream(), controls);
    return all.stream()
        .map(
            file ->
                new KnownSample(
                    file.toString(),
                    file.toString(),
                    msi.contains(file),
                    counted(file, controls),
                    null))
        .toList();
  }

  private void findLoci(Stream<Path> files, Controls controls) {
    if (controls.loci().isEmpty()) {
      counting.findLociIn(files.limit(SAMPLES_THAT_FIND_LOCI).toList(), threads.count());
    }
  }

  /** Counts now, so that no file is read twice. */
  private Supplier<SampleCounts> counted(Path file, Controls controls) {
    SampleCounts counts = counting.load(file, controls.loci(), threads.count());
    counts.warnings().forEach(new Console(spec)::warn);
    return () -> counts;
  }

  private Controls ofStable(List<KnownSample> samples, Console console) {
    BaselineBuilder builder = new BaselineBuilder();
    List<String> joined = new ArrayList<>();
    for (KnownSample sample : samples) {
      if (!sample.isMsi() && builder.add(sample.patient(), sample.tumor().get()).isEmpty()) {
        joined.add(sample.id());
      }
    }
    BaselineScreen screen = BaselineScreen.ofControls(builder.build(), threads.count());
    screen
        .leftOut()
        .forEach(
            i ->
                console.warn(
                    joined.get(i) + " was left out of the baseline: " + BaselineScreen.WHY));
    return joined.isEmpty() ? Controls.none() : screen.kept();
  }
}
