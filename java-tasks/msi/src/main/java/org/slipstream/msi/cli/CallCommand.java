package org.slipstream.msi.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.core.io.Json;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.core.work.Workers;
import org.slipstream.msi.baseline.Controls;
import org.slipstream.msi.call.Caller;
import org.slipstream.msi.call.Method;
import org.slipstream.msi.call.SampleCall;
import org.slipstream.msi.cohort.CohortCaller;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.loci.Locus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Call MSI in a tumour: alone, or against its normal, a baseline or both.",
    footer = {
      "",
      "Files:",
      "  call.json       Status, score and interval, basis, detection_limit (a purity), loci used and unused by reason, the other methods' scores, warnings, and histograms of the classic markers and 12 loci.",
      "  loci.csv        Per locus: depth, each method's verdict or reason for none, its statistics, and lengths as length=reads. probability is the default caller's; mean_shift is in units, against the normal, else the baseline, else the reference.",
      "  histograms.svg  The markers and those 12 loci."
    })
final class CallCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(names = "--tumor", paramLabel = "FILE", description = "BAM, CRAM or counts file.")
  private @Nullable Path tumor;

  @Option(names = "--normal", paramLabel = "FILE", description = "The same patient's normal.")
  private @Nullable Path normal;

  @Option(
      names = "--results",
      paramLabel = "DIR",
      description = "Instead call every tumour of a run, by default against its baseline.")
  private @Nullable Path results;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "From msi-baseline, mSINGSlw or MSIsensor-pro; gives the loci by default.")
  private @Nullable Path baseline;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "DIR",
      description = "Folder for the call and its evidence.")
  private Path output;

  @Mixin private CountingOptions counting;

  @Mixin private MethodOptions deciding;

  @Option(
      names = "--patient",
      paramLabel = "ID",
      description = "Leave this patient's samples out of a baseline that a run built.")
  private String patient = "";

  @Option(
      names = "--outcomes",
      paramLabel = "FILE",
      description = "Record how each sample fared; with --results, one that fails stops no other.")
  private @Nullable Path outcomes;

  @Option(names = "--control", hidden = true, description = "The sample is said to be stable.")
  private boolean control;

  @Option(
      names = "--normal-failed",
      hidden = true,
      description = "Its normal could not be counted.")
  private boolean normalFailed;

  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    Console console = new Console(spec);
    console.require((tumor == null) != (results == null), "give either --tumor or --results");
    console.require(normal == null || tumor != null, "--normal needs --tumor");
    console.require(patient.isEmpty() || tumor != null, "--patient needs --tumor");
    console.require(counting.loci() == null || tumor != null, "--loci needs --tumor");
    if (tumor != null) {
      Outputs.check(output.resolve("call.json"));
      callOne(
          tumor, Workers.beside(Json::mapper, threads.count(), () -> caller(baseline)), console);
    } else if (results != null) {
      ResultsFolder folder = new ResultsFolder(results);
      boolean hasOwn = baseline == null && Files.exists(folder.baseline());
      callAll(folder, caller(hasOwn ? folder.baseline() : baseline), console);
    }
  }

  private Caller caller(@Nullable Path controls) {
    return deciding.caller(controls == null ? Controls.none() : Controls.read(controls));
  }

  private void callOne(Path file, Caller caller, Console console) {
    List<Locus> loci = caller.controls().loci();
    // The round that settles the call need not be called, nor its normal read, once more.
    Map<SampleCounts, SampleCall> rounds = new IdentityHashMap<>();
    Function<SampleCounts, SampleCall> callOf =
        counts ->
            rounds.computeIfAbsent(
                counts,
                own -> call(caller, normalFailed ? CohortCaller.withoutItsNormal(own) : own));
    SampleCall call =
        callOf.apply(
            caller.method() == Method.SLIPSTREAM
                ? counting.loadUntil(
                    file, loci, threads.count(), soFar -> callOf.apply(soFar).isSettled())
                : counting.load(file, loci, threads.count()));
    call.write(output);
    ReadsCall summary = call.summary();
    summary.warnings().forEach(console::warn);
    String score =
        summary.score() == null
            ? "no score"
            : "score %.1f (%.1f to %.1f; MSI above %.1f)"
                .formatted(
                    summary.score(), summary.scoreLow(), summary.scoreHigh(), summary.threshold());
    console.say(
        "%s: %s, %d of %d loci unstable, against %s"
            .formatted(
                summary.status(),
                score,
                summary.lociUnstable(),
                summary.lociUsed(),
                call.comparedWith()));
    summary.markers().stream()
        .map(marker -> "  " + marker.name() + ": " + marker.state())
        .forEach(console::say);
    if (summary.detectionLimit() != null) {
      console.say(
          "MSI is ruled out if %.0f%% or more of the cells are tumour cells."
              .formatted(100 * summary.detectionLimit()));
    }
    if (outcomes != null) {
      List<Outcome> all =
          new ArrayList<>(Files.exists(outcomes) ? Outcome.read(outcomes) : List.of());
      all.add(CohortCaller.outcomeOf(String.valueOf(output.getFileName()), call, control));
      Outcome.write(outcomes, all);
    }
  }

  private SampleCall call(Caller caller, SampleCounts counts) {
    return caller.call(
        patient,
        counts,
        normal == null ? null : counting.loadBeside(normal, counts, threads.count()));
  }

  private void callAll(ResultsFolder folder, Caller caller, Console console) {
    List<Outcome> all =
        new CohortCaller(caller, folder, new ResultsFolder(output)).callAll(threads.count());
    console.report(all, outcomes);
    List<Outcome> called = all.stream().filter(each -> each.state() == Outcome.State.OK).toList();
    called.forEach(each -> console.say(each.id() + ": " + each.message()));
    if (outcomes == null && called.size() < all.size()) {
      throw new InputException(all.size() - called.size() + " samples could not be called");
    }
  }
}
