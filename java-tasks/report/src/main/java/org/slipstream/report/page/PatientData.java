package org.slipstream.report.page;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.SlideCall;
import org.slipstream.report.calls.JoinedCall;
import org.slipstream.report.calls.Wording;
import org.slipstream.report.evidence.SlideEvidence;
import org.slipstream.report.run.Patient;
import org.slipstream.report.run.SlideResult;
import org.slipstream.report.run.StatusRow;
import org.slipstream.slide.quality.SlideQuality;

/** One patient's page. The browser parses it only when that page is opened. */
record PatientData(
    String headline,
    List<String> explanation,
    List<SampleData> samples,
    List<SlideData> slides,
    List<StatusRow> remarks) {

  /**
   * @param pictures addresses by path from the slide's folder
   */
  record SlideData(
      String id,
      String folder,
      String file,
      MsiStatus status,
      String whyNoCall,
      @Nullable SlideCall call,
      @Nullable SlideEvidence evidence,
      SlidePictures.@Nullable Extent extent,
      @Nullable Zoom zoom,
      @Nullable SlideQuality quality,
      Map<String, String> pictures) {}

  static PatientData of(JoinedCall call, SlidePictures pictures, boolean calibrated) {
    Patient patient = call.patient();
    return new PatientData(
        Wording.headline(call),
        Wording.explanation(call, calibrated),
        patient.samples().stream().map(SampleData::of).toList(),
        patient.slides().stream().map(slide -> slide(slide, pictures)).toList(),
        patient.steps().stream().filter(row -> !row.ok() || !row.message().isEmpty()).toList());
  }

  private static SlideData slide(SlideResult slide, SlidePictures pictures) {
    return new SlideData(
        slide.file().id(),
        pictures.folderAddress(slide),
        slide.file().given(),
        slide.status(),
        slide.status() == MsiStatus.INDETERMINATE ? slide.reason() : "",
        slide.call(),
        slide.evidence(),
        pictures.extent(slide),
        pictures.zoom(slide),
        slide.quality(),
        pictures.addresses(slide));
  }
}
