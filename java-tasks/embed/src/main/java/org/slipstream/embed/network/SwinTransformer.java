package org.slipstream.embed.network;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.slipstream.embed.Precision;
import org.slipstream.embed.TileModel;
import org.slipstream.torch.ScriptValue;
import org.slipstream.torch.weights.Weights;

/** A Swin transformer behind CTransPath's convolutional stem, with the tensor names of timm 0.5. */
final class SwinTransformer extends Network {
  private static final int PATCH = 4;
  private static final int MLP_RATIO = 4;
  private static final double EPSILON = 1e-5;

  /** Loads one step of the network. */
  private interface Part extends Function<Kernels, UnaryOperator<NDArray>> {}

  private final Preprocessing input;
  private final Layout layout;
  private final List<Integer> stages;
  private final int heads;
  private final int window;
  private final int dimension;
  private final List<Part> parts = new ArrayList<>();

  SwinTransformer(Settings settings, Preprocessing input) {
    this.input = input;
    int width = settings.integer("width", 8, 512);
    stages = settings.integers("stages", 4, 100);
    heads = settings.integer("heads", 1, width);
    window = settings.integer("window", 1, 32);
    int last = stages.size() - 1;
    if (width % 8 != 0 || width % heads != 0) {
      throw settings.refusal("width", "must be a multiple of 8 and of the heads");
    }
    if (input.size() % (PATCH * window << last) != 0) {
      throw settings.refusal("window", "must divide the last stage's side");
    }
    layout =
        new Layout(
            settings, "head\\..*|.*\\.(num_batches_tracked|relative_position_index|attn_mask)");
    addStem(width);
    for (int stage = 0; stage <= last; stage++) {
      int side = input.size() / PATCH >> stage;
      for (int index = 0; index < stages.get(stage); index++) {
        int shift = index % 2 == 1 && side > window ? window / 2 : 0;
        addBlock(
            "layers." + stage + ".blocks." + index + ".",
            width << stage,
            heads << stage,
            side,
            shift);
      }
      if (stage < last) {
        addMerge("layers." + stage + ".downsample.", width << stage, side);
      }
    }
    dimension = width << last;
    List<Parameter> lastNorm = layout.norm("norm.", dimension);
    parts.add(
        kernels -> {
          ScriptValue norm = kernels.pack("keep", lastNorm);
          return x -> kernels.step("patch_mean", kernels.step("norm", x, norm, 0, EPSILON), 0);
        });
  }

  private void addStem(int width) {
    String stem = "patch_embed.proj.";
    addHalving(
        layout.convolutionAndNorm(stem + "0.", stem + "1.", width / 8, 3, 3, 3), input.size());
    addHalving(
        layout.convolutionAndNorm(stem + "3.", stem + "4.", width / 4, width / 8, 3, 3),
        input.size() / 2);
    List<Parameter> projection =
        List.of(
            layout.tensor(stem + "6.weight", width, width / 4, 1, 1),
            layout.tensor(stem + "6.bias", width));
    List<Parameter> norm = layout.norm("patch_embed.norm.", width);
    parts.add(
        kernels -> {
          ScriptValue packed = kernels.pack("pack_projection", projection, input.size() / PATCH);
          ScriptValue kept = kernels.pack("keep", norm);
          return x -> kernels.step("tokens_of", x, packed, kept);
        });
  }

  private void addHalving(List<Parameter> layer, int side) {
    parts.add(
        kernels -> {
          ScriptValue packed = kernels.pack("pack_layer", layer, 2, side);
          return x -> kernels.step("conv", x, packed, 2, "relu");
        });
  }

  private void addBlock(String stem, int width, int ownHeads, int side, int shift) {
    List<Parameter> norms = new ArrayList<>(layout.norm(stem + "norm1.", width));
    norms.addAll(layout.norm(stem + "norm2.", width));
    long offsets = 2L * window - 1;
    Parameter table =
        layout.tensor(stem + "attn.relative_position_bias_table", offsets * offsets, ownHeads);
    List<Parameter> queryKeyValue = layout.linear(stem + "attn.qkv.", 3 * width, width);
    List<Parameter> out = layout.linear(stem + "attn.proj.", width, width);
    List<Parameter> up = layout.linear(stem + "mlp.fc1.", MLP_RATIO * width, width);
    List<Parameter> down = layout.linear(stem + "mlp.fc2.", width, MLP_RATIO * width);
    int tokens = side * side;
    parts.add(
        kernels -> {
          ScriptValue packed =
              kernels.pack(
                  "pack_block", norms, queryKeyValue, out, up, down, List.of(), tokens, tokens);
          ScriptValue windows = kernels.pack("pack_windows", table, side, window, shift);
          return x -> kernels.step("window_block", x, packed, windows, ownHeads);
        });
  }

  private void addMerge(String stem, int width, int side) {
    List<Parameter> norm = layout.norm(stem + "norm.", 4 * width);
    Parameter weight = layout.tensor(stem + "reduction.weight", 2L * width, 4L * width);
    parts.add(
        kernels -> {
          ScriptValue packed = kernels.pack("pack_merge", norm, weight, side * side / 4);
          return x -> kernels.step("merge", x, packed, side);
        });
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public String recipe() {
    return "swin, stages "
        + stages
        + ", "
        + heads
        + " heads, window "
        + window
        + layout.recipe()
        + ", mean";
  }

  @Override
  Layout layout() {
    return layout;
  }

  @Override
  public TileModel load(Weights weights, Device device, Precision precision) {
    return Kernels.forTiles(
            List.of("resnet", "transformer", "swin"), layout.match(weights), device, precision)
        .build(kernels -> kernels.model(input, network(kernels)));
  }

  private UnaryOperator<NDArray> network(Kernels kernels) {
    List<UnaryOperator<NDArray>> steps = parts.stream().map(part -> part.apply(kernels)).toList();
    return images -> {
      NDArray x = images;
      for (UnaryOperator<NDArray> step : steps) {
        x = step.apply(x);
      }
      return x;
    };
  }
}
