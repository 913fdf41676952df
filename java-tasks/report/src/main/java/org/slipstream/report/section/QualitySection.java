package org.slipstream.report.section;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.slipstream.report.calls.Wording;
import org.slipstream.report.run.Patient;
import org.slipstream.report.run.Run;
import org.slipstream.report.run.SlideResult;
import org.slipstream.slide.PixelSize;
import org.slipstream.slide.quality.SlideQuality;

/** The slides' quality, worst first. Each patient's page has the pictures. */
final class QualitySection {
  private record Checked(String patient, String name, SlideQuality quality) {
    double spoilt() {
      return quality.inkShare()
          + quality.foldShare()
          + Objects.requireNonNullElse(quality.blurShare(), 0.0);
    }
  }

  private QualitySection() {}

  static void fill(Section section, Run run) {
    List<Checked> slides = worstFirst(run);
    if (slides.isEmpty()) {
      return;
    }
    long unusable = slides.stream().filter(slide -> !slide.quality.usable()).count();
    section
        .text(
            Wording.count(slides.size(), "slide was", "slides were")
                + " checked"
                + (unusable == 0 ? "" : ", and " + unusable + " cannot bear a call")
                + ". The worst come first; a name leads to the picture of what was found.")
        .table(
            List.of(
                "Patient",
                "Tissue, mm²",
                "Ink",
                "Blur",
                "Folds",
                "Stain",
                "µm/px",
                "Scanner",
                "Remarks"),
            slides.stream().map(QualitySection::cells).toList(),
            slides.stream()
                .map(
                    slide -> "#patient=" + URLEncoder.encode(slide.patient, StandardCharsets.UTF_8))
                .toList())
        .file(run, "The table", run.folder().slideQuality());
  }

  private static List<Checked> worstFirst(Run run) {
    List<Checked> slides = new ArrayList<>();
    for (Patient patient : run.patients()) {
      for (SlideResult slide : patient.slides()) {
        String which = patient.slides().size() > 1 ? " (" + slide.file().id() + ")" : "";
        if (slide.quality() != null) {
          slides.add(new Checked(patient.name(), patient.name() + which, slide.quality()));
        }
      }
    }
    slides.sort(
        Comparator.comparing((Checked slide) -> slide.quality.usable())
            .thenComparing(slide -> slide.quality.warnings().isEmpty())
            .thenComparingDouble(slide -> -slide.spoilt()));
    return slides;
  }

  private static List<String> cells(Checked slide) {
    SlideQuality quality = slide.quality;
    return List.of(
        slide.name,
        Figures.fixed(quality.tissueAreaMm2()),
        Figures.percent(quality.inkShare()),
        Figures.percent(Objects.requireNonNullElse(quality.blurShare(), Double.NaN)),
        Figures.percent(quality.foldShare()),
        quality.stain(),
        PixelSize.format(quality.mpp()),
        quality.scanner(),
        quality.usable()
            ? String.join("; ", quality.warnings())
            : "not usable: " + quality.cause());
  }
}
