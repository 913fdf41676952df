package org.slipstream.embed.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.slipstream.core.InputException;
import org.slipstream.torch.weights.Weights;

/** Collects the tensors that a network expects, and holds a weight file against them. */
final class Layout {
  private static final int MOST_LISTED = 8;

  private final Map<String, long[]> shapes = new LinkedHashMap<>();
  private final String prefix;
  private final Pattern unused;

  /**
   * @param unused matches the names that a file may hold besides, such as a classifier's
   */
  Layout(Settings settings, String unused) {
    this.prefix = settings.text("prefix", "");
    this.unused = Pattern.compile(unused);
  }

  Parameter tensor(String name, long... shape) {
    shapes.put(name, shape);
    return new Parameter(name, shape);
  }

  /** {@code STEMweight} and {@code STEMbias} of a linear layer. */
  List<Parameter> linear(String stem, int outputs, int inputs) {
    return List.of(tensor(stem + "weight", outputs, inputs), tensor(stem + "bias", outputs));
  }

  /** A kernel without bias and its batch norm, as {@code pack_layer} takes them. */
  List<Parameter> convolutionAndNorm(String stem, String normStem, long... kernel) {
    List<Parameter> parameters = new ArrayList<>(List.of(tensor(stem + "weight", kernel)));
    for (String part : List.of("weight", "bias", "running_mean", "running_var")) {
      parameters.add(tensor(normStem + part, kernel[0]));
    }
    return parameters;
  }

  List<Parameter> norm(String stem, int width) {
    return List.of(tensor(stem + "weight", width), tensor(stem + "bias", width));
  }

  /** One file can hold several networks, so a chosen prefix is part of the recipe. */
  String recipe() {
    return prefix.isEmpty() ? "" : ", under " + prefix;
  }

  /** The expected tensors, under any one wrapper's prefix; refuses fewer, more or other ones. */
  Weights match(Weights whole) {
    String wrapper = prefix.isEmpty() ? wrapperIn(whole) : prefix;
    Weights weights = whole.under(wrapper);
    List<String> faults = new ArrayList<>();
    shapes.forEach(
        (name, shape) -> {
          if (!weights.has(name)) {
            faults.add(wrapper + name + " of shape " + Arrays.toString(shape) + " is missing");
          } else if (!Arrays.equals(weights.get(name).shape(), shape)) {
            faults.add(
                describe(whole, wrapper + name) + " should have shape " + Arrays.toString(shape));
          }
        });
    List<String> strays =
        weights.names().stream()
            .filter(name -> !shapes.containsKey(name) && !unused.matcher(name).matches())
            .map(name -> describe(whole, wrapper + name) + " is not part of this network")
            .toList();
    if (!faults.isEmpty() || !strays.isEmpty()) {
      throw new InputException(
          whole.file(), "these weights do not fit the encoder:" + listed(faults) + listed(strays));
    }
    return weights;
  }

  /** Training code wraps networks: {@code module.}, {@code state_dict.backbone.} and so on. */
  private String wrapperIn(Weights weights) {
    // The longest name is the least likely to be the end of another of the network's names.
    String probe = Collections.max(shapes.keySet(), Comparator.comparingInt(String::length));
    if (weights.has(probe)) {
      return "";
    }
    List<String> wrappers =
        weights.names().stream()
            .filter(name -> name.endsWith("." + probe))
            .map(name -> name.substring(0, name.length() - probe.length()))
            .toList();
    if (wrappers.size() > 1) {
      throw new InputException(
          weights.file(),
          "holds the network more than once; choose with \"prefix\" in the description:"
              + listed(wrappers));
    }
    return wrappers.isEmpty() ? "" : wrappers.get(0);
  }

  private static String describe(Weights weights, String name) {
    return name + " of shape " + Arrays.toString(weights.get(name).shape());
  }

  private static String listed(List<String> lines) {
    StringBuilder text = new StringBuilder();
    lines.stream().limit(MOST_LISTED).forEach(line -> text.append("\n  ").append(line));
    if (lines.size() > MOST_LISTED) {
      text.append("\n  and ").append(lines.size() - MOST_LISTED).append(" more like these");
    }
    return text.toString();
  }
}
