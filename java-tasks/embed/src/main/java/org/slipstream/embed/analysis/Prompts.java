package org.slipstream.embed.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.slipstream.core.InputException;
import org.slipstream.core.table.TableReader;
import org.slipstream.embed.geometry.Points;

/** Named classes, each described by one or more texts. */
public record Prompts(Map<String, List<String>> textsByClass) {
  private static final int MOST_CLASSES = 200;

  public Prompts {
    if (textsByClass.isEmpty() || textsByClass.size() > MOST_CLASSES) {
      throw new InputException(
          "give from 1 to " + MOST_CLASSES + " classes of prompts, not " + textsByClass.size());
    }
  }

  /** The tissue classes of colorectal cancer slides, after Kather et al. (2019). */
  public static Prompts colorectal() {
    Map<String, List<String>> classes = new LinkedHashMap<>();
    for (String tissue :
        List.of(
            "adenocarcinoma",
            "cancer-associated stroma",
            "lymphocytes",
            "mucus",
            "necrotic debris",
            "normal colon mucosa",
            "smooth muscle",
            "adipose tissue")) {
      classes.put(
          tissue,
          List.of("an H&E image of " + tissue + ".", "a histopathology image of " + tissue + "."));
    }
    return new Prompts(classes);
  }

  /** Each text is a class of its own. */
  public static Prompts of(List<String> texts) {
    Map<String, List<String>> classes = new LinkedHashMap<>();
    for (String text : texts) {
      if (text.isBlank() || classes.put(text.strip(), List.of(text)) != null) {
        throw new InputException("the prompt '" + text + "' is empty or given twice");
      }
    }
    return new Prompts(classes);
  }

  /** Reads a table with the column {@code prompt}; rows with the same {@code class} are pooled. */
  public static Prompts read(Path table) {
    Map<String, List<String>> classes = new LinkedHashMap<>();
    TableReader.requiring("prompt")
        .optional("class")
        .alias("class", "label")
        .forEach(
            table,
            row -> {
              String name = row.name(row.header().has("class") ? "class" : "prompt");
              classes
                  .computeIfAbsent(name, unused -> new ArrayList<>())
                  .add(row.identifier("prompt"));
            });
    if (classes.isEmpty()) {
      throw new InputException(table, "has no prompts");
    }
    return new Prompts(classes);
  }

  List<String> names() {
    return List.copyOf(textsByClass.keySet());
  }

  /** Each class's direction: the mean of its texts' unit vectors, scaled to length 1. */
  Points directions(Function<List<String>, float[][]> embed) {
    List<Points> classes =
        textsByClass.values().stream()
            .map(texts -> Points.stack(List.of(embed.apply(texts))).mean())
            .toList();
    return Points.stack(classes.stream().map(Points::values).toList()).unitLength();
  }
}
