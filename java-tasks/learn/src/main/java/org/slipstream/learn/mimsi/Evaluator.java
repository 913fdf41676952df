package org.slipstream.learn.mimsi;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.slipstream.core.InputException;
import org.slipstream.core.Progress;
import org.slipstream.core.mimsi.ReadVector;
import org.slipstream.core.mimsi.SampledBag;
import org.slipstream.learn.nn.Pass;
import org.slipstream.learn.nn.Workers;

/** Scores cases with a network. Only a few loci's activations are in memory at a time. */
public record Evaluator(MimsiNetwork network, Workers workers) {
  private static final int LOCI_PER_SLICE = 16;
  private static final int LOCI_DRAWN_AHEAD = 20_000;

  /** The probability of MSI for each of several samplings of the reads. */
  public List<Double> scores(List<ReadVector> vectors, int samplings, long seed) {
    Random random = new Random(seed);
    Progress progress = new Progress("Scoring", (long) samplings * vectors.size(), "sampled loci");
    List<Double> scores = new ArrayList<>();
    while (scores.size() < samplings) {
      List<SampledBag> bags = new ArrayList<>();
      do {
        bags.add(new SampledBag(vectors, network.shape().coverage(), random));
      } while (scores.size() + bags.size() < samplings
          && bags.size() * vectors.size() < LOCI_DRAWN_AHEAD);
      scores.addAll(workers.map(bags, bag -> score(bag, progress)));
    }
    return scores;
  }

  private double score(SampledBag bag, Progress progress) {
    List<float[]> parts =
        workers.map(Slice.of(bag, LOCI_PER_SLICE), slice -> embed(slice, progress));
    try (Pass pass = network.newPass(false)) {
      float[] embeddings = new float[bag.loci() * NetworkShape.EMBEDDING];
      int filled = 0;
      for (float[] part : parts) {
        System.arraycopy(part, 0, embeddings, filled, part.length);
        filled += part.length;
      }
      float logit =
          network.logit(pass, pass.tensor(embeddings, bag.loci(), NetworkShape.EMBEDDING))
              .toFloatArray()[0];
      if (!Float.isFinite(logit)) {
        throw new InputException(
            network.file(), "gives no number: its weights overflow or are NaN");
      }
      return MimsiNetwork.probability(logit);
    }
  }

  private float[] embed(Slice slice, Progress progress) {
    try (Pass pass = network.newPass(false)) {
      float[] embeddings = network.embeddings(pass, network.features(pass, slice)).toFloatArray();
      progress.advance(slice.loci());
      return embeddings;
    }
  }
}
