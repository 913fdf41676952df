package org.slipstream.learn.survival;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.slipstream.core.figure.Axis;
import org.slipstream.core.figure.Colours;
import org.slipstream.core.figure.Plot;
import org.slipstream.learn.output.Table;

/** Writes risk groups' Kaplan-Meier curves as a table and a picture. */
public final class SurvivalCurves {
  private SurvivalCurves() {}

  public static void write(RiskGroups groups, Path folder) {
    Table table = new Table("risk_group", "time", "at_risk", "events", "censored", "survival");
    double p = groups.logRankP();
    Plot plot =
        new Plot(
            "Survival by risk group"
                + (Double.isNaN(p) ? "" : String.format(Locale.ROOT, " (log-rank p = %.2g)", p)),
            new Axis("Time", 0, Arrays.stream(groups.followUp().times()).max().orElse(0)),
            new Axis("Share without event", 0, 1));
    for (int group = 0; group < groups.count(); group++) {
      List<RiskGroups.Point> curve = new ArrayList<>(groups.curve(group));
      for (RiskGroups.Point point : curve) {
        table.add(
            group + 1,
            point.time(),
            point.atRisk(),
            point.events(),
            point.censored(),
            point.survival());
      }
      int size = curve.isEmpty() ? 0 : curve.get(0).atRisk();
      curve.add(0, new RiskGroups.Point(0, size, 0, 0, 1));
      String end =
          group == 0 ? ", lowest risk" : group == groups.count() - 1 ? ", highest risk" : "";
      plot.steps(
          (group + 1) + end + " (n = " + size + ")",
          Colours.category(group),
          curve.stream().mapToDouble(RiskGroups.Point::time).toArray(),
          curve.stream().mapToDouble(RiskGroups.Point::survival).toArray(),
          point -> curve.get(point).censored() > 0);
    }
    table.write(folder.resolve("kaplan_meier.csv"));
    plot.write(folder.resolve("kaplan_meier.svg"));
  }
}
