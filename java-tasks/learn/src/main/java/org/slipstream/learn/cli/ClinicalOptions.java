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
      description =
          "A table (CSV or xlsx) with labels or survival, a row a patient or a slide. Names match in any letter case, or by TCGA barcode; unmatched.csv lists the patients that it lacks.")
  private @Nullable Path file;

  @Option(
      names = "--id-column",
      paramLabel = "NAME",
      description = "Its column of patients (default: patient, patient_id, case_id or the like).")
  private @Nullable String id;

  @Option(
      names = "--label-column",
      paramLabel = "NAME",
      description = "Its column of labels (default: label, MSI Status, isMSIH or MMR Status).")
  private @Nullable String label;

  @Option(
      names = "--time-column",
      paramLabel = "NAME",
      description = "Its column of survival times (default: time or survival_time).")
  private @Nullable String time;

  @Option(
      names = "--event-column",
      paramLabel = "NAME",
      description =
          "Its column that is 1 for an event (default: event, or the opposite of censorship).")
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
      if (Stream.of(id, label, time, event, endpoint, site).anyMatch(Objects::nonNull)) {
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

  /** Adds the sites and the table, and lists the patients that it lacks in a folder. */
  Roster join(CommandSpec spec, Roster roster, @Nullable Path folder) {
    ClinicalTable table = table(spec);
    if (table == null || roster.entries().isEmpty()) {
      return siteFromBarcode ? roster.withBarcodeSites() : roster;
    }
    return table.join(
        roster,
        join -> {
          if (folder != null) {
            join.writeUnmatched(folder.resolve("unmatched.csv"));
          }
        });
  }
}
