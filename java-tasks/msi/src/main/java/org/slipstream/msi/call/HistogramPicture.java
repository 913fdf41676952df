package org.slipstream.msi.call;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.slipstream.core.figure.Axis;
import org.slipstream.core.figure.Colours;
import org.slipstream.core.figure.Plot;
import org.slipstream.core.figure.Svg;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.core.results.ReadsCall.LocusEvidence;
import org.slipstream.core.results.ReadsCall.MarkerEvidence;

/** Draws the tumour's lengths beside what it was compared with: the markers, then other loci. */
final class HistogramPicture {
  private static final int COLUMNS = 3;
  private static final int WIDTH = 260;
  private static final int HEIGHT = 110;

  private HistogramPicture() {}

  static void write(Path file, ReadsCall call) {
    List<Svg> charts = new ArrayList<>();
    Set<String> drawn = new HashSet<>();
    for (MarkerEvidence marker : call.markers()) {
      drawn.add(place(marker.locus()));
      charts.add(chart(marker.name(), marker.state(), marker.locus()));
    }
    for (LocusEvidence locus : call.evidence()) {
      if (drawn.add(place(locus))) {
        charts.add(chart(place(locus), locus.unstable() ? "unstable" : "stable", locus));
      }
    }
    if (charts.isEmpty()) {
      charts.add(
          new Svg(WIDTH, HEIGHT)
              .text(WIDTH / 2.0, HEIGHT / 2.0, "No locus could be used.", Svg.Lettering.CENTRE));
    }
    Svg.grid(charts, COLUMNS).write(file);
  }

  private static String place(LocusEvidence locus) {
    return locus.contig() + ":" + locus.start();
  }

  private static Svg chart(String name, String state, LocusEvidence locus) {
    double[] tumor = percentages(Arrays.stream(locus.tumor()).asDoubleStream().toArray());
    double[] stable = percentages(locus.reference());
    double tallest =
        DoubleStream.concat(Arrays.stream(tumor), Arrays.stream(stable)).max().orElse(1);
    int first = locus.firstLength();
    double[] lengths = IntStream.range(first, first + tumor.length).asDoubleStream().toArray();
    return new Plot(
            "%s %s×%d, %s".formatted(name, locus.unit(), locus.repeats(), state),
            Axis.ofWholeNumbers("Repeat units", first, first + tumor.length - 1),
            new Axis("% of reads", 0, tallest),
            WIDTH,
            HEIGHT)
        .bars(
            "tumour, " + Arrays.stream(locus.tumor()).sum() + " reads", Colours.MSI, lengths, tumor)
        .bars(locus.referenceKind(), Colours.GREY, lengths, stable)
        .draw();
  }

  private static double[] percentages(double[] counts) {
    double total = Arrays.stream(counts).sum();
    return Arrays.stream(counts).map(count -> total > 0 ? 100 * count / total : 0).toArray();
  }
}
