package org.slipstream.slide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.core.testing.SharedData;

/** Compares with what OpenSlide, tifffile and pydicom read from real files. */
class ReferenceSlidesTest {
  /** Masks, fluorescence, and the label and overview images of the DICOM slide. */
  private static boolean isSlide(Row row) {
    return !row.text("file").matches("annotations/.*|ndpi/.*|.*labels.tif|.*(9717|5874).dcm");
  }

  static Stream<Row> geometry() {
    return rows("geometry.tsv");
  }

  static Stream<Row> regions() {
    return rows("regions.tsv");
  }

  private static Stream<Row> rows(String table) {
    return TableReader.requiring("file").read(SharedData.path("slides/expected/" + table)).stream()
        .filter(ReferenceSlidesTest::isSlide);
  }

  private static Slide open(Row row) {

    return Slides.open(SharedData.path("slides/" + row.text("file")));
  }

  @ParameterizedTest
  @MethodSource("geometry")
  void levelsAndPixelSizeAreAsStored(Row row) {
    try (Slide slide = open(row)) {
      assertThat(slide.levels())
          .as(row.text("file"))
          .map(level -> level.width() + "x" + level.height())
          .containsExactly(row.text("dimensions").split(","));
      if (row.isMissing("mpp")) {
        assertThat(slide.storedMpp()).isEmpty();
      } else {
        assertThat(slide.storedMpp().orElseThrow())
            .isCloseTo(row.number("mpp"), withinPercentage(0.001));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("regions")
  void regionsHaveTheReferenceColours(Row row) {
    try (Slide slide = open(row)) {
      RgbImage region =
          slide.read(
              (int) row.integer("level"),
              (int) row.integer("x"),
              (int) row.integer("y"),
              (int) row.integer("width"),
              (int) row.integer("height"));
      List<String> columns = List.of("mean_red", "mean_green", "mean_blue");
      for (int channel = 0; channel < 3; channel++) {
        assertThat(TestSlides.mean(region, channel))
            .as("%s", row.cells())
            .isCloseTo(row.number(columns.get(channel)), within(0.001));
      }
    }
  }
}
