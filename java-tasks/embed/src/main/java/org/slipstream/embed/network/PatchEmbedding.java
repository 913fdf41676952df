package org.slipstream.embed.network;

import ai.djl.ndarray.NDArray;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.slipstream.slide.RgbImage;
import org.slipstream.torch.ScriptValue;

/** Turns an image into tokens: the class token, any registers, then the patches row by row. */
final class PatchEmbedding {
  /** BEiT-3 counts positions from 2. */
  static final int BEIT3_FIRST_POSITION = 2;

  /** The tokens that have a row in the table of positions. */
  enum Positions {
    ALL,
    PATCHES,
    CLASS_AND_PATCHES
  }

  private final int patch;
  private final int grid;
  private final int registers;
  private final int skippedRows;
  private final int leadingRows;
  private final List<Parameter> projection = new ArrayList<>();
  private final List<Parameter> leadingTokens = new ArrayList<>();
  private final Parameter positions;
  private final List<Parameter> norm;
  private final double epsilon;

  PatchEmbedding(
      Settings settings,
      Layout layout,
      VisionFamily family,
      TransformerShape shape,
      int inputSize) {
    patch = settings.integer("patch", 1, inputSize);
    if (inputSize % patch != 0) {
      throw settings.refusal("patch", "must divide the input size, " + inputSize);
    }
    grid = inputSize / patch;
    int storedGrid = settings.integer("stored_grid", 1, 1024, grid);
    registers = settings.integer("registers", 0, 256, 0);
    skippedRows = family == VisionFamily.BEIT3 ? BEIT3_FIRST_POSITION : 0;
    Positions usual = family == VisionFamily.DINOV2 ? Positions.CLASS_AND_PATCHES : Positions.ALL;
    leadingRows =
        switch (settings.choice("positions", usual)) {
          case ALL -> 1 + registers;
          case PATCHES -> 0;
          case CLASS_AND_PATCHES -> 1;
        };
    epsilon = shape.epsilon();

    VisionFamily.Names names = family.names(shape);
    int width = shape.width();
    boolean clip = family == VisionFamily.CLIP;
    projection.add(
        layout.tensor(names.patches() + "weight", width, RgbImage.CHANNELS, patch, patch));
    if (clip) {
      leadingTokens.add(layout.tensor(names.classToken(), width));
    } else {
      projection.add(layout.tensor(names.patches() + "bias", width));
      leadingTokens.add(layout.tensor(names.classToken(), 1, 1, width));
    }
    if (registers > 0) {
      leadingTokens.add(layout.tensor(names.registers(), 1, registers, width));
    }
    int rows = skippedRows + leadingRows + storedGrid * storedGrid;
    positions =
        clip || family == VisionFamily.BEIT3
            ? layout.tensor(names.positions(), rows, width)
            : layout.tensor(names.positions(), 1, rows, width);
    norm = clip ? layout.norm("vision_model.pre_layrnorm.", width) : List.of();
  }

  int tokensBeforePatches() {
    return 1 + registers;
  }

  int tokens() {
    return tokensBeforePatches() + grid * grid;
  }

  UnaryOperator<NDArray> load(Kernels kernels) {
    ScriptValue packed =
        kernels.pack(
            "pack_patches", projection, leadingTokens, positions, skippedRows, leadingRows, grid);
    ScriptValue firstNorm = kernels.pack("keep", norm);
    return images -> {
      NDArray tokens = kernels.step("embed_patches", images, packed, patch);
      return norm.isEmpty() ? tokens : kernels.step("norm", tokens, firstNorm, 0, epsilon);
    };
  }
}
