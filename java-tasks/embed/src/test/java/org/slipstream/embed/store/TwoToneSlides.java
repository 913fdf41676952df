package org.slipstream.embed.store;

import java.nio.file.Path;
import java.util.Random;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.embed.cli.EmbedMain;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.tiff.PyramidWriter;

/** Simulated slides at 0.5 µm: pink tissue left of {@link #BORDER}, purple right of it. */
public final class TwoToneSlides {
  public static final int BORDER = 768;

  /** The tissue is four by three tiles of 256 pixels, inside a margin of one. */
  public static final int TILES = 12;

  /** The default segmenter takes their flat colours for ink. */
  public static final String SEGMENTER = "--segmenter=otsu";

  private static final int WIDTH = 1536;
  private static final int HEIGHT = 1280;
  private static final int MARGIN = 256;

  private TwoToneSlides() {}

  public static Path write(Path file, long seed) {
    PyramidWriter.colour(WIDTH, HEIGHT, 0.5)
        .write(
            file,
            (left, top, width, height) -> {
              Random random = new Random(seed * 1_000_003 + left * 1009L + top);
              RgbImage block = RgbImage.white(width, height);
              for (int y = Math.max(top, MARGIN);
                  y < Math.min(top + height, HEIGHT - MARGIN);
                  y++) {
                for (int x = Math.max(left, MARGIN);
                    x < Math.min(left + width, WIDTH - MARGIN);
                    x++) {
                  int stain = x < BORDER ? 0xd070a8 : 0x8040a0;
                  block.set(x - left, y - top, stain + 0x010101 * random.nextInt(40));
                }
              }
              return block.pixels();
            });
    return file;
  }

  /** Writes slides a and b, embeds them by colour and texture, and returns the stores' folder. */
  public static Path embedded(Path folder) {
    write(folder.resolve("a.tiff"), 1);
    write(folder.resolve("b.tiff"), 2);
    Path stores = folder.resolve("stores");
    CommandRun.of(
            EmbedMain.CLI,
            "embed-tiles",
            SEGMENTER,
            "--slide-path",
            folder,
            "--output-dir",
            stores,
            "--model",
            "colour-texture")
        .assertSucceeded();
    return stores;
  }
}
