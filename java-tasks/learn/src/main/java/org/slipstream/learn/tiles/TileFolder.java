package org.slipstream.learn.tiles;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.TcgaBarcode;
import org.slipstream.core.io.Folders;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.table.Header;
import org.slipstream.learn.data.Annotation;
import org.slipstream.learn.data.Label;

/**
 * Reads a folder of tile pictures. Folders named for a split or an MSI status, in any order, say so
 * of the tiles below them, as in {@code train/MSIMUT/tile.png}. The patient is a TCGA barcode in
 * the path, or else the innermost other folder.
 */
public final class TileFolder {
  /** Where {@code tile --save-tiles} puts pictures within a slide's folder. */
  public static final String SAVED_TILES = "tiles";

  public static final Pattern PICTURE = Pattern.compile("(?i)[^.].*\\.(png|jpe?g|tiff?)");
  private static final int DEEPEST = 6;
  private static final Map<String, Annotation> FOLDER_MEANINGS = new HashMap<>();

  static {
    define(Annotation.NONE.withLabel(Label.of(MsiStatus.MSI)), "msi", "msih", "msimut", "dmmr");
    define(Annotation.NONE.withLabel(Label.of(MsiStatus.MSS)), "mss", "msil", "nonmsih", "pmmr");
    define(new Annotation(null, null, "train", null), "train", "training");
    define(new Annotation(null, null, "val", null), "val", "valid", "validation");
    define(new Annotation(null, null, "test", null), "test", "testing");
    define(Annotation.NONE, SAVED_TILES);
  }

  private TileFolder() {}

  private static void define(Annotation meaning, String... names) {
    Arrays.stream(names).forEach(name -> FOLDER_MEANINGS.put(name, meaning));
  }

  /**
   * A {@code patientPattern} finds the patient in a file's path instead: its first group, or all.
   */
  public static List<TiledPatient<Path>> read(Path root, @Nullable Pattern patientPattern) {
    Map<String, List<Path>> tiles = new TreeMap<>();
    Map<String, Annotation> known = new HashMap<>();
    Problems problems = new Problems();
    Set<String> complained = new HashSet<>();
    for (Path file : pictures(root)) {
      Path inside = root.relativize(file);
      String patient = patientOf(inside, patientPattern);
      if (patient == null) {
        throw new InputException(
            file,
            "names no patient; put each patient's tiles in a folder, or give --patient-pattern");
      }
      tiles.computeIfAbsent(patient, unused -> new ArrayList<>()).add(file);
      try {
        for (String folder : folders(inside)) {
          known.merge(
              patient,
              FOLDER_MEANINGS.getOrDefault(Header.key(folder), Annotation.NONE),
              (before, said) ->
                  before.merge(said, patient, cause -> new InputException(file, cause)));
        }
      } catch (InputException contradiction) {
        if (complained.add(patient)) {
          problems.add(contradiction);
        }
      }
    }
    problems.throwIfAny();
    return tiles.entrySet().stream()
        .map(
            own ->
                new TiledPatient<>(
                    own.getKey(),
                    known.getOrDefault(own.getKey(), Annotation.NONE),
                    own.getValue()))
        .toList();
  }

  private static List<Path> pictures(Path root) {
    if (!Files.isDirectory(root)) {
      throw new InputException(root, "is not a folder");
    }
    List<Path> all = Folders.files(root, DEEPEST, name -> PICTURE.matcher(name).matches());
    // A slide's folder also holds previews, which are not tiles.
    Set<Path> slideFolders =
        all.stream()
            .map(Path::getParent)
            .filter(folder -> folder.endsWith(SAVED_TILES))
            .map(Path::getParent)
            .collect(Collectors.toSet());
    List<Path> tiles =
        all.stream().filter(file -> !slideFolders.contains(file.getParent())).toList();
    if (tiles.isEmpty()) {
      throw new InputException(root, "holds no PNG, JPEG or TIFF pictures");
    }
    return tiles;
  }

  private static @Nullable String patientOf(Path inside, @Nullable Pattern pattern) {
    if (pattern != null) {
      Matcher match = pattern.matcher(inside.toString());
      return match.find() ? match.group(Math.min(1, match.groupCount())) : null;
    }
    return TcgaBarcode.find(inside.toString())
        .map(TcgaBarcode::participant)
        .or(
            () ->
                folders(inside).stream()
                    .filter(folder -> !FOLDER_MEANINGS.containsKey(Header.key(folder)))
                    .reduce((outer, inner) -> inner))
        .orElse(null);
  }

  private static List<String> folders(Path inside) {
    return IntStream.range(0, inside.getNameCount() - 1)
        .mapToObj(i -> inside.getName(i).toString())
        .toList();
  }
}
