package org.slipstream.learn.fit;

import ai.djl.ndarray.NDArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.slipstream.learn.nn.Network;
import org.slipstream.learn.nn.Pass;
import org.slipstream.learn.nn.Workers;

/**
 * Runs a network over many examples: cuts them into passes that fit the processor's caches, runs
 * the passes side by side, and joins their results in order.
 */
public final class Runner<E> {
  /** The examples from {@code start} up to {@code end}, and the seed of their randomness. */
  private record Span(int start, int end, long seed) {
    <T> List<T> of(List<T> all) {
      return all.subList(start, end);
    }
  }

  /** A batch's mean loss and its gradient in the weights. */
  record Slope(double loss, float[] gradient) {}

  private record Forward(Span span, Pass pass, NDArray outputs) {}

  private final Network<E> network;
  private final Workers workers;

  public Runner(Network<E> network, Workers workers) {
    this.network = network;
    this.workers = workers;
  }

  public double[][] outputs(float[] weights, List<E> inputs) {
    return workers
        .map(
            cut(inputs, false, new Random(0)),
            span -> {
              try (Pass pass = Pass.inference(workers.device(), weights)) {
                return Pass.rowsOf(network.forward(pass, span.of(inputs)));
              }
            })
        .stream()
        .flatMap(Arrays::stream)
        .toArray(double[][]::new);
  }

  Slope slope(float[] weights, List<Example<E>> batch, Loss loss, int epoch, Random random) {
    List<E> inputs = Example.inputs(batch);
    List<Target> targets = Example.targets(batch);
    List<Span> spans = cut(inputs, true, random);
    Function<Span, Forward> forward =
        span -> {
          Pass pass = Pass.training(workers.device(), weights, span.seed, epoch);
          try {
            return new Forward(span, pass, network.forward(pass, span.of(inputs)));
          } catch (RuntimeException problem) {
            pass.close();
            throw problem;
          }
        };
    List<Slope> parts =
        loss.comparesExamples()
            ? together(workers.map(spans, forward), targets, loss)
            : workers.map(spans, span -> alone(forward.apply(span), targets, loss));
    float[] gradient = parts.get(0).gradient;
    parts.stream().skip(1).forEach(part -> Optimizer.addScaled(gradient, 1, part.gradient));
    return new Slope(parts.stream().mapToDouble(Slope::loss).sum(), gradient);
  }

  /** Goes backward at once, so only one pass a thread holds memory. */
  private static Slope alone(Forward forward, List<Target> targets, Loss loss) {
    Loss.Value value = loss.evaluate(Pass.rowsOf(forward.outputs), forward.span.of(targets));
    double share = (double) value.gradient().length / targets.size();
    for (double[] row : value.gradient()) {
      Arrays.setAll(row, output -> row[output] * share);
    }
    return new Slope(value.loss() * share, backward(forward, value.gradient()));
  }

  private List<Slope> together(List<Forward> forwards, List<Target> targets, Loss loss) {
    double[][] outputs =
        forwards.stream()
            .flatMap(forward -> Arrays.stream(Pass.rowsOf(forward.outputs)))
            .toArray(double[][]::new);
    Loss.Value value = loss.evaluate(outputs, targets);
    return workers.map(
        forwards,
        forward -> {
          double[][] own =
              Arrays.copyOfRange(value.gradient(), forward.span.start, forward.span.end);
          return new Slope(value.loss() / forwards.size(), backward(forward, own));
        });
  }

  private static float[] backward(Forward forward, double[][] outputGradient) {
    try (Pass pass = forward.pass) {
      return pass.backward(forward.outputs, outputGradient);
    }
  }

  private List<Span> cut(List<E> inputs, boolean training, Random random) {
    List<Span> spans = new ArrayList<>();
    int start = 0;
    double load = 0;
    for (int i = 0; i < inputs.size(); i++) {
      double own = network.load(inputs.get(i), training);
      if (i > start && load + own > 1) {
        spans.add(new Span(start, i, random.nextLong()));
        start = i;
        load = 0;
      }
      load += own;
    }
    if (start < inputs.size()) {
      spans.add(new Span(start, inputs.size(), random.nextLong()));
    }
    return spans;
  }
}
