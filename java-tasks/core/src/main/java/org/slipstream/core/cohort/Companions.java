package org.slipstream.core.cohort;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The files that an input needs beside it: an index, or the pixels of a slide in several files.
 * These are names to look for, as an object store cannot be searched from here; {@code *} stands
 * for any text, and a folder ends in {@code /}.
 */
final class Companions {
  private Companions() {}

  static Map<String, List<String>> of(CohortRow row) {
    Map<String, List<String>> names = new TreeMap<>();
    if (row.tumor() != null) {
      names.put("tumor", ofReads(nameOf(row.tumor())));
    }
    if (row.normal() != null) {
      names.put("normal", ofReads(nameOf(row.normal())));
    }
    if (row.slide() != null) {
      names.put("slide", ofSlide(nameOf(row.slide())));
    }
    return names;
  }

  static List<String> ofReads(String name) {
    return Stream.of(".bai", ".csi", ".crai")
        .flatMap(ending -> Stream.of(name + ending, stem(name) + ending))
        .distinct()
        .toList();
  }

  static List<String> ofSlide(String name) {
    String stem = stem(name);
    return switch (name.substring(stem.length()).toLowerCase(Locale.ROOT)) {
      case ".dcm" -> List.of("*.dcm");
      case ".vms", ".vmu" -> List.of(stem + "*");
      case ".mrxs" -> List.of(stem + "/");
      case ".vsi" -> List.of("_" + stem + "_/");
      default -> List.of();
    };
  }

  private static String nameOf(InputFile input) {
    return InputCatalog.fileName(input.location());
  }

  private static String stem(String name) {
    return name.replaceFirst("\\.[^.]*$", "");
  }
}
