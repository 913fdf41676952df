package org.slipstream.report.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.Step;
import org.slipstream.report.calls.Findings;
import org.slipstream.report.calls.JoinedCall;
import org.slipstream.report.calls.Wording;
import org.slipstream.report.calls.WorkItem;
import org.slipstream.report.run.Run;
import org.slipstream.report.run.StatusRow;

/** The few lines with which a run ends. */
public final class Summary {
  private static final int FAILURES_SHOWN = 5;
  private static final int LONGEST_FAILURE = 240;

  private Summary() {}

  public static List<String> lines(Findings findings, String report) {
    Run run = findings.run();
    List<String> lines = new ArrayList<>(List.of(counts(findings)));
    if (run.cohort().simulated()) {
      lines.add(Findings.SIMULATED);
    }
    if (run.settings().stopAfter() != null) {
      lines.add("The run stopped after " + run.settings().stopAfter() + ", as asked.");
    }
    if (!run.model().verdict().isEmpty()) {
      lines.add(run.model().verdict());
    }
    lines.addAll(run.model().batchWarnings());
    lines.addAll(cohortNews(run));
    if (!findings.workList().isEmpty()) {
      lines.add("Work list: " + work(findings) + " (worklist.csv)");
    }
    lines.addAll(failures(run));
    lines.add("Report: " + report);
    return lines;
  }

  /** What prediction has to say of the batch, and how each analysis went. */
  private static List<String> cohortNews(Run run) {
    List<String> lines = new ArrayList<>();
    StringJoiner analyses = new StringJoiner(", ", "Analyses: ", "").setEmptyValue("");
    for (StatusRow row : run.cohortSteps()) {
      if (row.ofWholeCohort() && row.step().isAside()) {
        analyses.add(row.step() + (row.ok() ? "" : " (" + row.state() + ")"));
      } else if (row.step() == Step.PREDICT && row.ok() && !row.message().isEmpty()) {
        lines.add("Slide calls: " + row.message());
      }
    }
    if (analyses.length() > 0) {
      lines.add(analyses.toString());
    }
    return lines;
  }

  private static String counts(Findings findings) {
    long controls = findings.calls().stream().filter(call -> call.patient().isControl()).count();
    long discordant = findings.calls().stream().filter(JoinedCall::discordant).count();
    return Wording.count(findings.calls().size(), "patient", "patients")
        + (controls == 0 ? "" : " (" + Wording.count(controls, "control", "controls") + ")")
        + Arrays.stream(MsiStatus.values())
            .map(status -> findings.count(status) + " " + status)
            .collect(Collectors.joining(", ", ": ", ""))
        + (discordant == 0 ? "" : "; " + discordant + " discordant");
  }

  private static String work(Findings findings) {
    List<String> parts = new ArrayList<>();
    for (WorkItem.Action action : WorkItem.Action.values()) {
      long patients = findings.workList().stream().filter(item -> item.action() == action).count();
      if (patients > 0) {
        parts.add(patients + " to " + action);
      }
    }
    return String.join(", ", parts);
  }

  private static List<String> failures(Run run) {
    List<StatusRow> failed = run.steps().stream().filter(StatusRow::failed).toList();
    if (failed.isEmpty()) {
      return List.of("No failures.");
    }
    List<String> lines = new ArrayList<>();
    lines.add(Wording.count(failed.size(), "step", "steps") + " failed (status.csv):");
    failed.stream().limit(FAILURES_SHOWN).map(Summary::failure).forEach(lines::add);
    if (failed.size() > FAILURES_SHOWN) {
      lines.add("  and " + (failed.size() - FAILURES_SHOWN) + " more");
    }
    return lines;
  }

  private static String failure(StatusRow row) {
    String who = row.patient().isEmpty() ? row.input() : row.patient();
    String line = "  " + who + ", " + row.step() + ": " + row.message();
    return line.codePointCount(0, line.length()) <= LONGEST_FAILURE
        ? line
        : line.substring(0, line.offsetByCodePoints(0, LONGEST_FAILURE)) + "…";
  }
}
