package org.slipstream.embed.network;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.slipstream.embed.Precision;
import org.slipstream.embed.TileModel;
import org.slipstream.torch.ResNet;
import org.slipstream.torch.ResNet.Convolution;
import org.slipstream.torch.ScriptValue;
import org.slipstream.torch.weights.Weights;

/** A {@link ResNet} cut after any stage, or whole with its classifier's probabilities. */
final class ResNetEncoder extends Network {
  /** The kinds of residual block. */
  enum Kind {
    BASIC,
    BOTTLENECK
  }

  /** Whose tensor names a file has. */
  enum Family {
    TORCHVISION,
    /** Torchvision's layers by their place in a sequence. */
    TIATOOLBOX;

    String nameOf(String layer) {
      if (this == TORCHVISION) {
        return layer;
      }
      return switch (layer) {
        case "fc" -> "classifier";
        case "conv1" -> "feat_extract.0";
        case "bn1" -> "feat_extract.1";
        default -> "feat_extract." + (3 + Integer.parseInt(layer, 5, 6, 10)) + layer.substring(6);
      };
    }
  }

  private final Preprocessing input;
  private final Layout layout;
  private final List<Integer> stages;
  private final ResNet wiring;
  private final Map<String, List<Parameter>> parameters = new HashMap<>();
  private final int classes;
  private final List<Parameter> classifier;

  ResNetEncoder(Settings settings, Preprocessing input) {
    this.input = input;
    Kind kind = settings.choice("block", Kind.class);
    stages = settings.integers("stages", 4, 100);
    wiring = ResNet.of(kind == Kind.BOTTLENECK, settings.integer("width", 1, 512, 64), stages);
    Family family = settings.choice("family", Family.TORCHVISION);
    classes = settings.integer("classes", 2, MOST_FEATURES, 0);
    layout =
        new Layout(
            settings,
            "(fc|classifier)\\..*|.*\\.num_batches_tracked|layer["
                + (stages.size() + 1)
                + "-9]\\..*");
    for (Convolution layer : wiring.convolutions()) {
      parameters.put(
          layer.name(),
          layout.convolutionAndNorm(
              family.nameOf(layer.name()) + ".", family.nameOf(layer.norm()) + ".", layer.shape()));
    }
    classifier =
        classes == 0
            ? List.of()
            : layout.linear(family.nameOf("fc") + ".", classes, wiring.features());
  }

  @Override
  public int dimension() {
    return classes == 0 ? wiring.features() : classes;
  }

  @Override
  public String recipe() {
    return "resnet, stages " + stages + layout.recipe() + (classes == 0 ? ", mean" : ", softmax");
  }

  @Override
  Layout layout() {
    return layout;
  }

  @Override
  public TileModel load(Weights weights, Device device, Precision precision) {
    return Kernels.forTiles(List.of("resnet"), layout.match(weights), device, precision)
        .build(kernels -> kernels.model(input, network(kernels)));
  }

  private UnaryOperator<NDArray> network(Kernels kernels) {
    Map<String, ScriptValue> packed = new HashMap<>();
    for (Convolution layer : wiring.convolutions()) {
      int side = (input.size() + layer.reduction() - 1) / layer.reduction();
      List<Parameter> own = Objects.requireNonNull(parameters.get(layer.name()));
      packed.put(layer.name(), kernels.pack("pack_layer", own, layer.stride(), side));
    }
    ScriptValue head = kernels.pack("keep", classifier);
    Fused layers = new Fused(kernels, packed);
    return images -> kernels.step("classify", wiring.forward(images, layers), head);
  }

  private record Fused(Kernels kernels, Map<String, ScriptValue> packed) implements ResNet.Layers {
    @Override
    public NDArray convolve(Convolution layer, NDArray x, boolean relu) {
      return kernels.call("conv", x, weightsOf(layer), layer.stride(), relu ? "relu" : "none");
    }

    @Override
    public NDArray convolveAndAdd(Convolution layer, NDArray x, NDArray residual) {
      return kernels.call("conv_add", x, weightsOf(layer), residual, "relu");
    }

    @Override
    public NDArray maxPool(NDArray x) {
      return kernels.call("max_pool", x);
    }

    @Override
    public NDArray mean(NDArray x) {
      return kernels.call("spatial_mean", x);
    }

    @Override
    public void release(NDArray x) {
      x.close();
    }

    private ScriptValue weightsOf(Convolution layer) {
      return Objects.requireNonNull(packed.get(layer.name()));
    }
  }
}
