package org.slipstream.msi.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.msi.baseline.Controls;
import org.slipstream.msi.call.Caller;
import org.slipstream.msi.call.Method;
import org.slipstream.msi.call.SampleCall;
import org.slipstream.msi.cohort.CohortCaller;
import org.slipstream.msi.count.SampleCounts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(description = "Call MSI in a tumour against its normal, a baseline or both.")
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

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "Who decides: slipstream (default), msings, msisensor or msisensor-pro.")
  private String method = Method.SLIPSTREAM.toString();

  @Option(
      names = "--threshold",
      paramLabel = "PERCENT",
      description = "Score above which a sample is MSI (default: 10, 20, 10 and 15).")
  private @Nullable Double threshold;

  @Option(
      names = "--patient",
      paramLabel = "ID",
      description = "Leave this patient's samples out of a baseline that a run built.")
  private String patient = "";

  @Option(
      names = "--outcomes",
      paramLabel = "FILE",
      description = "With --results: record each sample's failure here instead of failing.")
  private @Nullable Path outcomes;

  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    Console console = new Console(spec);
    console.require((tumor == null) != (results == null), "give either --tumor or --results");
    console.require(normal == null || tumor != null, "--normal needs --tumor");
    console.require(patient.isEmpty() || tumor != null, "--patient needs --tumor");
    console.require(counting.loci() == null || tumor != null, "--loci needs --tumor");
    console.require(outcomes == null || results != null, "--outcomes needs --results");
    if (tumor != null) {
      Outputs.check(output.resolve("call.json"));
      callOne(tumor, caller(baseline), console);
    } else if (results != null) {
      ResultsFolder folder = new ResultsFolder(results);
      boolean hasOwn = baseline == null && Files.exists(folder.baseline());
      callAll(folder, caller(hasOwn ? folder.baseline() : baseline), console);
    }
  }

  private Caller caller(@Nullable Path controls) {
    Method deciding = Method.named(method);
    return new Caller(
        controls == null ? Controls.none() : Controls.read(controls),
        deciding,
        Objects.requireNonNullElse(threshold, deciding.threshold()));
  }

  private void callOne(Path file, Caller caller, Console console) {
    SampleCounts counts = counting.load(file, caller.controls().loci(), threads.count());
    SampleCall call =
        caller.call(
            patient,
            counts,
            normal == null ? null : counting.load(normal, counts.loci(), threads.count()));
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
