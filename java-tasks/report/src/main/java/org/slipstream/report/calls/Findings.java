package org.slipstream.report.calls;

import java.util.List;
import org.slipstream.core.Internal;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.Step;
import org.slipstream.report.run.Run;

/**
 * What a run concludes.
 *
 * @param calls one for each patient, in the samplesheet's order
 * @param workList most urgent first
 */
public record Findings(Run run, List<JoinedCall> calls, List<WorkItem> workList) {
  public static final String SIMULATED =
      "The data is simulated: these results say nothing about real patients.";

  public static Findings of(Run run) {
    List<JoinedCall> calls = run.patients().stream().map(JoinedCall::of).toList();
    Step stopAfter = run.settings().stopAfter();
    // Nobody should be sent for a test because the run was told to end early.
    List<WorkItem> workList =
        WorkItem.list(calls, run.model().card()).stream()
            .filter(item -> stopAfter == null || run.settings().reaches(stepBehind(item)))
            .toList();
    return new Findings(run, calls, workList);
  }

  public long count(MsiStatus status) {
    return calls.stream().filter(call -> call.status() == status).count();
  }

  /** What an export says of itself. */
  @Internal
  public String description() {
    return "Calls by Slipstream, for research use."
        + (run.cohort().simulated() ? " " + SIMULATED : "");
  }

  private static Step stepBehind(WorkItem item) {
    return item.action() == WorkItem.Action.SEQUENCE ? Step.PREDICT : Step.CALL;
  }
}
