package org.slipstream.learn.sites;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.hipparchus.distribution.continuous.FDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.core.Statistics;
import org.slipstream.learn.bags.Moments;
import org.slipstream.learn.bags.Scaler;
import org.slipstream.learn.bags.Slide;
import org.slipstream.learn.metrics.Vectors;

/**
 * How far from the training slides a slide, or a batch's mean, may lie. Distances count least along
 * the directions in which the training patients vary most. The limits come from patients, and where
 * possible hospitals, that were held out of finding those directions.
 *
 * @param noise the mean squared distance of a patient from their batch's mean
 * @param freedom the degrees of freedom of that distance
 * @param hospitalLimit the largest squared distance of a held-out hospital, less its noise
 * @param gap between two classes; zeros for any other task
 */
@Internal
public record FamiliarRange(
    Scaler scaler,
    Damping whitening,
    double slideLimit,
    double noise,
    double freedom,
    double hospitalLimit,
    int patients,
    float[] gap,
    double positiveShare) {
  /** The share of ordinary slides, and of batches from a known hospital, that is flagged. */
  public static final double FALSE_ALARMS = 0.01;

  private static final double WHITENING = 9;
  private static final int PARTS = 5;

  public static FamiliarRange fit(List<Member> members) {
    Map<String, List<Member>> sites = Member.byOrigin(members);
    List<List<Member>> groups =
        sites.size() > 1
            ? sites.values().stream().sorted(Comparator.comparing(own -> -own.size())).toList()
            : members.stream().map(List::of).toList();
    Spread held = new Spread();
    for (int part = 0; part < Math.min(PARTS, groups.size()); part++) {
      List<Member> others = new ArrayList<>();
      List<List<Member>> own = new ArrayList<>();
      for (int group = 0; group < groups.size(); group++) {
        if (group % PARTS == part) {
          own.add(groups.get(group));
        } else {
          others.addAll(groups.get(group));
        }
      }
      if (others.size() > 1) {
        held.add(
            Ruler.of(others),
            sites.size() > 1 ? own : List.of(own.stream().flatMap(List::stream).toList()),
            sites.size() > 1);
      }
    }
    Ruler ruler = Ruler.of(members);
    return new FamiliarRange(
        ruler.scaler,
        ruler.whitening,
        held.slideLimit(),
        held.noise(),
        held.freedom(),
        held.hospitalLimit(),
        members.size(),
        Vectors.floats(ruler.whitening.apply(Member.classGap(members, ruler.scaler))),
        Member.positiveShare(members));
  }

  /** The share of ordinary new hospitals whose batch is flagged, after training on these. */
  public static double batchFalseAlarms(Collection<Centre> hospitals) {
    long large =
        hospitals.stream().filter(own -> own.patients() >= SiteCorrection.SMALLEST_BATCH).count();
    return hospitals.size() > 1 ? Math.max(FALSE_ALARMS, 1.0 / (large + 1)) : FALSE_ALARMS;
  }

  public boolean excludes(Slide slide) {
    return new Ruler(scaler, whitening).squaredDistance(slide) > slideLimit;
  }

  /**
   * Whether a batch's mean lies further out than its size, any share of positive patients and the
   * differences between the training hospitals explain.
   *
   * @param from the centre to measure from, if not that of training
   */
  public boolean excludes(Centre batch, @Nullable Centre from) {
    double[] offset =
        whitening.apply(
            from == null
                ? scaler.apply(batch.mean())
                : Vectors.plus(scaler.apply(batch.mean()), -1, scaler.apply(from.mean())));
    double[] classGap = Vectors.doubles(gap);
    double squaredGap = Vectors.dot(classGap, classGap);
    double gapError = 0;
    if (squaredGap > 0) {
      double excess =
          Math.max(
              -positiveShare,
              Math.min(1 - positiveShare, Vectors.dot(offset, classGap) / squaredGap));
      Vectors.add(offset, -excess, classGap);
      gapError = CaseMix.gapError(excess, patients, positiveShare);
    }
    double sampling =
        noise
            * (1.0 / batch.patients()
                + 1.0 / (from == null ? patients : from.patients())
                + gapError)
            * new FDistribution(freedom, freedom * Math.max(1, patients - 1))
                .inverseCumulativeProbability(1 - FALSE_ALARMS);
    return batch.patients() >= SiteCorrection.SMALLEST_BATCH
        && noise > 0
        && Vectors.dot(offset, offset) > hospitalLimit + sampling;
  }

  private record Ruler(Scaler scaler, Damping whitening) {
    static Ruler of(List<Member> members) {
      Scaler scaler = Scaler.ofMeans(Member.bags(members));
      return new Ruler(
          scaler,
          Damping.of(
              members.stream().map(own -> scaler.clipped(own.bag().moments().mean())).toList(),
              WHITENING));
    }

    double[] place(Moments moments) {
      return whitening.apply(scaler.clipped(moments.mean()));
    }

    double squaredDistance(Slide slide) {
      double[] place = place(slide.moments());
      return Vectors.dot(place, place);
    }
  }

  /** Gathers the distances of held-out slides and hospitals. */
  private static final class Spread {
    private final List<Double> slides = new ArrayList<>();
    private final List<Centred> hospitals = new ArrayList<>();
    private double squares;
    private int freePatients;
    private double products;
    private int pairs;

    private record Centred(double squaredDistance, int patients) {}

    void add(Ruler ruler, List<List<Member>> groups, boolean areHospitals) {
      for (List<Member> group : groups) {
        group.stream()
            .flatMap(own -> own.bag().slides().stream())
            .forEach(slide -> slides.add(ruler.squaredDistance(slide)));
        List<double[]> places =
            group.stream().map(own -> ruler.place(own.bag().moments())).toList();
        double[] mean = Vectors.mean(places);
        List<double[]> residuals =
            places.stream().map(place -> Vectors.plus(place, -1, mean)).toList();
        residuals.forEach(own -> squares += Vectors.dot(own, own));
        freePatients += group.size() - 1;
        for (int i = 1; i < residuals.size(); i++, pairs++) {
          products += Math.pow(Vectors.dot(residuals.get(i - 1), residuals.get(i)), 2);
        }
        if (areHospitals && group.size() >= SiteCorrection.SMALLEST_BATCH) {
          double[] offset = ruler.whitening.apply(Member.mean(group, ruler.scaler));
          hospitals.add(new Centred(Vectors.dot(offset, offset), group.size()));
        }
      }
    }

    /** A conformal quantile; a sample too small to have one gets a log-normal bound. */
    double slideLimit() {
      double[] distances =
          slides.stream().mapToDouble(Double::doubleValue).filter(own -> own > 0).toArray();
      int count = distances.length;
      if (count < 3) {
        return Double.MAX_VALUE;
      }
      double rank = ((1 - FALSE_ALARMS) * (count + 1) - 1) / (count - 1);
      if (rank <= 1) {
        return Statistics.quantile(distances, rank);
      }
      double[] logs = Arrays.stream(distances).map(Math::log).toArray();
      double reach =
          new TDistribution(count - 1).inverseCumulativeProbability(1 - FALSE_ALARMS)
              * Math.sqrt(StatUtils.variance(logs) * (1 + 1.0 / count));
      return Math.max(Math.exp(StatUtils.mean(logs) + reach), StatUtils.max(distances));
    }

    double noise() {
      return freePatients == 0 ? 0 : squares / freePatients;
    }

    /** Satterthwaite's. */
    double freedom() {
      return products > 0 ? Math.max(1, noise() * noise() * pairs / products) : 1;
    }

    double hospitalLimit() {
      return hospitals.stream()
          .mapToDouble(own -> own.squaredDistance - noise() / own.patients)
          .reduce(0, Math::max);
    }
  }
}
