package org.slipstream.learn.published;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.slipstream.learn.metrics.Vectors;
import org.slipstream.torch.weights.Weights;

/** Lays a published head's tensors end to end, in the order of our network's parameters. */
final class HeadWeights {
  static final int NIEHUES_WIDTH = 256;
  static final int NIEHUES_ATTENTION = 128;
  static final int WAGNER_WIDTH = 512;
  private static final double NORM_EPSILON = 1e-5;

  private final Weights tensors;
  private final List<float[]> parts = new ArrayList<>();

  private HeadWeights(Weights tensors) {
    this.tensors = tensors;
  }

  /** The batch normalisation goes into the last layer, and MSI becomes the second output. */
  static float[] niehues(Weights tensors, int features) {
    int width = NIEHUES_WIDTH;
    HeadWeights head = new HeadWeights(tensors);
    head.dense("encoder.0", width, features);
    head.dense("attention.0", NIEHUES_ATTENTION, width);
    head.dense("attention.2", 1, NIEHUES_ATTENTION);
    float[] scale = tensors.floats("head.1.weight", width);
    float[] shift = tensors.floats("head.1.bias", width);
    float[] mean = tensors.floats("head.1.running_mean", width);
    float[] variance = tensors.floats("head.1.running_var", width);
    float[] last = tensors.floats("head.3.weight", 2, width);
    float[] lastBias = tensors.floats("head.3.bias", 2);
    double[] bias = {lastBias[1], lastBias[0]};
    for (int output = 0; output < 2; output++) {
      float[] row = new float[width];
      for (int j = 0; j < width; j++) {
        double weight = last[(1 - output) * width + j];
        double factor = scale[j] / Math.sqrt(variance[j] + NORM_EPSILON);
        row[j] = (float) (weight * factor);
        bias[output] += weight * (shift[j] - factor * mean[j]);
      }
      head.parts.add(row);
    }
    head.parts.add(Vectors.floats(bias));
    return head.joined();
  }

  /** Its one logit becomes the second of two, and queries, keys and values get biases of zero. */
  static float[] wagner(Weights file, int features) {
    int width = WAGNER_WIDTH;
    Weights tensors = file.has("cls_token") ? file : file.under("model.");
    HeadWeights head = new HeadWeights(tensors);
    head.dense("projection.0", width, features);
    head.parts.add(tensors.floats("cls_token", 1, 1, width));
    for (String layer : List.of("transformer.layers.0.", "transformer.layers.1.")) {
      head.norm(layer + "0.norm");
      float[] all = tensors.floats(layer + "0.fn.to_qkv.weight", 3L * width, width);
      for (int third = 0; third < 3; third++) {
        head.parts.add(Arrays.copyOfRange(all, third * width * width, (third + 1) * width * width));
        head.parts.add(new float[width]);
      }
      head.dense(layer + "0.fn.to_out.0", width, width);
      head.norm(layer + "1.norm");
      head.dense(layer + "1.fn.net.0", width, width);
      head.dense(layer + "1.fn.net.3", width, width);
    }
    head.norm("norm");
    head.norm("mlp_head.0");
    Collections.addAll(
        head.parts,
        new float[width],
        tensors.floats("mlp_head.1.weight", 1, width),
        new float[1],
        tensors.floats("mlp_head.1.bias", 1));
    return head.joined();
  }

  private void dense(String name, int outputs, int inputs) {
    parts.add(tensors.floats(name + ".weight", outputs, inputs));
    parts.add(tensors.floats(name + ".bias", outputs));
  }

  private void norm(String name) {
    parts.add(tensors.floats(name + ".weight", WAGNER_WIDTH));
    parts.add(tensors.floats(name + ".bias", WAGNER_WIDTH));
  }

  private float[] joined() {
    FloatBuffer all = FloatBuffer.allocate(parts.stream().mapToInt(part -> part.length).sum());
    parts.forEach(all::put);
    return all.array();
  }
}
