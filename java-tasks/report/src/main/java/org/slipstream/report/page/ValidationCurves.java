package org.slipstream.report.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Statistics;
import org.slipstream.core.results.ModelCard.HeldOut;

/**
 * How a slide model did on held-out patients, ready to draw. It names no patient, since a saved
 * model's patients are not this run's.
 *
 * @param points one for each distinct threshold, from calling nobody MSI to calling everybody
 */
record ValidationCurves(int msi, int mss, List<OperatingPoint> points, List<Bin> calibration) {
  private static final int MOST_BINS = 10;
  private static final int FEWEST_BINS = 3;
  private static final int PATIENTS_PER_BIN = 10;

  /** The patients of each class whose probability is at least the threshold. */
  record OperatingPoint(double threshold, int msi, int mss) {}

  /** Patients of similar probability, and the share of them that is MSI, with its 95% interval. */
  record Bin(int patients, double predicted, double observed, double low, double high) {}

  /** Null unless both classes were held out. */
  static @Nullable ValidationCurves of(List<HeldOut> heldOut) {
    int msi = (int) heldOut.stream().filter(HeldOut::msi).count();
    if (msi == 0 || msi == heldOut.size()) {
      return null;
    }
    List<HeldOut> ranked =
        heldOut.stream()
            .sorted(Comparator.comparingDouble(HeldOut::probability).reversed())
            .toList();
    return new ValidationCurves(msi, heldOut.size() - msi, points(ranked), calibration(ranked));
  }

  private static List<OperatingPoint> points(List<HeldOut> ranked) {
    List<OperatingPoint> points = new ArrayList<>(List.of(new OperatingPoint(1, 0, 0)));
    int msi = 0;
    for (int i = 0; i < ranked.size(); i++) {
      msi += ranked.get(i).msi() ? 1 : 0;
      if (endsTie(ranked, i)) {
        points.add(new OperatingPoint(ranked.get(i).probability(), msi, i + 1 - msi));
      }
    }
    return points;
  }

  /** Bins of about equal size, since probabilities crowd near 0 and 1. */
  private static List<Bin> calibration(List<HeldOut> ranked) {
    int wanted = Math.max(FEWEST_BINS, Math.min(MOST_BINS, ranked.size() / PATIENTS_PER_BIN));
    List<Bin> bins = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= ranked.size(); end++) {
      if ((long) end * wanted >= (long) ranked.size() * (bins.size() + 1)
          && endsTie(ranked, end - 1)) {
        bins.add(0, bin(ranked.subList(start, end)));
        start = end;
      }
    }
    return bins;
  }

  private static boolean endsTie(List<HeldOut> ranked, int index) {
    return index + 1 == ranked.size()
        || ranked.get(index + 1).probability() != ranked.get(index).probability();
  }

  private static Bin bin(List<HeldOut> patients) {
    int size = patients.size();
    int msi = (int) patients.stream().filter(HeldOut::msi).count();
    Statistics.Interval interval = Statistics.wilson(msi, size);
    double predicted = patients.stream().mapToDouble(HeldOut::probability).sum() / size;
    return new Bin(size, predicted, (double) msi / size, interval.low(), interval.high());
  }
}
