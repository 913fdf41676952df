package org.slipstream.slide.hs2p;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.slipstream.core.numpy.Npy;
import org.slipstream.core.numpy.NpyArray;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.core.testing.SharedData;
import org.slipstream.slide.InputPaths;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.cli.SlideMain;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.LabelImage;
import org.slipstream.slide.mask.Outline;

/** Runs hs2p's reference cases as whole commands and compares every row and mask pixel. */
class Hs2pReferenceTest {
  @TempDir Path folder;

  static Stream<Row> cases() {
    return TableReader.requiring("case").read(data("expected/hs2p/cases.tsv")).stream();
  }

  private static Path data(String name) {
    return SharedData.path("slides/" + name);
  }

  /** The table abbreviates the keys, and writes lists of classes as {@code a:1,b:2}. */
  private static List<String> overrides(Row row) {
    return Stream.of(row.text("settings").split(" "))
        .filter(setting -> !setting.isEmpty())
        .map(
            setting ->
                setting.contains(":")
                    ? setting.replace("=", "=[{").replace(",", "},{").replace(":", ": ") + "}]"
                    : setting)
        .map(
            setting ->
                (setting.matches("\\w*params\\..*") ? "tiling." : "tiling.sampling_params.")
                    + setting)
        .toList();
  }

  private Path configuration(Row row) throws IOException {
    Files.writeString(
        folder.resolve("slides.csv"),
        "wsi_path,mask_path\n"
            + data(row.text("slide"))
            + ","
            + (row.isMissing("mask") ? "" : data(row.text("mask"))));
    return Files.writeString(
        folder.resolve("config.in.yaml"), "csv: slides.csv\nvisualize: false\n");
  }

  @ParameterizedTest
  @MethodSource("cases")
  void coordinatesEqualHs2psRowForRow(Row row) throws IOException {
    String name = row.text("case");
    boolean sampling = name.contains("sampling");
    List<Object> line =
        new ArrayList<>(
            List.of(
                "hs2p",
                "--config-file",
                configuration(row),
                "--output-dir",
                folder,
                "--skip-datetime",
                "--sampling=" + sampling));
    line.addAll(overrides(row));
    CommandRun run = CommandRun.of(SlideMain.CLI, line.toArray());

    assertThat(
            TableReader.requiring("wsi_path")
                .read(folder.resolve("process_list.csv"))
                .get(0)
                .text(3))
        .as(run.err())
        .isEqualTo(row.text("status"));
    if (row.text("status").equals("failed")) {
      run.assertRefused("per pixel");
      return;
    }
    NpyArray found =
        Npy.read(
            folder
                .resolve("coordinates")
                .resolve(sampling ? name.replaceAll(".*\\.", "") : "")
                .resolve(InputPaths.stem(data(row.text("slide"))) + ".npy"));
    List<Row> wanted = TableReader.requiring("x").read(data("expected/hs2p/" + name + ".tsv"));
    for (String column : wanted.get(0).header().names()) {
      // hs2p reads the resolution in single precision, which shows in resize_factor.
      assertThat(found.column(column).toDoubles())
          .as("%s of %s", column, name)
          .containsExactly(
              wanted.stream().mapToDouble(tile -> tile.number(column)).toArray(), within(1e-7));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void masksAndOutlinesEqualHs2ps(Row row) throws IOException {
    if (row.isMissing("contours") || !row.isMissing("mask")) {
      return;
    }
    try (Slide slide = Slides.open(data(row.text("slide")))) {
      Hs2pTiler tiler =
          new Hs2pTiler(
              slide,
              slide.mpp(null),
              Parameters.of(new Settings(configuration(row), overrides(row))),
              2,
              warning -> {});
      BitMask mask = tiler.segment();
      List<Outline> outlines = tiler.outlines(mask);

      assertThat(mask.count()).as(row.text("case")).isEqualTo(row.integer("tissue_pixels"));
      assertThat(outlines).hasSize((int) row.integer("contours"));
      assertThat(outlines.stream().mapToLong(outline -> outline.holes().size()).sum())
          .isEqualTo(row.integer("holes"));
      Path picture = data("expected/hs2p/" + row.text("case") + ".mask.png");
      if (Files.exists(picture)) {
        assertThat(labels(picture)).isEqualTo(mask.bytes(0, 0, mask.width(), mask.height()));
      }
    }
  }

  @Test
  void standaloneMaskEqualsHs2ps() {
    CommandRun.of(
            SlideMain.CLI,
            "hs2p-mask",
            "--wsi",
            data("derived/CMU-1-Small-Region.pyramid.tif"),
            "--output",
            folder.resolve("mask.tif"),
            "--spacing",
            4,
            "--tolerance",
            0.1)
        .assertSucceeded();

    assertThat(
            Arrays.mismatch(
                labels(folder.resolve("mask.tif")),
                labels(data("expected/hs2p/cmu-pyramid.standalone-mask.png"))))
        .isEqualTo(-1);
  }

  private static byte[] labels(Path file) {
    try (LabelImage image = LabelImage.open(file)) {
      return image.read(0, 0, 0, image.levels().get(0).width(), image.levels().get(0).height());
    }
  }
}
