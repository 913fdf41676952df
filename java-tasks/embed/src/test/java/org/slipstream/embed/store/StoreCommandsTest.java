package org.slipstream.embed.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.features.TileFeatures;
import org.slipstream.core.io.Folders;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.core.table.TableReader;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.core.testing.TestFiles;
import org.slipstream.embed.cli.EmbedMain;
import org.slipstream.slide.cli.SlideMain;
import org.slipstream.slide.tile.TileList;

class StoreCommandsTest {
  private static final String ENCODER = "colour-texture";

  @TempDir Path folder;
  private Path slide;
  private Path stores;
  private SlideFolder store;

  @BeforeEach
  void writeSlide() {
    slide = TwoToneSlides.write(folder.resolve("a.tiff"), 1);
    stores = folder.resolve("my stores");
    store = new SlideFolder(stores.resolve("a"));
  }

  private CommandRun run(String command, Object... more) {
    Stream<Object> common =
        Stream.of(command, "--slide-path", folder, "--output-dir", stores, "--model", ENCODER);
    if (!List.of(more).contains("--segmenter")) {
      common = Stream.concat(common, Stream.of(TwoToneSlides.SEGMENTER));
    }
    return CommandRun.of(EmbedMain.CLI, Stream.concat(common, Stream.of(more)).toArray());
  }

  private List<String> statuses() {
    return TableReader.requiring("slide_id").read(stores.resolve("slide_status.csv")).stream()
        .map(row -> row.text("slide_id") + " " + row.text("task") + " " + row.text("state"))
        .toList();
  }

  private Path pipelineFolder() {
    Path output = folder.resolve("results/slides/a");
    CommandRun.of(
            SlideMain.CLI, "segment", TwoToneSlides.SEGMENTER, "--slide", slide, "--output", output)
        .assertSucceeded();
    CommandRun.of(
            SlideMain.CLI,
            "tile",
            "--slide",
            slide,
            "--output",
            output,
            "--mask",
            output.resolve("mask.tif"))
        .assertSucceeded();
    CommandRun.of(
            EmbedMain.CLI,
            "embed",
            "--slide",
            slide,
            "--tiles",
            output.resolve("tiles.csv"),
            "--encoder",
            ENCODER,
            "--output",
            output.resolve(ENCODER + ".features.arrow"))
        .assertSucceeded();
    return output;
  }

  @Test
  void aStoreHoldsThePipelinesFilesAndCanContinueThem() {
    Path pipeline = pipelineFolder();
    run("embed-tiles").assertSucceeded();
    assertThat(TileFeatures.read(store.features(ENCODER)).tiles()).isEqualTo(TwoToneSlides.TILES);
    assertThat(Folders.list(pipeline))
        .hasSizeGreaterThan(8)
        .allSatisfy(
            file ->
                assertThat(store.folder().resolve(file.getFileName()))
                    .hasSameBinaryContentAs(file));
    stores = pipeline.getParent();
    run("embed-tiles").assertSucceeded();
    assertThat(statuses()).containsExactly("a colour-texture skipped");
  }

  @Test
  void aSecondEncoderGetsItsOwnTilesAndLeavesTheFirstAlone() throws IOException {
    run("embed-tiles").assertSucceeded();
    Files.setLastModifiedTime(store.features(ENCODER), FileTime.fromMillis(0));
    Path small =
        Files.writeString(
            folder.resolve("small.json"),
            "{\"name\": \"small\", \"base\": \"colour-texture\", \"tile_size\": 128}");
    run("embed-tiles", "--model", small, "--device-map", "small=cpu").assertSucceeded();
    assertThat(statuses()).containsExactly("a colour-texture skipped", "a small ok");
    assertThat(Files.getLastModifiedTime(store.features(ENCODER)).toMillis()).isZero();
    assertThat(TileFeatures.read(store.features("small")).tiles())
        .isEqualTo(4 * TwoToneSlides.TILES);
    assertThat(store.folder().resolve("tiles-128px-0.5um/tiles.csv")).exists();
  }

  @Test
  void aBadSlideIsRecordedAndTheRestFinish() throws IOException {
    Files.writeString(folder.resolve("0broken.svs"), "not a slide");
    run("embed-tiles", "--n-parallel", 2).assertRefused("0broken.svs");
    assertThat(statuses()).containsExactly("0broken colour-texture failed", "a colour-texture ok");
  }

  @Test
  void whereverARunWasKilledTheNextOneGivesTheSameFeatures() throws IOException {
    run("embed-tiles").assertSucceeded();
    byte[] whole = Files.readAllBytes(store.features(ENCODER));
    List<String> lastWrittenFirst =
        List.of(ENCODER + ".features.arrow", "tiles.csv", "tiles.json", "slide.json", "mask.tif");
    for (int lost = 1; lost <= lastWrittenFirst.size(); lost++) {
      lastWrittenFirst
          .subList(0, lost)
          .forEach(name -> Folders.delete(store.folder().resolve(name)));
      run("embed-tiles").assertSucceeded();
      assertThat(statuses()).containsExactly("a colour-texture ok");
      assertThat(store.features(ENCODER)).hasBinaryContent(whole);
    }
  }

  @Test
  void otherSettingsAreRefusedUnlessTheyMayOverwrite() {
    run("embed-tiles").assertSucceeded();
    run("embed-tiles", "--segmenter", "none").assertRefused("segmenter otsu", "--overwrite");
    run("embed-tiles", "--mpp", 0.25).assertRefused("at 0.5 µm per pixel");
    run("embed-tiles", "--min-tissue", 0.9).assertRefused("tissue share of 0.25");
    run("embed-tiles", "--tile-size", 128).assertRefused("256 px", "128 px");
    assertThat(TileFeatures.read(store.features(ENCODER)).tiles()).isEqualTo(TwoToneSlides.TILES);
    run("embed-tiles", "--segmenter", "none", "--overwrite").assertSucceeded();
    assertThat(TileFeatures.read(store.features(ENCODER)).tiles()).isEqualTo(6 * 5);
    assertThat(store.folder().resolve("tiles-128px-0.5um")).doesNotExist();
  }

  @Test
  void aMovedSlideIsRecognisedAndAnotherOfItsNameIsNot() throws IOException {
    run("embed-tiles").assertSucceeded();
    Path moved = Files.move(slide, folder.resolve("a.tif"));
    run("embed-tiles").assertSucceeded();
    assertThat(Stores.slideFile(store)).contains(moved.toRealPath());
    TwoToneSlides.write(moved, 2);
    run("embed-tiles").assertRefused("from another slide");
  }

  @Test
  void featuresThatWereCutShortAreNotTakenAsDone() throws IOException {
    run("embed-tiles").assertSucceeded();
    Path file = store.features(ENCODER);
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 900));
    run("embed-tiles").assertRefused("cut short", "--overwrite");
    run("embed-tiles", "--overwrite").assertSucceeded();
    assertThat(TileFeatures.read(store.features(ENCODER)).tiles()).isEqualTo(TwoToneSlides.TILES);
  }

  @Test
  void deletingTilesTakesOnlySavedPixelsAndOnlyWhenConfirmed() throws IOException {
    run("segment-and-tile", "--tile-size", 512, "--save-tiles").assertSucceeded();
    assertThat(statuses()).containsExactly("a 256px-0.5um ok", "a 512px-0.5um ok");
    Path own = Files.writeString(store.folder().resolve("tiles/notes.txt"), "mine");
    assertThat(CommandRun.of(EmbedMain.CLI, "delete-tiles", "--store-path", stores).out())
        .contains("--yes");
    assertThat(Stores.savedTiles(store)).hasSizeGreaterThan(TwoToneSlides.TILES);
    CommandRun.of(EmbedMain.CLI, "delete-tiles", "--store-path", store.folder(), "--yes")
        .assertSucceeded();
    assertThat(Stores.savedTiles(store)).isEmpty();
    assertThat(List.of(own, store.firstTiling().tiles())).allMatch(Files::exists);
  }

  @Test
  void aUsersMaskDecidesTheTilesAndIsNeverReplaced() throws IOException {
    String square =
        "{\"type\": \"Polygon\", \"coordinates\": [[[256,256],[768,256],[768,512],[256,512],[256,256]]]}";
    Files.writeString(folder.resolve("m.geojson"), square);
    Path list = Files.writeString(folder.resolve("list.csv"), "slide,mask\na.tiff,m.geojson\n");
    Object[] command = {"segment-and-tile", "--slide-path", list, "--output-dir", stores};
    CommandRun.of(EmbedMain.CLI, command).assertSucceeded();
    assertThat(TileList.read(store.firstTiling().tiles()).count()).isEqualTo(2);
    Files.writeString(folder.resolve("m.geojson"), square.replace("768", "512"));
    CommandRun.of(EmbedMain.CLI, command).assertRefused("another mask");
    Files.writeString(list, "slide,mask\na.tiff,my stores/a/tissue.geojson\n");
    CommandRun.of(EmbedMain.CLI, command).assertRefused("lies in the store");
  }

  @Test
  void badFlagsStopTheRunBeforeAnythingIsWritten() {
    run("embed-tiles", "--device-map", "conch=cpu").assertRefused("conch", ENCODER);
    run("embed-tiles", "--gpu", 99).assertRefused("not available");
    run("embed-tiles", "--model", "resnet18", "--weights", folder).assertRefused("resnet18");
    assertThat(stores).doesNotExist();
  }

  @Test
  void opensVersionOne() {
    assertThat(StoreSource.read(TestFiles.beside(getClass(), "store-v1.json")))
        .contains(new StoreSource("/data/a.svs", "00ff", null, 0.25));
  }

  @Test
  void featuresOfAnotherStainAreNotTakenAsDone() {
    run("embed-tiles").assertSucceeded();
    run("embed-tiles", "--stain", "reinhard").assertRefused("stain reinhard", "--overwrite");
    run("embed-tiles", "--stain", "reinhard", "--overwrite").assertSucceeded();
    run("embed-tiles", "--stain", "reinhard").assertSucceeded();
    assertThat(statuses()).containsExactly("a colour-texture skipped");
  }
}
