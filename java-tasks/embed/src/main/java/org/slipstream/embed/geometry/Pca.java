package org.slipstream.embed.geometry;

import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import java.util.Arrays;
import java.util.Random;
import org.slipstream.torch.Script;
import org.slipstream.torch.Torch;

/**
 * Principal components, by randomised subspace iteration (Halko, Martinsson and Tropp, 2011).
 *
 * @param scores the points on the components, of which the first varies most
 * @param varianceShares each component's share of the total variance
 */
public record Pca(Points scores, float[] varianceShares) {
  /** Keeps the structure that neighbour searches need, at a fraction of their cost. */
  private static final int COMPONENTS = 50;

  private static final int SPARE_COMPONENTS = 14;

  /** Each axis points towards its farthest point, so that the signs are not left to chance. */
  private static final String FUNCTIONS =
      """
      def components(points: Tensor, probes: Tensor, count: int) -> Tuple[Tensor, Tensor]:
        centred = torch.sub_(points, torch.mean(points, [0]))
        basis = probes
        for step in range(7):
          left, unused = torch.linalg_qr(torch.mm(centred, basis))
          basis, unused_too = torch.linalg_qr(torch.mm(torch.t(centred), left))
        u, s, v = torch.linalg_svd(torch.mm(centred, basis), False)
        scores = torch.slice(torch.mul(u, s), 1, 0, count)
        signs = torch.sign(torch.gather(scores, 0, torch.argmax(torch.abs(scores), 0, True)))
        total = torch.clamp_min(torch.sum(torch.square(centred)), 1.0e-30)
        shares = torch.div(torch.square(torch.slice(s, 0, 0, count)), total)
        return (torch.contiguous(torch.mul(scores, signs)), shares)
      """;

  /** The first 50 components, or all if there are fewer. */
  public static Pca of(Points points, long seed) {
    int rank = Math.min(points.count(), points.dimension());
    int count = Math.min(COMPONENTS, rank);
    int probes = Math.min(count + SPARE_COMPONENTS, rank);
    double[] noise = new double[points.dimension() * probes];
    Random random = new Random(seed);
    Arrays.setAll(noise, unused -> random.nextGaussian());
    Torch.useThreads(1);
    try (NDManager manager = Torch.newManager();
        Script script = Script.compileForInference(FUNCTIONS)) {
      NDList result =
          script.tensors(
              manager,
              "components",
              points.toTensor(manager),
              Points.of(probes, noise).toTensor(manager),
              count);
      return new Pca(new Points(count, result.get(0).toFloatArray()), result.get(1).toFloatArray());
    }
  }

  public Points first(int components) {
    return scores.firstAxes(components);
  }

  /** A start for a layout: the first components, the first with this standard deviation. */
  double[] start(int dimensions, double deviation, Random random) {
    double squares = 0;
    for (int point = 0; point < scores.count(); point++) {
      squares += (double) scores.get(point, 0) * scores.get(point, 0);
    }
    double scale = squares == 0 ? 0 : 1 / Math.sqrt(squares / scores.count());
    double[] start = first(dimensions).toDoubles();
    // Points that coincide would feel the same forces for ever.
    Arrays.setAll(start, i -> deviation * (start[i] * scale + 1e-4 * random.nextGaussian()));
    return start;
  }

  Neighbours neighbours(int each, int threads) {
    try (Distances distances = new Distances(scores, threads)) {
      return distances.neighbours(each);
    }
  }
}
