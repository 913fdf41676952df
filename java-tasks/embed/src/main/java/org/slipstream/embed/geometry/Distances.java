package org.slipstream.embed.geometry;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import java.nio.FloatBuffer;
import org.slipstream.core.work.Workers;
import org.slipstream.torch.Script;
import org.slipstream.torch.Torch;

/** Squared Euclidean distances from a fixed set of points, by matrix multiplication. */
final class Distances implements AutoCloseable {
  /** Fixed, because the order of sums within a block decides their last bits. */
  private static final int BLOCK_ROWS = 512;

  private static final String FUNCTIONS =
      """
      def centre(points: Tensor) -> Tuple[Tensor, Tensor, Tensor]:
        mean = torch.mean(points, [0])
        centred = torch.sub_(points, mean)
        return (centred, mean, torch.square(torch.linalg_vector_norm(centred, 2, [1], True)))

      def squared(points: Tensor, norms: Tensor, start: int, end: int, others: Tensor, other_norms: Tensor) -> Tensor:
        lengths = torch.add(torch.slice(norms, 0, start, end), torch.t(other_norms))
        rows = torch.slice(points, 0, start, end)
        return torch.clamp_min(torch.addmm(lengths, rows, torch.t(others), beta=1, alpha=-2), 0)

      def nearest(points: Tensor, norms: Tensor, start: int, end: int, count: int) -> Tuple[Tensor, Tensor]:
        table = self.squared(points, norms, start, end, points, norms)
        torch.fill_(torch.diagonal(table, start), 3.0e38)
        distances, indices = torch.topk(table, count, 1, False)
        return (distances, indices)
      """;

  private final NDManager manager = Torch.newManager();
  private final Script script = Script.compileForInference(FUNCTIONS);
  private final int count;
  private final int threads;
  private final NDArray centred;
  private final NDArray mean;
  private final NDArray norms;

  Distances(Points points, int threads) {
    Torch.useThreads(1);
    this.count = points.count();
    this.threads = threads;
    // Far from the origin, the difference of squared lengths would lose most of its digits.
    NDList parts = script.tensors(manager, "centre", points.toTensor(manager));
    centred = parts.get(0);
    mean = parts.get(1);
    norms = parts.get(2);
  }

  /** A row for each of these points, with its distance to each of the others. */
  Points to(Points others) {
    float[] table = new float[Math.multiplyExact(count, others.count())];
    try (NDManager scope = manager.newSubManager()) {
      NDArray targets = others.toTensor(scope).subi(mean);
      NDArray targetNorms = targets.square().sum(new int[] {1}, true);
      forEachBlock(
          (block, start, end) -> {
            NDArray rows =
                script.tensor(block, "squared", centred, norms, start, end, targets, targetNorms);
            FloatBuffer.wrap(table).put(start * others.count(), rows.toFloatArray());
          });
    }
    return new Points(others.count(), table);
  }

  /** Each point's nearest other points, nearest first. */
  Neighbours neighbours(int wanted) {
    int each = Math.min(wanted, count - 1);
    Neighbours found = new Neighbours(each, new int[count * each], new float[count * each]);
    forEachBlock(
        (block, start, end) -> {
          NDList rows = script.tensors(block, "nearest", centred, norms, start, end, each);
          FloatBuffer.wrap(found.squaredDistances()).put(start * each, rows.get(0).toFloatArray());
          long[] indices = rows.get(1).toLongArray();
          for (int i = 0; i < indices.length; i++) {
            found.indices()[start * each + i] = (int) indices[i];
          }
        });
    return found;
  }

  private interface BlockJob {
    void run(NDManager block, int start, int end);
  }

  private void forEachBlock(BlockJob job) {
    Workers.run(
        (count + BLOCK_ROWS - 1) / BLOCK_ROWS,
        threads,
        index -> {
          try (NDManager block = manager.newSubManager()) {
            job.run(block, index * BLOCK_ROWS, Math.min(count, (index + 1) * BLOCK_ROWS));
          }
        });
  }

  @Override
  public void close() {
    script.close();
    manager.close();
  }
}
