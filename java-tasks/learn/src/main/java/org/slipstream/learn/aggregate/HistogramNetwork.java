package org.slipstream.learn.aggregate;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.slipstream.core.InputException;
import org.slipstream.core.Progress;
import org.slipstream.learn.fit.CrossEntropyLoss;
import org.slipstream.learn.fit.Example;
import org.slipstream.learn.fit.Loss;
import org.slipstream.learn.fit.Runner;
import org.slipstream.learn.fit.Target;
import org.slipstream.learn.fit.Task;
import org.slipstream.learn.fit.Trainer;
import org.slipstream.learn.fit.Training;
import org.slipstream.learn.metrics.Softmax;
import org.slipstream.learn.model.Settings;
import org.slipstream.learn.nn.Dense;
import org.slipstream.learn.nn.Network;
import org.slipstream.learn.nn.ParameterLayout;
import org.slipstream.learn.nn.Pass;
import org.slipstream.learn.nn.Workers;

/**
 * MAg's two-layer network on the histogram, and on sex and age where the table has them.
 *
 * @param divisors what each personal input is divided by: for age, the oldest training patient's
 */
record HistogramNetwork(Map<String, Double> divisors, float[] weights) {
  private static final double MSS_WEIGHT = 0.33;
  private static final double MSI_WEIGHT = 0.67;

  /** Takes full-batch steps, and keeps the one with the best validation F1. */
  static HistogramNetwork fit(
      List<ScoredPatient> training,
      List<ScoredPatient> validation,
      int steps,
      long seed,
      Workers workers) {
    Map<String, Double> divisors = new TreeMap<>();
    training.forEach(
        own ->
            own.personal()
                .forEach((name, value) -> divisors.merge(name, Math.max(1, value), Math::max)));
    List<Example<float[]>> examples = examples(training, divisors);
    int positives = Arrays.stream(ScoredPatient.labels(training)).sum();
    // MAg repeats the MSI rows until they nearly match the others; a weight does the same.
    int repeats = Math.max(1, (training.size() - positives) / positives);
    Loss loss = new CrossEntropyLoss(new double[] {MSS_WEIGHT, MSI_WEIGHT * repeats}, 0);
    Training schedule =
        Settings.standard()
            .with(
                Map.of(
                    "epochs", Integer.toString(steps),
                    "patience", Integer.toString(steps),
                    "batch-size", Integer.toString(training.size()),
                    "learning-rate", "0.001",
                    "weight-decay", "0",
                    "schedule", "constant",
                    "monitor", "f1"))
            .training();
    Trainer.Fit fit =
        new Trainer<>(
                new Layers(examples.get(0).input().length),
                Task.CLASSIFICATION,
                loss,
                schedule,
                workers)
            .fit(
                examples,
                examples(validation, divisors),
                seed,
                new Progress("Training", steps, "steps"));
    return new HistogramNetwork(divisors, fit.weights());
  }

  Calls apply(List<ScoredPatient> patients, Workers workers) {
    List<float[]> inputs = examples(patients, divisors).stream().map(Example::input).toList();
    double[][] logits =
        new Runner<>(new Layers(inputs.get(0).length), workers).outputs(weights, inputs);
    return new Calls(Arrays.stream(logits).mapToDouble(row -> Softmax.of(row)[1]).toArray(), 0.5);
  }

  private static List<Example<float[]>> examples(
      List<ScoredPatient> patients, Map<String, Double> divisors) {
    List<Example<float[]>> examples = new ArrayList<>();
    for (ScoredPatient patient : patients) {
      FloatBuffer input =
          FloatBuffer.allocate(patient.scores().histogram().length + divisors.size());
      Arrays.stream(patient.scores().histogram()).forEachOrdered(share -> input.put((float) share));
      divisors.forEach(
          (name, divisor) -> {
            double value = patient.personal().getOrDefault(name, Double.NaN);
            if (Double.isNaN(value)) {
              throw new InputException(
                  "the network needs one valid "
                      + name
                      + " for "
                      + patient.id()
                      + " (male or female; years)");
            }
            input.put((float) (value / divisor));
          });
      examples.add(new Example<>(input.array(), Target.ofClass(patient.label())));
    }
    return examples;
  }

  private static final class Layers implements Network<float[]> {
    private static final int HIDDEN = 15;
    private static final double DROPOUT = 0.2;
    private static final double PATIENTS_A_PASS = 4096;

    private final ParameterLayout layout = new ParameterLayout();
    private final Dense hidden;
    private final Dense output;

    Layers(int inputs) {
      hidden = new Dense(layout, inputs, HIDDEN);
      output = new Dense(layout, HIDDEN, 2);
    }

    @Override
    public ParameterLayout parameters() {
      return layout;
    }

    @Override
    public double load(float[] example, boolean training) {
      return 1 / PATIENTS_A_PASS;
    }

    @Override
    public NDArray forward(Pass pass, List<float[]> examples) {
      NDArray x =
          pass.tensor(
              new Shape(examples.size(), examples.get(0).length),
              bytes -> examples.forEach(bytes.asFloatBuffer()::put));
      return output.apply(pass, pass.dropout(hidden.relu(pass, x), DROPOUT));
    }
  }
}
