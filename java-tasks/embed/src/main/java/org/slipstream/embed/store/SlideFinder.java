package org.slipstream.embed.store;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.io.Folders;
import org.slipstream.core.io.InputFiles;
import org.slipstream.core.io.SafeNames;
import org.slipstream.core.io.SlideEndings;
import org.slipstream.core.table.Header;
import org.slipstream.core.table.ListReader;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;

/** Finds the slides that users name: files, folders, patterns and lists. */
public final class SlideFinder {

  private static final Pattern LIST_NAME =
      Pattern.compile("(?i).*\\.(csv|tsv|txt|list|xlsx)(\\.gz)?");

  private static final List<String> SLIDE_COLUMNS =
      List.of("slide", "slide_path", "wsi_path", "wsi", "path");

  private SlideFinder() {}

  /** Lists every problem at once. A file that is named twice counts once. */
  public static List<SlideInput> find(List<String> places) {
    Problems problems = new Problems();
    Map<Path, SlideInput> byFile = new LinkedHashMap<>();
    Map<String, SlideInput> byId = new HashMap<>();
    for (String place : places) {
      for (SlideInput slide : problems.getOr(() -> slidesAt(place), List.<SlideInput>of())) {
        problems.check(() -> add(slide, place, byFile, byId));
      }
    }
    problems.throwIfAny();
    return List.copyOf(byFile.values());
  }

  private static void add(
      SlideInput slide, String place, Map<Path, SlideInput> byFile, Map<String, SlideInput> byId) {
    SlideInput same = byFile.putIfAbsent(Folders.real(slide.path()), slide);
    if (same != null) {
      if (!Objects.equals(same.mpp(), slide.mpp()) || !Objects.equals(same.mask(), slide.mask())) {
        throw new InputException(
            slide.path(), "is listed again in " + place + ", with another mpp or mask");
      }
      return;
    }
    SlideInput namesake = byId.putIfAbsent(slide.id().toLowerCase(Locale.ROOT), slide);
    if (namesake != null) {
      throw new InputException(
          slide.path(),
          "would share its store with "
              + namesake.path()
              + "; rename one, or list them with a slide_id column");
    }
  }

  private static List<SlideInput> slidesAt(String place) {
    Path path = Path.of(place);
    List<SlideInput> found;
    if (Folders.isPattern(place)) {
      found = matches(path).stream().map(SlideInput::of).toList();
    } else if (Files.isDirectory(path)) {
      found = inFolder(path).stream().map(SlideInput::of).toList();
    } else if (LIST_NAME.matcher(place).matches()) {
      found = inList(path);
    } else {
      found = List.of(SlideInput.of(InputFiles.requireReadable(path)));
    }
    if (found.isEmpty()) {
      throw new InputException(path, "no slides were found there");
    }
    return found;
  }

  /** A folder of DICOM files is itself one slide. */
  private static List<Path> inFolder(Path folder) {
    if (isDicom(folder)) {
      return List.of(folder);
    }
    return Folders.list(folder).stream()
        .filter(
            path ->
                Files.isDirectory(path)
                    ? isDicom(path)
                    : SlideEndings.matches(Folders.nameOf(path)))
        .toList();
  }

  private static boolean isDicom(Path folder) {
    return Files.isReadable(folder)
        && Folders.list(folder).stream()
            .anyMatch(path -> Folders.nameOf(path).matches("(?i).*\\.dcm"));
  }

  private static List<Path> matches(Path pattern) {
    return Folders.matching(pattern).stream()
        .filter(file -> !Files.isDirectory(file) || isDicom(file))
        .toList();
  }

  private static List<SlideInput> inList(Path list) {
    boolean bare =
        linesOf(list, SlideFinder::namesSlideColumn).stream()
            .map(Row::cells)
            .noneMatch(SlideFinder::namesSlideColumn);
    Problems problems = new Problems();
    List<SlideInput> slides = new ArrayList<>();
    if (bare) {
      linesOf(list, cells -> exists(list, cells.get(0))).stream()
          .filter(row -> !row.text(0).startsWith("#"))
          .dropWhile(row -> isTitle(list, row))
          .forEach(row -> problems.check(() -> slides.add(aloneIn(list, row))));
    } else {
      TableReader.requiring("slide")
          .optional("mpp", "mask", "slide_id")
          .alias("slide", SLIDE_COLUMNS.toArray(String[]::new))
          .alias("mask", "mask_path", "segmentation_mask_path")
          .forEach(list, row -> problems.check(() -> slideIn(list, row).ifPresent(slides::add)));
    }
    problems.throwIfAny();
    return slides;
  }

  /** Several words, none of which names a slide: a mistyped path must not be passed over. */
  private static boolean isTitle(Path list, Row row) {
    return row.cells().get(0).contains(" ")
        && row.cells().stream().noneMatch(cell -> exists(list, cell) || SlideEndings.matches(cell));
  }

  private static boolean exists(Path list, String cell) {
    try {
      return !cell.isEmpty() && Files.exists(list.resolveSibling(cell));
    } catch (InvalidPathException notAPath) {
      return false;
    }
  }

  private static SlideInput aloneIn(Path list, Row row) {
    if (row.cells().stream().skip(1).anyMatch(cell -> !cell.isEmpty())) {
      throw row.error("has several cells, so the table needs a header with the column slide");
    }
    return SlideInput.of(pathIn(list, row, 0));
  }

  private static List<Row> linesOf(Path list, Predicate<List<String>> looksRight) {
    List<Row> lines = new ArrayList<>();
    ListReader.forEach(list, looksRight, lines::add);
    return lines;
  }

  private static boolean namesSlideColumn(List<String> cells) {
    return cells.stream()
        .anyMatch(
            cell -> SLIDE_COLUMNS.stream().map(Header::key).anyMatch(Header.key(cell)::equals));
  }

  /** A samplesheet's rows of reads have no slide. */
  private static Optional<SlideInput> slideIn(Path list, Row row) {
    if (row.isMissing("slide")) {
      return Optional.empty();
    }
    Path path = pathIn(list, row, row.header().indexOf("slide"));
    return Optional.of(
        new SlideInput(
            row.text("slide_id").isEmpty()
                ? SlideInput.of(path).id()
                : SafeNames.of(row.identifier("slide_id")),
            path,
            row.isMissing("mpp") ? null : row.number("mpp"),
            row.isMissing("mask") ? null : pathIn(list, row, row.header().indexOf("mask"))));
  }

  /** Relative paths start at the list's folder, as in a samplesheet. */
  private static Path pathIn(Path list, Row row, int column) {
    try {
      Path path = list.resolveSibling(row.text(column));
      if (!Files.exists(path)) {
        throw row.cellError(column, "does not exist (looked for " + path.toAbsolutePath() + ")");
      }
      return path;
    } catch (InvalidPathException problem) {
      throw row.cellError(column, "is not a valid path here: " + problem.getReason());
    }
  }
}
