package org.slipstream.learn.sites;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.learn.bags.Bag;
import org.slipstream.learn.bags.Scaler;
import org.slipstream.learn.fit.Target;
import org.slipstream.learn.metrics.Estimates;
import org.slipstream.learn.metrics.Order;
import org.slipstream.learn.metrics.Ranking;
import org.slipstream.learn.metrics.Statistic;
import org.slipstream.learn.metrics.Vectors;

/**
 * Takes a hospital's mark out of a slide's features, by moving all its tiles alike. The slide's
 * mean is damped along the directions in which the training hospitals differ, which needs no other
 * slide. What is left of its hospital's offset is then removed, as far as that stands out from the
 * noise of a mean of so many patients. Neither step needs a new patient's label.
 *
 * @param scaler of the patients' means within their hospitals; all else is in its units
 * @param noise the mean squared distance of a patient from their hospital's mean, after damping
 * @param moves of the training hospitals
 * @param automatic false leaves slides as they are until the model is adapted
 */
@Internal
public record SiteCorrection(
    Scaler scaler,
    Damping damping,
    double noise,
    @Nullable CaseMix caseMix,
    Map<String, float[]> moves,
    boolean automatic) {
  /** A smaller batch says more of its patients than of its hospital. */
  public static final int SMALLEST_BATCH = 5;

  /** Halves a direction along which hospitals vary as much as patients do in one feature. */
  private static final double STRENGTH = 3;

  private static final int PARTS = 5;
  private static final double LEAST_SHARE_WITHIN = 0.01;

  /** A hospital of this many patients counts half in finding the directions. */
  private static final double HALF_WEIGHT_PATIENTS = 3;

  /** Training hospitals' labels are known, so their case mix is not taken for their mark. */
  public static SiteCorrection fit(List<Member> members, boolean automatic) {
    Map<String, List<Member>> sites = Member.byOrigin(members);
    Scaler scaler = withinSites(members, sites.values(), automatic);
    double[] gap = Member.classGap(members, scaler);
    double share = Member.positiveShare(members);
    Map<String, double[]> offsets = new TreeMap<>();
    List<double[]> weighted = new ArrayList<>();
    sites.forEach(
        (name, own) -> {
          double[] offset =
              Vectors.plus(Member.mean(own, scaler), share - Member.positiveShare(own), gap);
          offsets.put(name, offset);
          weighted.add(Vectors.times(own.size() / (own.size() + HALF_WEIGHT_PATIENTS), offset));
        });
    List<double[]> centred =
        members.stream()
            .map(
                own ->
                    Vectors.plus(
                        scaler.apply(own.bag().moments().mean()),
                        -1,
                        Objects.requireNonNull(offsets.get(own.origin()))))
            .toList();
    Damping damping =
        automatic && sites.size() > 1
            ? harmless(Damping.of(weighted, STRENGTH), centred, members)
            : Damping.NONE;
    List<double[]> residuals = centred.stream().map(damping::apply).toList();
    double noise =
        residuals.stream().mapToDouble(own -> Vectors.dot(own, own)).sum()
            / Math.max(1, members.size() - sites.size());
    Map<String, float[]> moves = new TreeMap<>();
    sites.forEach(
        (name, own) -> {
          // Beside named hospitals, patients without one may come from any.
          if (!name.isEmpty() || sites.size() == 1) {
            double[] offset = damping.apply(Objects.requireNonNull(offsets.get(name)));
            moves.put(name, Vectors.floats(shrunk(offset, noise, own.size(), 0)));
          }
        });
    return new SiteCorrection(
        scaler,
        damping,
        noise,
        CaseMix.fit(damping.apply(gap), residuals, members),
        moves,
        automatic);
  }

  /** A feature in which hospitals differ much must not count less for that. */
  private static Scaler withinSites(
      List<Member> members, Collection<List<Member>> sites, boolean automatic) {
    Scaler total = Scaler.ofMeans(Member.bags(members));
    if (!automatic || sites.size() == 1 || 2 * sites.size() > members.size()) {
      return total;
    }
    double[] shares = new double[total.scale().length];
    for (List<Member> site : sites) {
      double[] mean = Member.mean(site, total);
      for (Member own : site) {
        double[] row = total.apply(own.bag().moments().mean());
        Arrays.setAll(
            shares,
            j -> shares[j] + Math.pow(row[j] - mean[j], 2) / (members.size() - sites.size()));
      }
    }
    Arrays.setAll(
        shares, j -> total.scale()[j] / Math.sqrt(Math.max(shares[j], LEAST_SHARE_WITHIN)));
    return new Scaler(total.mean(), Vectors.floats(shares));
  }

  /**
   * Where hospitals differ just as the classes do, damping would cost the signal, and is left out.
   */
  private static Damping harmless(Damping damping, List<double[]> rows, List<Member> members) {
    List<Target> targets = members.stream().map(Member::target).toList();
    if (Arrays.stream(Target.labels(targets)).max().orElse(0) != 1) {
      return damping;
    }
    Statistic damped = heldOutAuroc(rows.stream().map(damping::apply).toList(), targets);
    return Estimates.lead(heldOutAuroc(rows, targets), damped, rows.size(), 1) > 0
        ? Damping.NONE
        : damping;
  }

  private static Statistic heldOutAuroc(List<double[]> rows, List<Target> targets) {
    int[] order = Order.ascending(targets.stream().mapToDouble(Target::label).toArray());
    double[] scores = new double[order.length];
    for (int part = 0; part < Math.min(PARTS, order.length); part++) {
      int held = part;
      int[] others =
          IntStream.range(0, order.length)
              .filter(place -> place % PARTS != held)
              .map(place -> order[place])
              .toArray();
      double[] direction =
          CaseMix.direction(
              Arrays.stream(others).mapToObj(rows::get).toList(),
              Arrays.stream(others).mapToObj(targets::get).toList());
      for (int place = part; place < order.length; place += PARTS) {
        scores[order[place]] = Vectors.dot(direction, rows.get(order[place]));
      }
    }
    return new Ranking(scores, i -> targets.get(i).label() == 1).auroc();
  }

  /** For a model that recorded no correction, and is now adapted to these patients. */
  public static SiteCorrection towards(Scaler training, List<Bag> bags) {
    double[] centre = training.apply(Centre.of(bags).mean());
    double noise =
        bags.stream()
            .map(bag -> Vectors.plus(training.apply(bag.moments().mean()), -1, centre))
            .mapToDouble(own -> Vectors.dot(own, own))
            .sum();
    return new SiteCorrection(
        training, Damping.NONE, noise / Math.max(1, bags.size() - 1), null, Map.of(), false);
  }

  /** The same correction, were it to meet these hospitals for the first time. */
  public SiteCorrection without(Set<String> origins) {
    Map<String, float[]> kept = new TreeMap<>(moves);
    kept.keySet().removeAll(origins);
    return new SiteCorrection(scaler, damping, noise, caseMix, kept, automatic);
  }

  public Bag apply(Bag bag, Origin origin) {
    if (!automatic && !origin.adapted()) {
      return bag;
    }
    double[] move = moveOf(origin);
    if (damping.directions().isEmpty() && Vectors.dot(move, move) == 0) {
      return bag;
    }
    return bag.less(
        slide -> {
          double[] mean = scaler.apply(slide.moments().mean());
          return scaler.unscaled(
              Vectors.plus(Vectors.plus(mean, -1, damping.apply(mean)), 1, move));
        });
  }

  private double[] moveOf(Origin origin) {
    float[] known = moves.get(origin.name());
    if (known != null && !origin.adapted()) {
      return Vectors.doubles(known);
    }
    Centre centre = origin.centre();
    if (centre == null) {
      return new double[scaler.mean().length];
    }
    double[] offset = damping.apply(scaler.apply(centre.mean()));
    return caseMix == null
        ? shrunk(offset, noise, centre.patients(), 0)
        : shrunk(caseMix.hospitalsPart(offset), noise, centre.patients(), caseMix.gapError(offset));
  }

  /** By James and Stein's rule: an offset no larger than its noise is not removed at all. */
  private static double[] shrunk(double[] offset, double noise, int patients, double gapError) {
    double squared = Vectors.dot(offset, offset);
    double error = noise * (1.0 / patients + gapError);
    boolean clear = patients >= SMALLEST_BATCH && squared > error;
    return Vectors.times(clear ? 1 - error / squared : 0, offset);
  }
}
