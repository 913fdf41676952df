package org.slipstream.learn.data;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.slipstream.core.InputException;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.core.cohort.CohortRow;
import org.slipstream.core.cohort.InputFile;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.core.results.ReadsConsensus;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.learn.bags.Slide;

/** The slides' features and the sequencing calls in a results folder. */
public final class PipelineResults {
  private final ResultsFolder results;
  private final Map<String, List<CohortRow>> patients;

  public PipelineResults(ResultsFolder results) {
    this.results = results;
    this.patients = Cohort.read(results.cohort()).byPatient();
  }

  /** The patients who have features. A slide whose embedding failed has none, and is left out. */
  public Roster roster() {
    List<Roster.Entry> entries = new ArrayList<>();
    patients.forEach(
        (patient, rows) -> {
          List<Roster.Source> slides =
              rows.stream()
                  .map(CohortRow::image)
                  .filter(Objects::nonNull)
                  .map(InputFile::id)
                  .distinct()
                  .flatMap(id -> source(id).stream())
                  .toList();
          if (!slides.isEmpty()) {
            entries.add(new Roster.Entry(patient, slides, Annotation.of(rows.get(0))));
          }
        });
    return new Roster(entries, List.of());
  }

  private Optional<Roster.Source> source(String id) {
    List<Path> files =
        Folders.files(results.slide(id), name -> name.endsWith(ResultsFolder.FEATURES_SUFFIX));
    Supplier<Slide> opener =
        () -> {
          if (files.size() > 1) {
            throw new InputException(
                results.slide(id), "holds the features of several encoders; keep one file");
          }
          return Slide.open(id, files.get(0));
        };
    return files.isEmpty() ? Optional.empty() : Optional.of(new Roster.Source(id, opener));
  }

  /** Gives patients without a label their tumours' sequencing call, where that is clear. */
  public Roster labelledByReads(Roster roster, SlideFaults faults) {
    List<String> conflicting = new ArrayList<>();
    Roster labelled =
        roster.annotated(
            entry -> {
              if (entry.known().label() != null) {
                return entry.known();
              }
              ReadsConsensus reads = ReadsConsensus.of(calls(entry.patient(), faults));
              if (reads.conflicting()) {
                conflicting.add(entry.patient());
              }
              boolean clear = reads.status() != MsiStatus.INDETERMINATE;
              return entry.known().withLabel(clear ? Label.of(reads.status()) : null);
            });
    String warning =
        "Patients whose sequencing samples disagree do not train: "
            + ClinicalTable.some(conflicting);
    return labelled.warning(conflicting.isEmpty() ? List.of() : List.of(warning));
  }

  /** A control may be normal tissue, so it says nothing of the patient's tumour. */
  private List<MsiStatus> calls(String patient, SlideFaults faults) {
    List<MsiStatus> calls = new ArrayList<>();
    for (CohortRow row : patients.getOrDefault(patient, List.of())) {
      InputFile tumor = row.tumor();
      if (tumor != null && !row.control() && Files.exists(results.readsCall(tumor.id()))) {
        faults.attempt(
            tumor.id(), () -> calls.add(ReadsCall.read(results.readsCall(tumor.id())).status()));
      }
    }
    return calls;
  }
}
