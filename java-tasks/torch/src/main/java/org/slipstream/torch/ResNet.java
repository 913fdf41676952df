package org.slipstream.torch;

import ai.djl.ndarray.NDArray;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;

/**
 * The wiring of a ResNet or ResNeXt (He et al., 2016) with the names of torchvision and timm, up to
 * the mean over space. Inference and training each bring their own {@link Layers}.
 */
@Internal
public final class ResNet {
  private static final int BOTTLENECK_EXPANSION = 4;

  /**
   * A convolution without bias, and the batch normalisation after it.
   *
   * @param shape of its kernel, outputs first
   * @param reduction how many times shorter its input's side is than the image's
   */
  @Internal
  public record Convolution(String name, long[] shape, int stride, int reduction) {
    public String norm() {
      return normAfter(name);
    }
  }

  /** The operations of one pass. */
  @Internal
  public interface Layers {
    NDArray convolve(Convolution layer, NDArray x, boolean relu);

    /** A block's last step: convolves, adds the residual, which it may overwrite, and rectifies. */
    default NDArray convolveAndAdd(Convolution layer, NDArray x, NDArray residual) {
      return convolve(layer, x, false).add(residual).getNDArrayInternal().relu();
    }

    /** Over three by three pixels, with a stride of two. */
    NDArray maxPool(NDArray x);

    NDArray mean(NDArray x);

    /** Hears of each tensor that the pass needs no longer. */
    default void release(NDArray x) {}
  }

  private record Block(List<Convolution> path, @Nullable Convolution shortcut) {}

  private final Map<String, long[]> kernels;
  private final List<Convolution> convolutions = new ArrayList<>();
  private final List<Block> blocks = new ArrayList<>();

  private ResNet(Map<String, long[]> kernels) {
    this.kernels = kernels;
    add("conv1", 2, 1);
    int reduction = 4;
    for (int stage = 1; kernels.containsKey("layer" + stage + ".0.conv1"); stage++) {
      for (int index = 0; kernels.containsKey("layer" + stage + "." + index + ".conv1"); index++) {
        int stride = stage > 1 && index == 0 ? 2 : 1;
        blocks.add(block("layer" + stage + "." + index + ".", stride, reduction));
        reduction *= stride;
      }
    }
    if (blocks.isEmpty()) {
      throw new InputException("the ResNet's weights lack layer1.0.conv1");
    }
  }

  /** Takes each kernel's shape by its convolution's name, such as {@code layer1.0.conv2}. */
  public static ResNet of(Map<String, long[]> kernels) {
    return new ResNet(kernels);
  }

  /** Takes the first stage's width, and the number of blocks in each stage. */
  public static ResNet of(boolean bottleneck, int width, List<Integer> stages) {
    Map<String, long[]> kernels = new LinkedHashMap<>();
    kernels.put("conv1", new long[] {width, 3, 7, 7});
    int inputs = width;
    for (int stage = 0; stage < stages.size(); stage++) {
      int inner = width << stage;
      int outputs = bottleneck ? inner * BOTTLENECK_EXPANSION : inner;
      int first = bottleneck ? 1 : 3;
      for (int index = 0; index < stages.get(stage); index++, inputs = outputs) {
        String block = "layer" + (stage + 1) + "." + index + ".";
        kernels.put(block + "conv1", new long[] {inner, inputs, first, first});
        kernels.put(block + "conv2", new long[] {inner, inner, 3, 3});
        if (bottleneck) {
          kernels.put(block + "conv3", new long[] {outputs, inner, 1, 1});
        }
        if (inputs != outputs) {
          kernels.put(block + "downsample.0", new long[] {outputs, inputs, 1, 1});
        }
      }
    }
    return new ResNet(kernels);
  }

  /** The name of the batch normalisation that follows a convolution. */
  public static String normAfter(String convolution) {
    return convolution.replace("conv", "bn").replace("downsample.0", "downsample.1");
  }

  /** In the order of a state dictionary. */
  public List<Convolution> convolutions() {
    return List.copyOf(convolutions);
  }

  /** The channels of the last stage. */
  public int features() {
    return (int) convolutions.get(convolutions.size() - 1).shape[0];
  }

  /** From [image, channel, y, x] to [image, feature]. */
  public NDArray forward(NDArray images, Layers layers) {
    NDArray x = instead(images, layers.convolve(convolutions.get(0), images, true), layers);
    x = instead(x, layers.maxPool(x), layers);
    for (Block block : blocks) {
      x = instead(x, forward(block, x, layers), layers);
    }
    return instead(x, layers.mean(x), layers);
  }

  private static NDArray forward(Block block, NDArray x, Layers layers) {
    int last = block.path.size() - 1;
    NDArray change = layers.convolve(block.path.get(0), x, true);
    for (Convolution layer : block.path.subList(1, last)) {
      change = instead(change, layers.convolve(layer, change, true), layers);
    }
    NDArray residual = block.shortcut == null ? x : layers.convolve(block.shortcut, x, false);
    NDArray sum = layers.convolveAndAdd(block.path.get(last), change, residual);
    layers.release(change);
    return block.shortcut == null ? sum : instead(residual, sum, layers);
  }

  private static NDArray instead(NDArray used, NDArray next, Layers layers) {
    layers.release(used);
    return next;
  }

  private Block block(String name, int stride, int reduction) {
    List<Convolution> path =
        kernels.containsKey(name + "conv3")
            ? List.of(
                add(name + "conv1", 1, reduction),
                add(name + "conv2", stride, reduction),
                add(name + "conv3", 1, reduction * stride))
            : List.of(
                add(name + "conv1", stride, reduction), add(name + "conv2", 1, reduction * stride));
    String shortcut = name + "downsample.0";
    return new Block(path, kernels.containsKey(shortcut) ? add(shortcut, stride, reduction) : null);
  }

  private Convolution add(String name, int stride, int reduction) {
    long[] shape = kernels.get(name);
    if (shape == null) {
      throw new InputException("the ResNet's weights lack " + name);
    }
    Convolution convolution = new Convolution(name, shape, stride, reduction);
    convolutions.add(convolution);
    return convolution;
  }
}
