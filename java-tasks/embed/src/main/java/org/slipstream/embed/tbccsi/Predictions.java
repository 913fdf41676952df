package org.slipstream.embed.tbccsi;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slipstream.slide.Slide;

/** Writes a model's outputs for each tile, in tbccsi's columns. */
public final class Predictions {
  private Predictions() {}

  public static void write(
      TileClassifier model, Slide slide, TileTable table, TileClassifier.Pass pass, Path file) {
    ModelConfig config = model.config();
    List<float[]> zeros = config.groups().stream().map(group -> new float[group.width()]).toList();
    table.writeWith(
        file,
        List.copyOf(cellsOf(config, zeros).keySet()),
        pass.augment(),
        out ->
            model.run(
                slide,
                table.tiles(),
                pass,
                model.outputs(),
                (tile, values) -> out.add(tile, List.copyOf(cellsOf(config, values).values()))));
  }

  /** A tile's cells by column, in order, given each group's values. */
  private static Map<String, Object> cellsOf(ModelConfig config, List<float[]> values) {
    Map<String, Object> cells = new LinkedHashMap<>();
    if (config.isLegacy()) {
      cells.put("pred_class_label", legacyLabel(config.groups().get(0).label(values.get(0))));
      cells.put(Thresholds.STROMA_COLUMN, values.get(0)[1]);
    }
    for (int i = 0; i < values.size(); i++) {
      for (OutputGroup.Output output : config.groups().get(i).outputs()) {
        cells.put(output.column(), values.get(i)[output.index()]);
      }
    }
    for (int i = 0; i < values.size() && !config.isLegacy(); i++) {
      OutputGroup group = config.groups().get(i);
      if (group.hasLabel()) {
        cells.put("pred_" + group.name(), group.label(values.get(i)));
      }
    }
    return cells;
  }

  private static String legacyLabel(String present) {
    return switch (present) {
      case "tumor" -> "Tumor";
      case "stroma" -> "Stroma";
      case "tumor;stroma" -> "Both";
      default -> "Neither";
    };
  }
}
