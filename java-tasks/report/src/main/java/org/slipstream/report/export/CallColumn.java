package org.slipstream.report.export;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.report.calls.JoinedCall;

/** A column of the calls as other tools get it, with the words that they show for it. */
record CallColumn(String name, String title, String description, boolean numeric, Value value) {
  static final List<CallColumn> ALL =
      List.of(
          new CallColumn(
              "status",
              "MSI status",
              "Joined call from reads and slides",
              false,
              JoinedCall::status),
          new CallColumn(
              "reads_status",
              "MSI by sequencing",
              "Call from sequencing reads",
              false,
              JoinedCall::readsStatus),
          new CallColumn(
              "reads_score",
              "MSI score",
              "Instability score from reads, 0 to 100",
              true,
              CallTables::readsScore),
          new CallColumn(
              "reads_loci", "MSI loci", "Microsatellites used", true, CallTables::readsLoci),
          new CallColumn(
              "slide_status",
              "MSI by histology",
              "Prediction from slides",
              false,
              JoinedCall::slideStatus),
          new CallColumn(
              "slide_probability",
              "MSI probability",
              "Probability of MSI from slides",
              true,
              CallTables::slideProbability),
          new CallColumn(
              "discordant",
              "MSI discordant",
              "Whether the samples and slides of the patient disagree",
              false,
              JoinedCall::discordant),
          new CallColumn(
              "basis",
              "MSI basis",
              "What the call rests on: reads, slide (a screening result) or both",
              false,
              CallTables::basis),
          new CallColumn(
              "slide_ruled_out",
              "MSI ruled out by histology",
              "Whether every slide is under the threshold for ruling MSI out",
              false,
              CallTables::slideRuledOut));

  interface Value {
    @Nullable Object of(JoinedCall call);
  }
}
