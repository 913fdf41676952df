package org.slipstream.report.page;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slipstream.core.Version;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.report.calls.Wording;
import org.slipstream.report.run.Patient;
import org.slipstream.report.run.Run;
import org.slipstream.report.run.Sample;
import org.slipstream.report.run.SlideModel;
import org.slipstream.report.run.SlideResult;

/** Composes the {@link Methods} from what a run's records say, numbering citations as they come. */
final class MethodsWriter {
  private final Run run;
  private final Map<String, String> parameters;
  private final List<Citation> cited = new ArrayList<>();

  MethodsWriter(Run run) {
    this.run = run;
    this.parameters = run.settings().parameters();
  }

  Methods write() {
    List<String> paragraphs =
        Stream.of(overview(), sequencing(), histology(), joining())
            .filter(paragraph -> !paragraph.isEmpty())
            .toList();
    return new Methods(paragraphs, cited.stream().map(Citation::text).toList());
  }

  private String overview() {
    String nextflow = run.settings().versions().get("nextflow");
    return "Microsatellite instability (MSI) was assessed in "
        + Wording.count(run.patients().size(), "patient", "patients")
        + (run.cohort().simulated() ? ", whose data was simulated," : "")
        + " with Slipstream "
        + Version.current()
        + (nextflow == null ? "" : " under Nextflow " + nextflow + cite(Citation.NEXTFLOW))
        + ".";
  }

  private String sequencing() {
    List<ReadsCall> calls = samples().map(Sample::call).filter(Objects::nonNull).toList();
    if (calls.isEmpty()) {
      return "";
    }
    int[] loci = calls.stream().mapToInt(ReadsCall::lociUsed).sorted().toArray();
    String callers =
        calls.stream()
            .map(
                call ->
                    caller(call.method())
                        + " (MSI above a score of "
                        + plain(call.threshold())
                        + ")")
            .distinct()
            .collect(Collectors.joining(" or "));
    return "Repeat lengths were counted from the aligned reads of "
        + Wording.count(calls.size(), "sample", "samples")
        + ", at a median of "
        + Wording.count(loci[loci.length / 2], "usable microsatellite", "usable microsatellites")
        + " each, and scored with "
        + callers
        + ". A score estimates the percentage of loci that are unstable. Samples with too little evidence were reported as indeterminate."
        + (samples().anyMatch(sample -> sample.secondOpinion() != null)
            ? " MiMSI" + cite(Citation.MIMSI) + " gave a second opinion on tumour–normal pairs."
            : "");
  }

  private String caller(String method) {
    return switch (method.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "")) {
      case "msings" -> "the mSINGS method" + cite(Citation.MSINGS);
      case "msisensor" -> "MSIsensor's tumour–normal test" + cite(Citation.MSISENSOR);
      case "msisensorpro" -> "MSIsensor-pro's slippage test" + cite(Citation.MSISENSOR_PRO);
      default ->
          "Slipstream's own caller, which measures how far and which way lengths moved and, like earlier methods"
              + cite(Citation.MSINGS, Citation.MSISENSOR, Citation.MSISENSOR_PRO)
              + ", compares them with a matched normal, a baseline of stable samples or else the reference genome, allowing for the stutter, stray reads and inherited alleles of real libraries";
    };
  }

  private String histology() {
    long tiled = run.slides().stream().filter(SlideResult::segmented).count();
    ModelCard card = run.model().card();
    List<String> sentences = new ArrayList<>();
    if (tiled > 0) {
      sentences.add(
          "Tissue was segmented on "
              + Wording.count(tiled, "whole-slide image", "whole-slide images")
              + ", read with OpenSlide"
              + cite(Citation.OPENSLIDE)
              + " or Slipstream's own readers.");
    }
    long unusable =
        run.slides().stream()
            .filter(slide -> slide.quality() != null && !slide.quality().usable())
            .count();
    if (unusable > 0) {
      sentences.add(
          Wording.count(unusable, "slide was", "slides were")
              + " excluded for too little usable tissue or a stain other than H&E.");
    }
    if (card != null) {
      FeatureSpace features = card.features();
      if (features != null) {
        sentences.add(embedding(features));
      }
      sentences.add(learning(card));
      sentences.addAll(ModelData.adjustments(card));
      if (card.published() == null) {
        sentences.add(
            card.betterThanChance()
                ? "The model did better than chance" + SlideModel.auroc(card) + "."
                : "The model did no better than chance"
                    + SlideModel.auroc(card)
                    + ", so no slide calls were made.");
      }
    } else if (run.model().standing() == SlideModel.Standing.NOT_TRAINED) {
      sentences.add("No slide model could be trained, so no slide calls were made.");
    }
    return String.join(" ", sentences);
  }

  private String embedding(FeatureSpace features) {
    String encoder = features.encoder().toLowerCase(Locale.ROOT);
    String citation = "";
    if (encoder.contains("dinov2")) {
      citation = cite(Citation.DINOV2);
    } else if (encoder.contains("resnet")) {
      citation = cite(Citation.RESNET);
    }
    boolean knownGeometry = features.tileSize() > 0 && features.spacing() > 0;
    return "Each tile"
        + (knownGeometry
            ? " of "
                + features.tileSize()
                + " pixels at "
                + plain(features.spacing())
                + " µm per pixel"
            : "")
        + " was described by "
        + features.dimension()
        + " features from the "
        + features.encoder()
        + " encoder"
        + citation
        + ".";
  }

  private String learning(ModelCard card) {
    ModelCard.Published published = card.published();
    if (published != null) {
      return "Slides were scored by the published "
          + published.organ()
          + " model of "
          + published.citation()
          + (published.calibrated() ? "." : "; its scores were not calibrated.");
    }
    boolean saved = parameters.containsKey("model");
    String prediction =
        "MSI was predicted from histology"
            + cite(Citation.MSI_FROM_HISTOLOGY)
            + (saved ? " by a previously trained" : " by a")
            + " multiple-instance model"
            + architectureCitations(card.architecture())
            + " of Slipstream's “"
            + card.architecture()
            + "” architecture.";
    if (saved) {
      return prediction;
    }
    return prediction
        + " It was trained on "
        + labelSource()
        + " and assessed on "
        + Wording.count(card.heldOut().size(), "patient", "patients")
        + (card.folds() > 1
            ? " by " + card.folds() + "-fold cross-validation with folds split by patient"
            : " of a fixed test split")
        + " (seed "
        + card.seed()
        + "). No patient was predicted by a model trained on them.";
  }

  private String architectureCitations(String architecture) {
    List<Citation> sources = new ArrayList<>();
    if (architecture.startsWith("amil") || architecture.equals("compact")) {
      sources.add(Citation.ATTENTION_MIL);
    }
    if (architecture.contains("var")) {
      sources.add(Citation.VARIANCE_POOLING);
    }
    return sources.isEmpty() ? "" : cite(sources.toArray(Citation[]::new));
  }

  private String labelSource() {
    boolean given = false;
    boolean called = false;
    for (Patient patient : run.patients()) {
      if (!patient.slides().isEmpty()) {
        given |= patient.label() != null;
        called |= patient.label() == null && !patient.samples().isEmpty();
      }
    }
    if (given) {
      return called ? "given labels, or sequencing calls where there was none," : "given labels";
    }
    return "the sequencing calls";
  }

  private String joining() {
    return samples().findAny().isEmpty() || run.model().card() == null
        ? ""
        : "Adequate sequencing decided each patient's status; the slide prediction served as a screening result where"
            + " sequencing was indeterminate or absent. Patients with both an MSI and a stable"
            + " result among their samples and slides were flagged as discordant.";
  }

  private String cite(Citation... sources) {
    List<String> numbers = new ArrayList<>();
    for (Citation source : sources) {
      if (!cited.contains(source)) {
        cited.add(source);
      }
      numbers.add(Integer.toString(cited.indexOf(source) + 1));
    }
    return " [" + String.join(", ", numbers) + "]";
  }

  private Stream<Sample> samples() {
    return run.patients().stream().flatMap(patient -> patient.samples().stream());
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(Math.round(value * 1000), 3).stripTrailingZeros().toPlainString();
  }
}
