package org.slipstream.slide.hs2p;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipstream.core.io.Json;
import org.slipstream.core.numpy.NpyArray;
import org.slipstream.core.numpy.Npz;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.core.testing.SavedForms;
import org.slipstream.core.testing.SharedData;
import org.slipstream.slide.TestSlides;
import org.slipstream.slide.cli.SlideMain;
import org.slipstream.slide.tiff.Compression;

class Hs2pCurrentTest {
  private static final String LIST =
      "sample_id,image_path,mask_path,spacing_at_level_0\na,%s,%s,0.499\n";

  @TempDir private Path folder;

  private CommandRun run(String list, String tiling, String override) throws IOException {
    Files.writeString(folder.resolve("s.csv"), list);
    Path yaml =
        Files.writeString(folder.resolve("c.yaml"), "csv: s.csv\ntiling: {" + tiling + "}\n");
    return CommandRun.of(
        SlideMain.CLI, "hs2p", yaml, "--skip-datetime", "--output-dir", folder, override);
  }

  private Path madeSlide() {
    return TestSlides.write(
        folder.resolve("a.tif"),
        TestSlides.paint(1024, 512, (x, y) -> x < 900 && y < 400 ? 0xd070a8 : 0xf0f0f0),
        0.5,
        Compression.DEFLATE);
  }

  /** The count, a checksum of the ordered corners and the total coverage, from hs2p 6.1.0. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "params: {requested_spacing_um: 1.0, requested_tile_size_px: 224}|a|26|1947680|13.945",
        "params: {overlap: 0.25}, seg_params: {method: otsu, downsample: 4}, masks: {min_coverage: {tissue: 0.3}}|a|73|14986620|54.594",
        "params: {requested_tile_size_px: 128}, seg_params: {method: threshold, downsample: 8}, filter_params: {filter_white: true, fraction_threshold: 0.6}|a|164|78817264|151.191",
        "seg_params: {downsample: 8}, masks: {pixel_mapping: {tissue: null, pale: 1, dark: 2}, min_coverage: {pale: 0.2, dark: 0.4}}|pale/a|46|5954480|24.095",
        "seg_params: {downsample: 8}, masks: {pixel_mapping: {tissue: null, pale: 1, dark: 2}, min_coverage: {pale: 0.2, dark: 0.4}, strategy: independent, output_mode: merged}|a|62|10622010|33.964"
      })
  void tilesAreThoseOfHs2p(String tiling, String name, int count, long checksum, double coverage)
      throws IOException {
    Path slide = SharedData.path("slides/derived/CMU-1-Small-Region.pyramid.tif");
    run(
            LIST.formatted(
                slide,
                tiling.contains("pale")
                    ? slide.resolveSibling("CMU-1-Small-Region.labels.tif")
                    : ""),
            tiling,
            "seed=1")
        .assertSucceeded();

    Map<String, NpyArray> arrays = Npz.read(folder.resolve("tiles/" + name + ".coordinates.npz"));
    long[] xs = arrays.get("x").toLongs();
    long[] ys = arrays.get("y").toLongs();
    assertThat(xs).hasSize(count);
    assertThat(IntStream.range(0, count).mapToLong(i -> (3 * xs[i] + ys[i]) * (i + 1)).sum())
        .isEqualTo(checksum);
    assertThat(Arrays.stream(arrays.get("tissue_fractions").toDoubles()).sum())
        .isCloseTo(coverage, within(0.001));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theNewKeysHoldWithEitherListAndARunResumes(boolean newList) throws IOException {
    String list = newList ? LIST.formatted(madeSlide(), "") : "wsi_path\n" + madeSlide();
    String tiling =
        "params: {requested_spacing_um: 1.0, requested_tile_size_px: 224}, seg_params: {downsample: 1}";
    run(list, tiling, "seed=1").assertSucceeded();

    assertThat(Npz.read(folder.resolve("tiles/a.coordinates.npz")).get("x").toLongs())
        .containsExactly(0, 448);
    assertThat(
            Json.readTree(folder.resolve("tiles/a.coordinates.meta.json"))
                .at("/tiling/tile_size_lv0")
                .asInt())
        .isEqualTo(448);
    assertThat(folder.resolve("preview/tiling/a.jpg")).isNotEmptyFile();
    String before = Files.readString(folder.resolve("process_list.csv"));
    assertThat(run(list, tiling, "resume=true").assertSucceeded().out()).contains("1 skipped");
    assertThat(folder.resolve("process_list.csv")).hasContent(before);
    run(list, tiling.replace("224", "256"), "resume=true").assertRefused("other settings");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "save_tiles=true",
        "tiling.seg_params.method=sam2",
        "tiling.filter_params.filter_blur=true",
        "tiling.params.spacing=1",
        "tiling.masks.strategy=both",
        "wandb.enable=true"
      })
  void aSettingThatIsLackingIsRefusedByName(String override) throws IOException {
    run(LIST.formatted("a.tif", ""), "params: {requested_spacing_um: 1.0}", override)
        .assertRefused(override.split("=", 2)[0]);
  }

  @Test
  void aNearMissOfAnOldKeyIsRefusedToo() throws IOException {
    run("wsi_path\na.tif", "params: {target_spacing_um: 1.0}", "seed=1")
        .assertRefused("target_spacing_um", "is spacing meant?");
  }

  @Test
  void savedFormsGiveTheCleanSlides() throws IOException {
    List<ProcessList.Entry> slides =
        SavedForms.withHeader(
                folder, "sample_id,image_path,spacing_at_level_0\ns-1,a.svs,0.25\ns-2,c.svs,\n")
            .readAlikeAndFuzzed(file -> new ProcessList(file, folder, false, true).unfinished());
    assertThat(slides)
        .containsExactly(
            new ProcessList.Entry("s-1", Path.of("a.svs"), null, 0.25),
            new ProcessList.Entry("s-2", Path.of("c.svs"), null, null));
  }
}
