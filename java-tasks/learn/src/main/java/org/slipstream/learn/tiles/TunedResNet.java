package org.slipstream.learn.tiles;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.learn.nn.Dense;
import org.slipstream.learn.nn.Network;
import org.slipstream.learn.nn.Parameter;
import org.slipstream.learn.nn.ParameterLayout;
import org.slipstream.learn.nn.Pass;
import org.slipstream.torch.ResNet;
import org.slipstream.torch.weights.Weights;

/**
 * A ResNet or ResNeXt in the layout of torchvision and timm, with two outputs. Batch normalisation
 * keeps its pretrained statistics, as is usual in fine-tuning, so a batch of one works too.
 */
final class TunedResNet implements Network<Path> {
  private static final double IMAGES_A_PASS = 8;
  private static final Pattern KERNEL =
      Pattern.compile("(conv1|layer[1-4]\\.\\d{1,2}\\.(?:conv[1-3]|downsample\\.0))\\.weight");

  /**
   * What does not change in training.
   *
   * @param kernels each convolution's shape by its name
   * @param statistics the running mean, then variance, of the normalisation after each
   */
  record Frame(Map<String, long[]> kernels, Map<String, float[]> statistics) {
    static Frame of(Weights pretrained) {
      Map<String, long[]> kernels = new TreeMap<>();
      Map<String, float[]> statistics = new TreeMap<>();
      for (String tensor : pretrained.names()) {
        Matcher match = KERNEL.matcher(tensor);
        if (match.matches() && pretrained.get(tensor).shape().length == 4) {
          long[] shape = pretrained.get(tensor).shape();
          String norm = ResNet.normAfter(match.group(1));
          kernels.put(match.group(1), shape);
          statistics.put(
              match.group(1),
              FloatBuffer.allocate(2 * (int) shape[0])
                  .put(pretrained.floats(norm + ".running_mean", shape[0]))
                  .put(pretrained.floats(norm + ".running_var", shape[0]))
                  .array());
        }
      }
      if (!kernels.containsKey("conv1") || !kernels.containsKey("layer1.0.conv2")) {
        throw new InputException(
            pretrained.file(), "is not a ResNet in the layout of timm or torchvision");
      }
      return new Frame(kernels, statistics);
    }
  }

  private record Convolution(
      Parameter kernel, Parameter scale, Parameter shift, float[] statistics) {}

  private final ParameterLayout layout = new ParameterLayout();
  private final Map<String, Convolution> convolutions = new TreeMap<>();
  private final ResNet wiring;
  private final TileImage images;
  private final double dropout;
  private final Dense output;
  private final @Nullable Weights pretrained;

  /** The pretrained weights are needed only to start training. */
  TunedResNet(Frame frame, TileImage images, double dropout, @Nullable Weights pretrained) {
    this.images = images;
    this.dropout = dropout;
    this.pretrained = pretrained;
    new TreeMap<>(frame.kernels)
        .forEach(
            (name, shape) ->
                convolutions.put(
                    name,
                    new Convolution(
                        layout.constant(0, shape),
                        layout.constant(1, shape[0]),
                        layout.constant(0, shape[0]),
                        Objects.requireNonNull(frame.statistics.get(name)))));
    wiring = ResNet.of(frame.kernels);
    output = new Dense(layout, wiring.features(), 2);
  }

  @Override
  public ParameterLayout parameters() {
    return layout;
  }

  @Override
  public float[] initialWeights(SplittableRandom random) {
    float[] weights = layout.initialWeights(random);
    convolutions.forEach(
        (name, own) -> {
          copy(name + ".weight", own.kernel, weights);
          copy(ResNet.normAfter(name) + ".weight", own.scale, weights);
          copy(ResNet.normAfter(name) + ".bias", own.shift, weights);
        });
    return weights;
  }

  private void copy(String tensor, Parameter parameter, float[] weights) {
    float[] values =
        Objects.requireNonNull(pretrained).floats(tensor, parameter.shape().getShape());
    System.arraycopy(values, 0, weights, parameter.offset(), values.length);
  }

  @Override
  public double load(Path example, boolean training) {
    return 1 / IMAGES_A_PASS;
  }

  @Override
  public NDArray forward(Pass pass, List<Path> files) {
    return output.apply(pass, pass.dropout(features(pass, files), dropout));
  }

  /** The mean of the last stage's maps. */
  NDArray features(Pass pass, List<Path> files) {
    NDArray pixels =
        pass.tensor(
            new Shape(files.size(), images.size(), images.size(), 3),
            bytes -> {
              FloatBuffer floats = bytes.asFloatBuffer();
              files.forEach(file -> floats.put(images.read(file, pass.random())));
            });
    return wiring.forward(pass.call("channels_first", pixels), new Layers(pass));
  }

  private final class Layers implements ResNet.Layers {
    private final Pass pass;

    Layers(Pass pass) {
      this.pass = pass;
    }

    @Override
    public NDArray convolve(ResNet.Convolution layer, NDArray x, boolean relu) {
      Convolution own = Objects.requireNonNull(convolutions.get(layer.name()));
      NDArray result =
          pass.call(
              "convolution_norm",
              x,
              pass.get(own.kernel),
              layer.stride(),
              pass.get(own.scale),
              pass.get(own.shift),
              pass.tensor(own.statistics, 2, own.statistics.length / 2));
      return relu ? Activation.relu(result) : result;
    }

    @Override
    public NDArray maxPool(NDArray x) {
      return pass.call("max_pool", x);
    }

    @Override
    public NDArray mean(NDArray x) {
      return pass.call("image_mean", x);
    }
  }
}
