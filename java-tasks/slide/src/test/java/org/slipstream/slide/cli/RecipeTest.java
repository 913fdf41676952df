package org.slipstream.slide.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.TestSlides;
import org.slipstream.slide.image.PlainImages;
import org.slipstream.slide.tiff.Compression;
import org.slipstream.slide.tile.TileList;

class RecipeTest {
  @TempDir private Path folder;

  private CommandRun run(String command, String output, String flags) {
    Path slide = folder.resolve("s.tif");
    if (!Files.exists(slide)) {
      TestSlides.write(
          slide,
          TestSlides.paint(
              512,
              512,
              (x, y) -> x > 400 ? 0xf0f0f0 : (x / 4 + y / 4) % 2 == 0 ? 0xd070a8 : 0x603080),
          2,
          Compression.NONE);
    }
    return CommandRun.of(
        SlideMain.CLI,
        Stream.concat(
                Stream.of(command, "--slide", slide, "--output", folder.resolve(output)),
                Stream.of(flags.replace("DIR", folder.toString()).split(" ")))
            .toArray());
  }

  @Test
  void aRecordedRecipeGivesTheSameTilesInTwoSteps() {
    String size = "--spacing 2 --tile_size 64 ";
    run(
            "tile",
            "first",
            size + "--min-blob 100 --overlap 0.5 --drop-white --no-padding --max_tiles 20 --seed 7")
        .assertSucceeded();
    TileList first = TileList.read(folder.resolve("first/tiles.csv"));
    assertThat(first.count()).isEqualTo(20);
    assertThat(first.recipe().describe())
        .isEqualTo(
            "drop_white 220, max_tiles 20, min_blob 100, no_padding true, overlap 0.5, seed 7, segmenter density");

    String recipe = "--recipe " + first.recipe().describe().replace(", ", ",").replace(' ', '=');
    run("segment", "again", recipe).assertSucceeded();
    run("tile", "again", size + recipe + " --mask DIR/again/mask.tif").assertSucceeded();
    assertThat(folder.resolve("again/tiles.csv"))
        .hasSameTextualContentAs(folder.resolve("first/tiles.csv"));
    assertThat(folder.resolve("again/tiles.json"))
        .hasSameTextualContentAs(folder.resolve("first/tiles.json"));

    run("tile", "other", size + "--recipe overlap=0.5 --mask DIR/again/mask.tif")
        .assertRefused("segmenter density, not otsu");
    assertThat(run("tile", "other", "--recipe sharpen=2").err()).contains("sharpen=2");
  }

  @Test
  void listedTilesAreCutFromEachSlideThatIsThere() throws IOException {
    run("tile", "results/slides/a", "--spacing 2 --size 64").assertSucceeded();
    Path wanted =
        Files.writeString(
            folder.resolve("wanted.csv"), "slide_id,x,y,extent\na,448,0,\na,0,64,32\ngone,0,0,\n");

    assertThat(
            CommandRun.of(
                    SlideMain.CLI,
                    "cut-tiles",
                    "--tiles",
                    wanted,
                    "--results",
                    folder.resolve("results"),
                    "--output",
                    folder.resolve("cut"))
                .assertSucceeded()
                .err())
        .contains("no segmented slide gone");
    assertThat(TestSlides.mean(RgbImage.of(PlainImages.read(folder.resolve("cut/a/448_0.jpg"))), 1))
        .isCloseTo(0xf0, within(1.0));
    assertThat(TestSlides.mean(RgbImage.of(PlainImages.read(folder.resolve("cut/a/0_64.jpg"))), 1))
        .isCloseTo(0x50, within(2.0));
  }
}
