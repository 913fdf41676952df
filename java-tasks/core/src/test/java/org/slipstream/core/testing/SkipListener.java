package org.slipstream.core.testing;

import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/**
 * Prints a line for each test that is skipped, which tests/run totals by reason. Maven's own count
 * misses the tests of a class whose set-up is skipped.
 */
public final class SkipListener implements TestExecutionListener {
  private TestPlan plan;

  @Override
  public void testPlanExecutionStarted(TestPlan started) {
    plan = started;
  }

  @Override
  public void executionSkipped(TestIdentifier skipped, String reason) {
    int tests = Math.max(1, plan.getDescendants(skipped).size());
    System.out.print(("SKIPPED: " + reason.lines().findFirst().orElse("") + "\n").repeat(tests));
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    if (result.getStatus() == TestExecutionResult.Status.ABORTED) {
      String reason = result.getThrowable().map(Throwable::getMessage).orElse("no reason given");
      executionSkipped(test, reason.replace("Assumption failed: ", ""));
    }
  }
}
