package org.slipstream.msi.mimsi;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.slipstream.core.figure.ColourMap;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.mimsi.CaseVectors;
import org.slipstream.core.mimsi.ReadRows;
import org.slipstream.core.mimsi.ReadVector;
import org.slipstream.core.mimsi.SampledBag;

/** Draws loci as the network sees them: a page each, with a heat map for each channel. */
public final class LocusPictures {
  private static final List<String> TITLES =
      List.of("CIGAR operation", "Mapping quality", "Reverse strand");
  private static final List<String> OPERATIONS =
      List.of("match", "insertion", "deletion", "skip", "soft clip", "hard clip", "pad", "=", "X");
  private static final int MOST_KEYS = 9;

  private static final int PAGE_WIDTH = 842;
  private static final int PAGE_HEIGHT = 595;
  private static final int LEFT = 75;
  private static final int BOTTOM = 50;
  private static final int MAP_WIDTH = 160;
  private static final int MAP_PITCH = 250;
  private static final int HALF_HEIGHT = 220;
  private static final int GAP = 4;
  private static final int TOP = BOTTOM + 2 * HALF_HEIGHT + GAP;

  private final CaseVectors vectors;
  private final int coverage;
  private final SampledBag bag;

  public LocusPictures(CaseVectors vectors, int coverage, long seed) {
    this.vectors = vectors;
    this.coverage = coverage;
    bag = new SampledBag(vectors.vectors(), coverage, new Random(seed));
  }

  /** Draws the loci that have these positions among the case's sites. */
  public void write(Path pdf, List<Integer> loci) {
    AtomicFiles.writeBytes(
        pdf,
        out -> {
          PdfDocument document = new PdfDocument(PAGE_WIDTH, PAGE_HEIGHT);
          for (int locus : loci) {
            drawPage(document, locus);
          }
          document.writeTo(out);
        });
  }

  private void drawPage(PdfDocument page, int locus) throws IOException {
    ReadVector vector = vectors.vectors().get(locus);
    page.text(LEFT, TOP + 62, 16, "Site " + vectors.sites().get(locus));
    page.text(
        LEFT,
        TOP + 44,
        10,
        "%d reads each, drawn with replacement from %d of the tumour and %d of the normal."
                .formatted(coverage, vector.tumor().count(), vector.normal().count())
            + " Columns after the first %d are padding.".formatted(vector.width()));
    page.text(LEFT - 50, TOP - HALF_HEIGHT / 2, 11, "Tumour");
    page.text(LEFT - 50, BOTTOM + HALF_HEIGHT / 2, 11, "Normal");
    for (int channel = 0; channel < ReadRows.CHANNELS; channel++) {
      drawMap(page, locus, channel);
    }
    page.endPage();
  }

  /** Each map has its own scale, so it looks the same before and after standardising. */
  private void drawMap(PdfDocument page, int locus, int channel) throws IOException {
    int left = LEFT + channel * MAP_PITCH;
    int[] levels =
        IntStream.range(0, bag.height() * ReadRows.MOST_WIDTH)
            .map(at -> bag.value(locus, at % bag.height(), at / bag.height(), channel))
            .distinct()
            .sorted()
            .toArray();
    page.text(left, TOP + 8, 12, TITLES.get(channel));
    page.picture(left, TOP - HALF_HEIGHT, MAP_WIDTH, HALF_HEIGHT, half(locus, channel, 0, levels));
    page.picture(left, BOTTOM, MAP_WIDTH, HALF_HEIGHT, half(locus, channel, coverage, levels));
    for (int column = 0; column <= ReadRows.MOST_WIDTH; column += 10) {
      int x = left + column * MAP_WIDTH / ReadRows.MOST_WIDTH;
      page.text(x - 4, BOTTOM - 12, 9, Integer.toString(column));
    }
    int keys = Math.min(levels.length, MOST_KEYS);
    for (int key = 0; key < keys; key++) {
      int level = levels[key * (levels.length - 1) / Math.max(1, keys - 1)];
      int y = TOP - 10 - 14 * key;
      page.picture(left + MAP_WIDTH + 6, y, 10, 10, new int[][] {{colour(level, levels)}});
      page.text(left + MAP_WIDTH + 20, y + 2, 9, channel == 0 ? OPERATIONS.get(level) : "" + level);
    }
  }

  private int[][] half(int locus, int channel, int firstRow, int[] levels) {
    int[][] pixels = new int[coverage][ReadRows.MOST_WIDTH];
    for (int row = 0; row < coverage; row++) {
      for (int column = 0; column < ReadRows.MOST_WIDTH; column++) {
        pixels[row][column] = colour(bag.value(locus, firstRow + row, column, channel), levels);
      }
    }
    return pixels;
  }

  private static int colour(int level, int[] levels) {
    int range = Math.max(1, levels[levels.length - 1] - levels[0]);
    return ColourMap.VIRIDIS.rgb((double) (level - levels[0]) / range);
  }
}
