package org.slipstream.learn.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Progress;
import org.slipstream.learn.nn.Network;
import org.slipstream.learn.nn.Workers;

/** Trains one network. The same examples and seed give the same weights. */
public final class Trainer<E> {
  /** One line of a learning curve; the validation loss is absent if it was not needed. */
  public record Epoch(
      int number, double learningRate, double trainingLoss, @Nullable Double validationLoss) {}

  /**
   * The weights that were kept.
   *
   * @param outputs for the validation examples
   * @param merit of those outputs under the monitor, higher being better; NaN if training diverged
   */
  public record Fit(float[] weights, double[][] outputs, double merit, List<Epoch> history) {
    public boolean diverged() {
      return Double.isNaN(merit);
    }
  }

  private final Network<E> network;
  private final Runner<E> runner;
  private final Task task;
  private final Loss loss;
  private final Training training;

  public Trainer(Network<E> network, Task task, Loss loss, Training training, Workers workers) {
    this.network = network;
    this.runner = new Runner<>(network, workers);
    this.task = task;
    this.loss = loss;
    this.training = training;
  }

  /** Progress advances by the number of epochs set, even if fewer run. */
  public Fit fit(
      List<Example<E>> examples, List<Example<E>> validation, long seed, Progress progress) {
    SplittableRandom source = new SplittableRandom(seed);
    float[] weights = network.initialWeights(source);
    Random random = new Random(source.nextLong());
    Optimizer optimizer = new Optimizer(training, weights.length);
    LearningRate rate = new LearningRate(training);
    EarlyStopping stopping = new EarlyStopping(training.patience());
    boolean keepsBest = training.patience() > 0;
    boolean watches = keepsBest || training.schedule() == Training.Schedule.PLATEAU;
    List<Target> targets = Example.targets(validation);
    List<Epoch> history = new ArrayList<>();
    Fit kept = new Fit(weights, new double[0][], Double.NaN, history);
    for (int epoch = 1; epoch <= training.epochs(); epoch++) {
      double present = rate.at(epoch);
      double trainingLoss = runEpoch(examples, weights, optimizer, present, epoch, random);
      progress.advance(1);
      Double validationLoss = null;
      if (watches || epoch == training.epochs() || !Double.isFinite(trainingLoss)) {
        double[][] outputs = runner.outputs(weights, Example.inputs(validation));
        if (!Arrays.stream(outputs).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
          break;
        }
        validationLoss = loss.evaluate(outputs, targets).loss();
        rate.observe(validationLoss);
        double[] merit = training.monitor().merit(task, validationLoss, outputs, targets);
        if (stopping.observe(epoch, merit) || !keepsBest) {
          kept = new Fit(weights.clone(), outputs, merit[0], history);
        }
      }
      history.add(new Epoch(epoch, present, trainingLoss, validationLoss));
      if (keepsBest && stopping.exhausted()) {
        progress.advance(training.epochs() - epoch);
        break;
      }
    }
    return kept;
  }

  private double runEpoch(
      List<Example<E>> examples,
      float[] weights,
      Optimizer optimizer,
      double rate,
      int epoch,
      Random random) {
    List<List<Example<E>>> batches = Batches.deal(examples, training, loss, random);
    double totalLoss = 0;
    for (int first = 0; first < batches.size(); first += training.accumulate()) {
      List<List<Example<E>>> group =
          batches.subList(first, Math.min(batches.size(), first + training.accumulate()));
      int groupSize = group.stream().mapToInt(List::size).sum();
      float[] gradient = new float[weights.length];
      for (List<Example<E>> batch : group) {
        Runner.Slope slope = runner.slope(weights, batch, loss, epoch, random);
        Optimizer.addScaled(gradient, (float) batch.size() / groupSize, slope.gradient());
        totalLoss += slope.loss() * batch.size();
      }
      optimizer.step(weights, gradient, rate);
    }
    return totalLoss / examples.size();
  }
}
