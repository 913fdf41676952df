package org.slipstream.learn.mimsi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Progress;
import org.slipstream.core.mimsi.SampledBag;
import org.slipstream.learn.nn.Workers;
import org.slipstream.torch.weights.StoredTensor;

/**
 * Trains a network on one freshly sampled bag a step.
 *
 * @param decay L2 weight decay
 * @param validationShare the share of each class that is held out to choose the epoch; if that
 *     leaves a class without a held-out case, none are held out and the last epoch is kept
 */
public record MimsiTrainer(
    int epochs, double rate, double decay, double validationShare, long seed) {

  /** One round over the training cases; numbered from 1. */
  public record Epoch(int number, Predictions training, @Nullable Predictions validation) {}

  /** The weights after the chosen epoch, and how all epochs went. */
  public record Result(Map<String, StoredTensor> weights, int keptEpoch, List<Epoch> epochs) {}

  /** Changes the network's weights, which end as those of the last epoch. */
  public Result train(
      MimsiNetwork network, Workers workers, List<LabelledCase> cases, Consumer<Epoch> listener) {
    if (cases.stream().map(LabelledCase::isMsi).distinct().count() < 2) {
      throw new InputException(
          "training needs MSI and MSS cases with covered loci; give mimsi-vectors a case list "
              + "whose Label column has both 1 and -1");
    }
    List<LabelledCase> validation = heldOut(cases);
    List<LabelledCase> training = new ArrayList<>(cases);
    training.removeAll(validation);
    GradientDescent descent =
        new GradientDescent(network, workers, rate, decay, GradientDescent.ROWS_REMEMBERED);
    Evaluator evaluator = new Evaluator(network, workers);
    Random random = new Random(seed);
    Progress progress = new Progress("Training", (long) epochs * training.size(), "steps");

    List<Epoch> history = new ArrayList<>();
    Result best = null;
    double lowestLoss = Double.POSITIVE_INFINITY;
    for (int number = 1; number <= epochs; number++) {
      Collections.shuffle(training, random);
      double[] probabilities = new double[training.size()];
      for (int i = 0; i < probabilities.length; i++) {
        LabelledCase next = training.get(i);
        SampledBag bag = new SampledBag(next.vectors(), network.shape().coverage(), random);
        probabilities[i] = checked(descent.step(bag, next.isMsi()), number);
        progress.advance(1);
      }
      Predictions held = validation.isEmpty() ? null : Predictions.of(evaluator, validation, seed);
      Epoch epoch = new Epoch(number, new Predictions(List.copyOf(training), probabilities), held);
      history.add(epoch);
      listener.accept(epoch);
      if (held != null && held.loss() < lowestLoss) {
        lowestLoss = held.loss();
        best = new Result(network.snapshot(), number, history);
      }
    }
    return best != null ? best : new Result(network.snapshot(), epochs, history);
  }

  private static double checked(double logit, int epoch) {
    if (!Double.isFinite(logit)) {
      throw new InputException("training diverged in epoch " + epoch + "; lower the learning rate");
    }
    return MimsiNetwork.probability(logit);
  }

  private List<LabelledCase> heldOut(List<LabelledCase> cases) {
    List<LabelledCase> held = new ArrayList<>();
    Random random = new Random(seed);
    for (boolean msi : new boolean[] {false, true}) {
      List<LabelledCase> ofClass =
          new ArrayList<>(cases.stream().filter(one -> one.isMsi() == msi).toList());
      Collections.shuffle(ofClass, random);
      int count = (int) (ofClass.size() * validationShare);
      if (count == 0) {
        return List.of();
      }
      held.addAll(ofClass.subList(0, count));
    }
    return held;
  }
}
