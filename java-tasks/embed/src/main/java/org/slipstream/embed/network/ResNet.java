package org.slipstream.embed.network;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.slipstream.embed.Precision;
import org.slipstream.embed.TileModel;
import org.slipstream.slide.RgbImage;
import org.slipstream.torch.ScriptValue;
import org.slipstream.torch.weights.Weights;

/** A residual network with torchvision's names, cut after any stage and averaged over space. */
final class ResNet extends Network {
  private static final int BOTTLENECK_EXPANSION = 4;

  /** The kinds of residual block. */
  enum Kind {
    BASIC,
    BOTTLENECK
  }

  /** A convolution with its batch norm, on an input of the given side. */
  private record Convolution(List<Parameter> parameters, int stride, int side) {
    ScriptValue pack(Kernels kernels) {
      return kernels.pack("pack_layer", parameters, stride, side);
    }
  }

  /** The shortcut has one convolution, or none. */
  private record Block(List<Convolution> path, List<Convolution> shortcut, int stride) {}

  private final Preprocessing input;
  private final Layout layout;
  private final Kind kind;
  private final List<Integer> stages;
  private final Convolution stem;
  private final List<Block> blocks = new ArrayList<>();
  private final int dimension;

  ResNet(Settings settings, Preprocessing input) {
    this.input = input;
    kind = settings.choice("block", Kind.class);
    stages = settings.integers("stages", 4, 100);
    int width = settings.integer("width", 1, 512, 64);
    layout =
        new Layout(
            settings, "fc\\..*|.*\\.num_batches_tracked|layer[" + (stages.size() + 1) + "-9]\\..*");
    stem = convolution("conv1", "bn1", RgbImage.CHANNELS, width, 7, 2, input.size());
    int channels = width;
    int side = halved(halved(input.size()));
    for (int stage = 0; stage < stages.size(); stage++) {
      int inner = width << stage;
      int outputs = kind == Kind.BOTTLENECK ? inner * BOTTLENECK_EXPANSION : inner;
      for (int index = 0; index < stages.get(stage); index++) {
        int stride = stage > 0 && index == 0 ? 2 : 1;
        String name = "layer" + (stage + 1) + "." + index + ".";
        blocks.add(block(name, channels, inner, outputs, stride, side));
        channels = outputs;
        side = stride == 2 ? halved(side) : side;
      }
    }
    dimension = channels;
  }

  private static int halved(int side) {
    return (side + 1) / 2;
  }

  private Block block(String name, int inputs, int inner, int outputs, int stride, int side) {
    int after = stride == 2 ? halved(side) : side;
    List<Convolution> path =
        kind == Kind.BOTTLENECK
            ? List.of(
                convolution(name + "conv1", name + "bn1", inputs, inner, 1, 1, side),
                convolution(name + "conv2", name + "bn2", inner, inner, 3, stride, side),
                convolution(name + "conv3", name + "bn3", inner, outputs, 1, 1, after))
            : List.of(
                convolution(name + "conv1", name + "bn1", inputs, inner, 3, stride, side),
                convolution(name + "conv2", name + "bn2", inner, outputs, 3, 1, after));
    String down = name + "downsample.";
    List<Convolution> shortcut =
        stride == 1 && inputs == outputs
            ? List.of()
            : List.of(convolution(down + 0, down + 1, inputs, outputs, 1, stride, side));
    return new Block(path, shortcut, stride);
  }

  private Convolution convolution(
      String name, String norm, int inputs, int outputs, int kernel, int stride, int side) {
    List<Parameter> parameters = new ArrayList<>();
    parameters.add(layout.tensor(name + ".weight", outputs, inputs, kernel, kernel));
    for (String part : List.of(".weight", ".bias", ".running_mean", ".running_var")) {
      parameters.add(layout.tensor(norm + part, outputs));
    }
    return new Convolution(parameters, stride, side);
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public String recipe() {
    return "resnet, stages " + stages + layout.recipe() + ", mean";
  }

  @Override
  Layout layout() {
    return layout;
  }

  @Override
  public TileModel load(Weights weights, Device device, Precision precision) {
    return Kernels.forTiles("resnet", layout.match(weights), device, precision)
        .build(kernels -> kernels.model(input, network(kernels)));
  }

  private UnaryOperator<NDArray> network(Kernels kernels) {
    ScriptValue first = stem.pack(kernels);
    ScriptValue identity = kernels.pack("keep", List.of());
    List<Object[]> arguments = new ArrayList<>();
    for (Block block : blocks) {
      List<Object> packed = new ArrayList<>();
      block.path.forEach(layer -> packed.add(layer.pack(kernels)));
      packed.add(block.shortcut.isEmpty() ? identity : block.shortcut.get(0).pack(kernels));
      packed.add(block.stride);
      arguments.add(packed.toArray());
    }
    String function = Settings.word(kind);
    return images -> {
      NDArray x = kernels.step("stem", images, first);
      for (Object[] block : arguments) {
        x = kernels.step(function, x, block);
      }
      return kernels.step("spatial_mean", x);
    };
  }
}
