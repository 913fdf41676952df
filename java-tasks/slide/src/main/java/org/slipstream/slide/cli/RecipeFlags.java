package org.slipstream.slide.cli;

import java.util.Map;
import java.util.Set;
import java.util.Stack;
import java.util.TreeMap;
import org.slipstream.core.features.TileRecipe;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Turns the value of {@code --recipe} into the flags that this command has for its settings. */
final class RecipeFlags implements IParameterConsumer {
  private static final Set<String> KEYS =
      Set.of(
          "segmenter",
          "mask_spacing",
          "min_blob",
          "max_hole",
          "close_radius",
          "open_radius",
          "exclude_pen",
          "exclude_blur",
          "min_sharpness",
          "overlap",
          "no_padding",
          "min_tissue",
          "drop_holes",
          "drop_white",
          "drop_black",
          "blank_fraction",
          "min_lap_var",
          "min_fft_hfe",
          "fft_cutoff",
          "min_brightness",
          "max_brightness",
          "max_tiles",
          "seed",
          "icc",
          "stain");

  @Override
  public void consumeParameters(Stack<String> args, ArgSpec option, CommandSpec command) {
    if (args.isEmpty()) {
      throw new ParameterException(
          command.commandLine(), "--recipe needs settings, as in segmenter=density,max_tiles=500");
    }
    String text = args.pop();
    option.setValue(text);
    Map<String, String> settings =
        new TreeMap<>(Map.of(TileRecipe.SEGMENTER, TileRecipe.PLAIN.get(TileRecipe.SEGMENTER)));
    for (String setting : text.isBlank() ? new String[0] : text.split(",", -1)) {
      String[] parts = setting.strip().split("=", 2);
      if (parts.length < 2 || !KEYS.contains(parts[0])) {
        throw new ParameterException(
            command.commandLine(),
            "--recipe has \""
                + setting
                + "\", which is not KEY=VALUE with a key that this release knows");
      }
      settings.put(parts[0], parts[1]);
    }
    settings.forEach(
        (key, value) -> {
          String flag = "--" + key.replace('_', '-');
          if (command.findOption(flag) != null) {
            args.push(flag + "=" + value);
          }
        });
  }
}
