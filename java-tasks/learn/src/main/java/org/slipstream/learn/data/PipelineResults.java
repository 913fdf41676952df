package org.slipstream.learn.data;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.slipstream.core.Internal;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.core.cohort.CohortRow;
import org.slipstream.core.cohort.InputFile;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.core.results.ReadsConsensus;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.core.results.SlideFolder;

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
    return roster(EncoderChoice.ONLY);
  }

  @Internal
  public Roster roster(EncoderChoice encoder) {
    Map<String, List<SlideFolder>> slides = new LinkedHashMap<>();
    patients.forEach((patient, rows) -> slides.put(patient, embedded(rows)));
    Function<SlideFolder, Roster.Source> source =
        encoder.among(slides.values().stream().flatMap(List::stream).toList(), true);
    List<Roster.Entry> entries = new ArrayList<>();
    patients.forEach(
        (patient, rows) -> {
          List<Roster.Source> own =
              slides.getOrDefault(patient, List.of()).stream().map(source).toList();
          if (!own.isEmpty()) {
            entries.add(new Roster.Entry(patient, own, Annotation.of(rows.get(0))));
          }
        });
    return new Roster(entries, List.of());
  }

  private List<SlideFolder> embedded(List<CohortRow> rows) {
    return rows.stream()
        .map(CohortRow::image)
        .filter(Objects::nonNull)
        .map(image -> results.slideFolder(image.id()))
        .distinct()
        .filter(slide -> !slide.encoders().isEmpty())
        .toList();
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
