package org.slipstream.learn.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.learn.data.ClinicalTable;
import org.slipstream.learn.data.Roster;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The flags that join a clinical table. */
final class ClinicalOptions {
  private enum Endpoint {
    OS,
    DSS,
    DFI,
    PFI
  }

  @Option(
      names = "--clinical",
      paramLabel = "TABLE",
      description = "A table (CSV or xlsx) with patients' labels or survival.")
  private @Nullable Path file;

  @Option(names = "--id-column", paramLabel = "NAME", description = "Its column of patients.")
  private @Nullable String id;

  @Option(names = "--label-column", paramLabel = "NAME", description = "Its column of labels.")
  private @Nullable String label;

  @Option(
      names = "--time-column",
      paramLabel = "NAME",
      description = "Its column of survival times.")
  private @Nullable String time;

  @Option(
      names = "--event-column",
      paramLabel = "NAME",
      description = "Its column that is 1 for an event.")
  private @Nullable String event;

  @Option(
      names = "--endpoint",
      paramLabel = "NAME",
      description =
          "OS, DSS, DFI or PFI: the time and event columns of the TCGA Clinical Data Resource.")
  private @Nullable Endpoint endpoint;

  @Option(names = "--site-column", paramLabel = "NAME", description = "Its column of hospitals.")
  private @Nullable String site;

  @Option(names = "--site-from-barcode", description = "Take the hospital from TCGA barcodes.")
  private boolean siteFromBarcode;

  /** Whether survival columns were named, and no labels. */
  boolean asksForSurvival() {
    return label == null && (endpoint != null || time != null);
  }

  @Nullable ClinicalTable table(CommandSpec spec) {
    if (file == null) {
      if (siteFromBarcode
          || Stream.of(id, label, time, event, endpoint, site).anyMatch(Objects::nonNull)) {
        throw new ParameterException(spec.commandLine(), "the column flags need --clinical");
      }
      return null;
    }
    if (endpoint == null) {
      return new ClinicalTable(file, id, label, time, event, site, siteFromBarcode);
    }
    if (time != null || event != null) {
      throw new ParameterException(
          spec.commandLine(),
          "--endpoint stands for --time-column and --event-column; give it alone");
    }
    return new ClinicalTable(
        file, id, label, endpoint + ".time", endpoint.name(), site, siteFromBarcode);
  }

  /** Joins the table, if there is one, and lists the patients that it lacks in a folder. */
  Roster join(CommandSpec spec, Roster roster, @Nullable Path folder) {
    ClinicalTable table = table(spec);
    if (table == null || roster.entries().isEmpty()) {
      return roster;
    }
    ClinicalTable.Join join = table.join(roster.annotations());
    if (folder != null) {
      join.writeUnmatched(folder.resolve("unmatched.csv"));
    }
    return roster.with(join);
  }
}
