package org.slipstream.learn.mil;

import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.learn.bags.Instances;
import org.slipstream.learn.metrics.Quantiles;

/** Reads the most tiles that training draws from a bag: a number, {@code all} or {@code qNN}. */
public final class BagSize {
  public static final int WHOLE = Integer.MAX_VALUE;
  private static final Pattern FORMS = Pattern.compile("all|max|q(100|\\d{1,2})|[1-9]\\d{0,8}");

  private BagSize() {}

  static void check(String size) {
    if (!FORMS.matcher(size).matches()) {
      throw new InputException(
          "bag-size must be a number of tiles, all, or a percentile such as q75, not " + size);
    }
  }

  /** Nothing is padded, so varpool's {@code max} is the same as {@code all}. */
  public static int resolve(String size, List<? extends Instances> trainingBags) {
    if (size.equals("all") || size.equals("max")) {
      return WHOLE;
    }
    if (!size.startsWith("q")) {
      return Integer.parseInt(size);
    }
    double[] sizes = trainingBags.stream().mapToDouble(Instances::size).toArray();
    return (int) Quantiles.of(sizes, Integer.parseInt(size.substring(1)) / 100.0);
  }

  /** Ascending numbers of {@code wanted} of {@code size} tiles, drawn without replacement. */
  public static int[] sample(int size, int wanted, @Nullable SplittableRandom random) {
    int[] numbers = new int[Math.min(size, wanted)];
    int taken = 0;
    for (int tile = 0; taken < numbers.length; tile++) {
      int missing = numbers.length - taken;
      if (random == null || missing == size - tile || random.nextInt(size - tile) < missing) {
        numbers[taken++] = tile;
      }
    }
    return numbers;
  }
}
