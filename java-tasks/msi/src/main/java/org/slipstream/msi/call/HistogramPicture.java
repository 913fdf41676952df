package org.slipstream.msi.call;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.io.Markup;
import org.slipstream.core.results.ReadsCall.LocusEvidence;

/** Draws the tumour's lengths beside what it was compared with, a small chart per locus. */
final class HistogramPicture {
  private static final int COLUMNS = 3;
  private static final int WIDTH = 300;
  private static final int HEIGHT = 170;
  private static final int PADDING = 16;
  private static final int BAR_HEIGHT = 95;
  private static final int AXIS = 140;
  private static final int MOST_LABELS = 10;
  private static final String TUMOR = "#c2410c";
  private static final String STABLE = "#64748b";

  private final StringBuilder svg = new StringBuilder();

  private HistogramPicture() {}

  static void write(Path file, List<LocusEvidence> loci) {
    HistogramPicture picture = new HistogramPicture();
    picture.add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif'"
            + " font-size='11'><rect width='100%%' height='100%%' fill='white'/>",
        COLUMNS * WIDTH, Math.max(1, (loci.size() + COLUMNS - 1) / COLUMNS) * HEIGHT);
    if (loci.isEmpty()) {
      picture.add("<text x='%d' y='%d'>No locus could be used.</text>", PADDING, PADDING);
    }
    for (int i = 0; i < loci.size(); i++) {
      picture.add(
          "<g transform='translate(%d %d)'>", i % COLUMNS * WIDTH + PADDING, i / COLUMNS * HEIGHT);
      picture.chart(loci.get(i));
      picture.add("</g>");
    }
    picture.add("</svg>");
    AtomicFiles.writeText(file, out -> out.append(picture.svg));
  }

  private void chart(LocusEvidence locus) {
    double[] tumor = shares(Arrays.stream(locus.tumor()).asDoubleStream().toArray());
    double[] stable = shares(locus.reference());
    double tallest =
        Math.max(Arrays.stream(tumor).max().orElse(1), Arrays.stream(stable).max().orElse(1));
    add(
        "<text y='20' font-weight='bold'>%s:%d %s&#215;%d, %s</text>",
        escaped(locus.contig()),
        locus.start(),
        escaped(locus.unit()),
        locus.repeats(),
        locus.unstable() ? "unstable" : "stable");
    add(
        "<text y='34'><tspan fill='%s'>&#9632; tumour, %d reads</tspan>"
            + " <tspan fill='%s'>&#9632; %s</tspan></text>",
        TUMOR, Arrays.stream(locus.tumor()).sum(), STABLE, locus.referenceKind());
    double slot = (double) (WIDTH - 2 * PADDING) / tumor.length;
    for (int i = 0; i < tumor.length; i++) {
      bar(slot * (i + 0.1), slot * 0.4, tumor[i] / tallest, TUMOR);
      bar(slot * (i + 0.5), slot * 0.4, stable[i] / tallest, STABLE);
      if (i % (tumor.length / MOST_LABELS + 1) == 0) {
        add(
            "<text x='%.1f' y='%d' text-anchor='middle'>%d</text>",
            slot * (i + 0.5), AXIS + 13, locus.firstLength() + i);
      }
    }
    add("<path d='M0 %dh%d' stroke='black'/>", AXIS, WIDTH - 2 * PADDING);
  }

  private void bar(double x, double width, double share, String colour) {
    if (share > 0) {
      svg.append("<rect x='").append(tenths(x)).append("' width='").append(tenths(width));
      svg.append("' y='").append(tenths(AXIS - share * BAR_HEIGHT));
      svg.append("' height='").append(tenths(share * BAR_HEIGHT));
      svg.append("' fill='").append(colour).append("'/>\n");
    }
  }

  private static double tenths(double value) {
    return Math.rint(10 * value) / 10;
  }

  private static double[] shares(double[] counts) {
    double total = Arrays.stream(counts).sum();
    return Arrays.stream(counts).map(count -> total > 0 ? count / total : 0).toArray();
  }

  private static String escaped(String text) {
    return Markup.escape(text.replaceAll("\\p{Cntrl}", "?"));
  }

  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
