package org.slipstream.slide.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.jar.JarOutputStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipstream.core.numpy.Npy;
import org.slipstream.core.table.TableReader;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.core.testing.Mutations;
import org.slipstream.core.testing.SharedData;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.TestSlides;
import org.slipstream.slide.block.BlockGrid;
import org.slipstream.slide.hs2p.Hs2pRun;
import org.slipstream.slide.hs2p.Settings;
import org.slipstream.slide.image.Pictures;
import org.slipstream.slide.image.PlainImages;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.LabelImage;
import org.slipstream.slide.segment.Segmenter;
import org.slipstream.slide.stain.Reinhard;
import org.slipstream.slide.store.SlideStore;
import org.slipstream.slide.tiff.Compression;
import org.slipstream.slide.tiff.PyramidWriter;
import org.slipstream.slide.tile.TileList;

/** Whole commands on a made-up slide: 512 x 384 pixels, tissue left of x = 384 around one hole. */
@SuppressWarnings("deprecation")
class SlideCommandsTest {
  @TempDir Path folder;
  private Path slide;
  private Path out;

  /** Found through a jar that names it. */
  public static final class TopHalf implements Segmenter {
    @Override
    public String name() {
      return "top-half";
    }

    @Override
    public String description() {
      return "for the test";
    }

    @Override
    public BitMask segment(Input input) {
      return BitMask.where(new byte[] {1, 0}, 1, 2, value -> value == 1).resized(512, 384);
    }
  }

  private static RgbImage picture() {
    Random random = new Random(1);
    return TestSlides.paint(
        512,
        384,
        (x, y) ->
            x >= 384 || x / 128 == 1 && y / 128 == 1
                ? 0xf4f4f4
                : 0xb060a0 + (y < 128 ? 0x010101 * random.nextInt(40) : 0));
  }

  @BeforeEach
  void makeSlide() {
    slide = TestSlides.write(folder.resolve("slide.tif"), picture(), 2, Compression.NONE);
    out = folder.resolve("out");
  }

  private static CommandRun run(Object... words) {
    return CommandRun.of(SlideMain.CLI, words);
  }

  private CommandRun tile(Object... flags) {
    return run(
        Stream.concat(
                Stream.of("tile", "--slide", slide, "--output", out, "--spacing", 2, "--size", 128),
                Stream.of(flags))
            .toArray());
  }

  private static List<String> corners(Path store) {
    TileList tiles = new SlideStore(store).tiles();
    return IntStream.range(0, tiles.count()).mapToObj(i -> tiles.x(i) + "," + tiles.y(i)).toList();
  }

  @Test
  void segmentThenTileEqualsTileAloneAtAnyThreadCount() {
    SlideStore store = new SlideStore(folder.resolve("segmented"));
    run("segment", "--slide", slide, "--output", store.folder(), "--threads", 1).assertSucceeded();
    tile("--threads", 3).assertSucceeded();
    List<String> alone = corners(out);

    assertThat(alone)
        .containsExactly(
            "0,0", "128,0", "256,0", "0,128", "256,128", "0,256", "128,256", "256,256");
    assertThat(store.maskFile()).hasSameBinaryContentAs(new SlideStore(out).maskFile());
    assertThat(store.record().tissueAreaMm2()).isCloseTo(8 * 0.256 * 0.256, withinPercentage(1));
    assertThat(store.mask().contains(200, 200)).isFalse();
    assertThat(store.thumbnail().width()).isEqualTo(512);
    for (Path mask : List.of(store.maskFile(), store.outlinesFile())) {
      tile("--mask", mask).assertSucceeded();
      assertThat(corners(out)).isEqualTo(alone);
    }
    run("segment", "--slide", slide, "--output", store.folder(), "--mask", store.maskFile())
        .assertRefused("overwritten");
  }

  @ParameterizedTest
  @CsvSource({
    "--overlap=0.5 --min-tissue=0.9,16",
    "--segmenter=none,12",
    "--segmenter=none --drop-white,8",
    "--segmenter=none --max-brightness=200,8",
    "--drop-black=200 --segmenter=none --blank-fraction=0.5,4",
    "--overlap=0.25 --no-padding --segmenter=none,15",
    "--overlap=0.25 --segmenter=none --min-tissue=0,24",
    "--overlap=0.25 --no-padding --min-tissue=0.1,12",
    "--overlap=0.25 --no-padding --min-tissue=0.1 --drop-holes,11",
    "--min-lap-var=100,3",
    "--min-fft-hfe=0.001,3"
  })
  void flagsChooseTiles(String flags, int count) {
    tile((Object[]) flags.split(" ")).assertSucceeded();
    assertThat(corners(out)).hasSize(count);
  }

  @Test
  void resizingIsRefusedOrAllowed() {
    Function<String, CommandRun> with =
        flags ->
            run(
                Stream.concat(
                        Stream.of("tile", "--slide", slide, "--output", out, "--size", 32),
                        Stream.of(flags.split(" ")))
                    .toArray());

    with.apply("--spacing 3 --resize never").assertRefused("no level at 3", "2, 4, 8");
    with.apply("--spacing 1").assertRefused("coarser", "--resize any");
    for (Map.Entry<String, Integer> each :
        Map.of(
                "--spacing 3",
                48,
                "--spacing 4.1 --resize never",
                64,
                "--spacing 1 --resize any",
                16)
            .entrySet()) {
      with.apply(each.getKey()).assertSucceeded();
      assertThat(new SlideStore(out).tiles().geometry().extent()).isEqualTo(each.getValue());
    }
  }

  @Test
  void picturesAreSavedOnlyOnRequest() {
    tile().assertSucceeded();
    assertThat(out.resolve("tiles")).doesNotExist();

    tile("--save-tiles", "--plot").assertSucceeded();
    assertThat(RgbImage.of(PlainImages.read(out.resolve("tiles/128_0.png"))).pixels())
        .isEqualTo(TestSlides.crop(picture(), 128, 0, 128, 128).pixels());
    assertThat(out.resolve("tile_qc.png")).isNotEmptyFile();

    tile("--save-tiles", "--normalize", "reinhard").assertSucceeded();
    assertThat(RgbImage.of(PlainImages.read(out.resolve("tiles/128_0.png"))).pixels())
        .isEqualTo(Reinhard.TBCCSI.apply(TestSlides.crop(picture(), 128, 0, 128, 128)).pixels());
  }

  /** Label 1 left of x = 64, label 2 from there to x = 320. */
  private Path labels() {
    Path file = folder.resolve("labels.tif");
    PyramidWriter.labels(128, 96, 8)
        .write(
            file,
            (x, y, width, height) -> {
              byte[] values = new byte[width * height];
              IntStream.range(0, values.length)
                  .forEach(i -> values[i] = (byte) (i % width < 16 ? 1 : i % width < 80 ? 2 : 0));
              return values;
            });
    return file;
  }

  @Test
  void classesAreSampledJointlyOrIndependently() {
    tile("--mask", labels(), "--labels", "stroma=1,tumor=2", "--sample", "stroma=0.5,tumor=0.9")
        .assertSucceeded();
    assertThat(corners(out.resolve("classes/stroma"))).containsExactly("0,0", "0,128", "0,256");
    assertThat(corners(out.resolve("classes/tumor")))
        .containsExactly("128,0", "128,128", "128,256");

    assertThat(
            tile("--mask", labels(), "--sample", "2=0.9,fat=1", "--sampling", "independent")
                .assertSucceeded()
                .err())
        .contains("warning", "no class fat");
    assertThat(corners(out.resolve("classes/2")))
        .containsExactly("64,0", "192,0", "64,128", "192,128", "64,256", "192,256");
  }

  @Test
  void aJarAddsASegmenter() throws IOException {
    Path jar = folder.resolve("plugin.jar");
    try (JarOutputStream zip = new JarOutputStream(Files.newOutputStream(jar))) {
      zip.putNextEntry(new ZipEntry("META-INF/services/" + Segmenter.class.getName()));
      zip.write(TopHalf.class.getName().getBytes(StandardCharsets.UTF_8));
    }

    assertThat(run("list-segmenters", "--plugin", jar).assertSucceeded().out())
        .contains("otsu", "top-half");
    tile("--segmenter", "top-half").assertRefused("no segmenter", "otsu");
    tile("--segmenter", "top-half", "--plugin", jar, "--min-tissue", 0.9).assertSucceeded();
    assertThat(corners(out)).containsExactly("0,0", "128,0", "256,0", "384,0");
  }

  @Test
  void badSlidesEachGetTheirOwnMessage() throws IOException {
    byte[] whole = Files.readAllBytes(slide);
    slide = folder.resolve("plain.png");
    Pictures.write(slide, picture());
    tile().assertRefused("does not state", "mpp");
    tile("--mpp", 500).assertRefused("implausible", "mpp");
    tile("--mpp", 2).assertSucceeded();
    Files.write(slide, Arrays.copyOf(Files.readAllBytes(slide), 5000));
    tile("--mpp", 2).assertRefused("truncated");
    slide = Files.write(folder.resolve("cut.tif"), Arrays.copyOf(whole, whole.length / 2));
    tile().assertRefused("cut.tif", "truncated");
    slide = Files.write(folder.resolve("alone.mrxs"), Pictures.jpeg(picture(), 50));
    tile().assertRefused("companion", "alone/Slidedat.ini");
    slide = TestSlides.write(folder.resolve("wrong.tif"), picture(), 0.005, Compression.JPEG);
    tile().assertRefused("implausible 0.005", "mpp");
    assertThat(run("info", slide).assertSucceeded().out())
        .contains("512 x 384", "implausible", "4.0000");
    slide = Files.writeString(folder.resolve("notes.svs"), "not a slide");
    tile().assertRefused("is not a slide");
    slide = SharedData.path("slides/ndpi/test3-DAPI-2-(387).ndpi");
    tile().assertRefused("fluorescence", "DAPI");
  }

  @Test
  void aCorruptPartIsReported() throws IOException {
    TestSlides.corruptFirstTile(TestSlides.write(slide, picture(), 2, Compression.DEFLATE));

    assertThat(tile("--segmenter", "none", "--stats").assertSucceeded().err())
        .contains("8.3% of the slide is corrupt", "1 of 12 tiles are corrupt");
    assertThat(corners(out)).hasSize(11).doesNotContain("0,0");
  }

  private Path configuration(String rows, String yaml) throws IOException {
    Files.writeString(folder.resolve("list.csv"), "slide_path,segmentation_mask_path\n" + rows);
    return Files.writeString(
        folder.resolve("hs2p.yaml"), "csv: list.csv\noutput_dir: " + out + "\n" + yaml);
  }

  @Test
  void hs2pFinishesTheOtherSlidesAndResumes() throws IOException {
    Path yaml =
        configuration(
            "slide.tif,\nlater slide.tif,\n",
            "tiling:\n  params:\n    spacing: 2\n    tile_size: 128\n    colour: 1\n  seg_params:\n    downsample: ${tiling.params.spacing}\n");
    CommandRun first =
        run("hs2p", "--config-file", yaml, "--skip-datetime")
            .assertRefused("later slide.tif", "no such file");

    assertThat(first.err()).contains("no effect: tiling.params.colour");
    assertThat(TableReader.requiring("tiling_status").read(out.resolve("process_list.csv")))
        .map(row -> row.text("tiling_status"))
        .containsExactly("success", "failed");
    assertThat(Npy.read(out.resolve("coordinates/slide.npy")).column("tile_size_lv0").toLongs())
        .isNotEmpty()
        .containsOnly(128);
    assertThat(out.resolve("visualization/mask/slide.jpg")).isNotEmptyFile();

    Files.copy(slide, folder.resolve("later slide.tif"));
    assertThat(run("hs2p", "--config-file", yaml, "resume=true").assertSucceeded().out())
        .contains("1 succeeded, 1 skipped");
    run(
            "hs2p",
            "--config-file",
            yaml,
            "--skip-datetime",
            "--output-dir",
            folder.resolve("drawn"),
            "tiling.read_coordinates_from=" + out.resolve("coordinates"))
        .assertSucceeded();
    assertThat(folder.resolve("drawn/visualization/tiling/later_slide.jpg"))
        .hasSameBinaryContentAs(out.resolve("visualization/tiling/later_slide.jpg"));
  }

  @Test
  void hs2pSamplesClassesIntoFolders() throws IOException {
    labels();
    Path yaml =
        configuration(
            "slide.tif,labels.tif\n",
            """
        tiling:
          params: {spacing: 2, tile_size: 128}
          sampling_params:
            pixel_mapping: [{background: 0}, {stroma: 1}, {tumor: 2}]
            tissue_percentage: [{stroma: null}, {tumor: 0.9}]
        """);
    run("hs2p", "--config-file", yaml, "--sampling", "--skip-datetime").assertSucceeded();

    assertThat(Npy.read(out.resolve("coordinates/tumor/slide.npy")).column("x").toLongs())
        .containsExactly(128, 128, 128);
    assertThat(out.resolve("coordinates/stroma")).doesNotExist();
    assertThat(out.resolve("visualization/sampling/tumor/slide.jpg")).isNotEmptyFile();
  }

  @Test
  void hs2pRefusesBadSettingsBeforeAnyWork() throws IOException {
    Path yaml = configuration("slide.tif,\n", "seed: ${seed}\n");
    run("hs2p", "--config-file", yaml, "tiling.params.overlap=50")
        .assertRefused("tiling.params.overlap must be");
    run("hs2p", "--config-file", yaml, "tiling.params.spacing=${seed}").assertRefused("loop");
    run("hs2p", "--config-file", yaml, "tiling.sampling_params.pixel_mapping=[{../up: 1}]")
        .assertRefused("plain name");
    run("hs2p", "--config-file", configuration("slide.tif,\nother/slide.svs,\n", ""))
        .assertRefused("row 3", "overwrite");
    assertThat(out).doesNotExist();
  }

  @Test
  void damagedHs2pSettingsAreReadOrRefused() throws IOException {
    Path yaml =
        Files.writeString(
            folder.resolve("valid.yaml"),
            "seed: 1\ntiling:\n  params: {spacing: \"${seed}\"}\n  sampling_params:\n    pixel_mapping:\n      - a: 1\n");
    Path list = Files.writeString(folder.resolve("list.csv"), "wsi_path\nslide.tif\n");

    Mutations.assertReadOrRefused(
        yaml,
        folder,
        150,
        file -> new Hs2pRun(new Settings(file, List.of("csv=" + list)), false, out, false));
  }

  @Test
  void hs2pMaskSkipsOnlyWhatIsUpToDate() {
    Function<String, String> with =
        flag ->
            run(
                    "hs2p-mask",
                    "--wsi",
                    folder + "/sl*.tif",
                    "--output-dir",
                    out,
                    "--spacing",
                    4,
                    "--min-size",
                    20,
                    flag)
                .assertSucceeded()
                .out();

    assertThat(with.apply("--compression=lzw")).contains("1 succeeded");
    slide = out.resolve("slide.tif");
    try (LabelImage mask = LabelImage.open(slide)) {
      assertThat(mask.levels()).extracting(BlockGrid::width).containsExactly(256, 128, 64, 32);
      assertThat(mask.storedMpp()).hasValue(4);
      assertThat(mask.read(0, 190, 10, 4, 1)).containsExactly(1, 1, 0, 0);
    }
    assertThat(with.apply("--compression=lzw")).contains("0 succeeded, 1 skipped");
    assertThat(with.apply("--downsample-per-level=3")).contains("1 succeeded");
    run("hs2p-mask", "--wsi", folder.resolve("slide.tif"), "--output-dir", folder, "--spacing", 4)
        .assertRefused("overwrite a slide");
  }
}
