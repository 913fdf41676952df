package org.slipstream.msi.cohort;

import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.Progress;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.core.cohort.CohortRow;
import org.slipstream.core.cohort.InputFile;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.core.results.Step;
import org.slipstream.core.work.Workers;
import org.slipstream.msi.call.Caller;
import org.slipstream.msi.call.SampleCall;
import org.slipstream.msi.count.CountsFile;
import org.slipstream.msi.count.SampleCounts;

/** Calls every tumour and control of a results folder that has counts. */
public record CohortCaller(Caller caller, ResultsFolder results, ResultsFolder output) {
  /** About what a call takes in memory, as a multiple of its counts file's size. */
  private static final long HEAP_PER_FILE_BYTE = 6;

  private record Job(CohortRow row, InputFile tumor) {}

  /** Writes each call and returns its outcome; one sample's failure does not stop the others. */
  public List<Outcome> callAll(int threads) {
    List<Job> jobs =
        Cohort.read(results.cohort()).rows().stream()
            .<Job>mapMulti(
                (row, sink) -> {
                  InputFile tumor = row.tumor();
                  if (tumor != null && Files.exists(results.counts(tumor.id()))) {
                    sink.accept(new Job(row, tumor));
                  }
                })
            .toList();
    Outcome[] outcomes = new Outcome[jobs.size()];
    Progress progress = new Progress("Calling", jobs.size(), "samples");
    Workers.run(
        jobs.size(),
        threadsThatFit(jobs, threads),
        i -> {
          outcomes[i] = outcome(jobs.get(i));
          progress.advance(1);
        });
    return Arrays.asList(outcomes);
  }

  private int threadsThatFit(List<Job> jobs, int threads) {
    long largest =
        jobs.stream()
            .mapToLong(job -> results.counts(job.tumor().id()).toFile().length())
            .reduce(1, Math::max);
    long fitting = Runtime.getRuntime().maxMemory() / (HEAP_PER_FILE_BYTE * largest);
    return (int) Math.max(1, Math.min(threads, fitting));
  }

  private Outcome outcome(Job job) {
    String id = job.tumor().id();
    try {
      SampleCall call = call(job);
      call.write(output.reads(id));
      return outcomeOf(id, call, job.row().control());
    } catch (InputException problem) {
      return new Outcome(id, Step.CALL, Outcome.State.FAILED, String.valueOf(problem.getMessage()));
    }
  }

  @Internal
  public static Outcome outcomeOf(String id, SampleCall call, boolean isControl) {
    String message = call.summary().status() + " against " + call.comparedWith();
    if (isControl && call.summary().status() == MsiStatus.MSI) {
      message += "; a control should be stable, so take it out of the baseline";
    }
    return new Outcome(id, Step.CALL, Outcome.State.OK, message);
  }

  @Internal
  public static SampleCounts withoutItsNormal(SampleCounts tumor) {
    return tumor.withWarning("the matched normal could not be counted, and was not used");
  }

  private SampleCall call(Job job) {
    SampleCounts tumor = CountsFile.read(results.counts(job.tumor().id()));
    InputFile normal = job.row().normal();
    if (normal != null && Files.exists(results.counts(normal.id()))) {
      return caller.call(job.row().patient(), tumor, CountsFile.read(results.counts(normal.id())));
    }
    if (normal != null) {
      tumor = withoutItsNormal(tumor);
    }
    return caller.call(job.row().patient(), tumor, null);
  }
}
