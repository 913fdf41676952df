package org.slipstream.system;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.slipstream.core.io.Json;

/** What a program finds in an output: a table's columns in order, or a JSON document's keys. */
final class OutputColumns {
  private OutputColumns() {}

  /** None for a picture or a page. */
  static List<String> of(Path file) throws IOException {
    String name = file.getFileName().toString();
    if (name.endsWith(".json")) {
      Set<String> keys = new LinkedHashSet<>();
      addKeys("", Json.readTree(file), keys);
      return List.copyOf(keys);
    }
    if (name.endsWith(".arrow")) {
      try (RootAllocator memory = new RootAllocator();
          ArrowFileReader reader = new ArrowFileReader(Files.newByteChannel(file), memory)) {
        return reader.getVectorSchemaRoot().getSchema().getFields().stream()
            .map(field -> field.getName() + ":" + field.getType())
            .toList();
      }
    }
    return name.matches(".*\\.(csv|tsv)|.*_results\\.txt")
        ? List.of(Files.readAllLines(file).get(0).split("[,\t]"))
        : List.of();
  }

  /** New columns must come last; keys have no order. */
  static boolean keeps(Path file, List<String> released) throws IOException {
    List<String> now = of(file);
    return file.toString().endsWith(".json")
        ? now.containsAll(released)
        : now.size() >= released.size() && now.subList(0, released.size()).equals(released);
  }

  private static void addKeys(String path, JsonNode node, Set<String> keys) {
    if (node.isObject()) {
      node.forEachEntry((key, value) -> addKeys(path + "/" + key, value, keys));
    } else if (node.isArray()) {
      node.forEach(element -> addKeys(path, element, keys));
    } else {
      keys.add(path);
    }
  }
}
