package org.slipstream.core.pipeline;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Failure;
import org.slipstream.core.Internal;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.OutcomeRecorder;

/**
 * Runs a pipeline task's command for each of its inputs in this one JVM, and records how each went.
 * {@code slipstream attempt} names the step and the first input in the environment, and gives the
 * words {@code COMMAND FLAGS [::: ID FLAGS]...}.
 */
@Internal
public final class Task {
  private static final String NEXT = ":::";

  private static volatile @Nullable OutcomeRecorder current;

  private final Path folder;
  private final Map<String, String> environment;

  private record Job(String id, List<String> words) {}

  Task(Path folder, Map<String, String> environment) {
    this.folder = folder;
    this.environment = environment;
  }

  /** The task that started this process, if one did. */
  public static Optional<Task> ofThisProcess() {
    return Optional.of(System.getenv())
        .filter(environment -> environment.containsKey("SLIPSTREAM_STEP"))
        .map(environment -> new Task(Path.of("").toAbsolutePath(), environment));
  }

  /** Where a task's running command reports its warnings and its error. */
  public static Optional<OutcomeRecorder> recorder() {
    return Optional.ofNullable(current);
  }

  /** Returns the last exit status that is not 0. Running out of memory ends the task unrecorded. */
  public int run(List<String> words, ToIntFunction<List<String>> command) throws IOException {
    List<Job> jobs = jobs(words);
    String kept = environment.get("SLIPSTREAM_FINISHED");
    Finished finished = new Finished(folder, kept == null ? null : Path.of(kept));
    int worst = 0;
    for (Job job : jobs) {
      OutcomeRecorder recorder =
          new OutcomeRecorder(
              folder.resolve("outcomes.tsv"),
              job.id,
              environment.getOrDefault("SLIPSTREAM_STEP", ""));
      // After a crash the launcher starts the batch again, for the inputs that have no outcome.
      if (jobs.size() > 1 && recorder.recorded().isPresent()) {
        finished.keepForRetry();
        continue;
      }
      int status = run(job, recorder, finished, command);
      if (status == Failure.OUT_OF_MEMORY) {
        return status;
      }
      if (status != 0) {
        finished.keepForRetry();
        worst = status;
      }
    }
    finished.discard();
    return worst;
  }

  private static int run(
      Job job, OutcomeRecorder recorder, Finished finished, ToIntFunction<List<String>> command)
      throws IOException {
    Finished.Entry entry = finished.entry(job.id, job.words);
    Optional<String> earlier = entry.restore();
    if (earlier.isPresent()) {
      recorder.record(earlier.get());
      return 0;
    }
    current = recorder;
    int status;
    try {
      status = command.applyAsInt(job.words);
    } finally {
      current = null;
    }
    if (status != Failure.OUT_OF_MEMORY) {
      recorder.ended(status);
    }
    if (status == 0) {
      entry.save(recorder.recorded().orElseThrow());
    }
    return status;
  }

  private List<Job> jobs(List<String> words) {
    List<Job> jobs = new ArrayList<>();
    jobs.add(
        new Job(environment.getOrDefault("SLIPSTREAM_INPUT", Outcome.COHORT), new ArrayList<>()));
    for (int i = 0; i < words.size(); i++) {
      if (words.get(i).equals(NEXT) && i + 1 < words.size()) {
        i++;
        jobs.add(new Job(words.get(i), new ArrayList<>(List.of(words.get(0)))));
      } else {
        jobs.get(jobs.size() - 1).words.add(words.get(i));
      }
    }
    return jobs;
  }
}
