package org.slipstream.slide.hs2p;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.table.CsvWriter;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.core.work.Batch;
import org.slipstream.slide.InputPaths;

/** The slides of a run and the state of each, kept as hs2p's {@code process_list.csv}. */
final class ProcessList {
  private static final String SUCCESS = "success";
  private static final String FAILED = "failed";

  /** {@code name} is the stem of the slide's result files. */
  record Entry(String name, Path slide, @Nullable Path mask, @Nullable Double mpp) {}

  private static final List<String> CURRENT_COLUMNS =
      List.of(
          "sample_id",
          "annotation",
          "output_mode",
          "image_path",
          "mask_path",
          "requested_backend",
          "backend",
          "requested_mask_backend",
          "mask_backend",
          "tiling_status",
          "num_tiles",
          "coordinates_npz_path",
          "coordinates_meta_path",
          "tiles_tar_path",
          "mask_preview_path",
          "tiling_preview_path",
          "error",
          "traceback");

  private record State(String status, String error) {}

  private final Path file;
  private final String statusColumn;
  private final Map<Entry, State> states = new LinkedHashMap<>();

  private final boolean current;

  /** For 6.1, each finished slide's rows: one for each set of tiles. */
  private final Map<Entry, List<Map<String, String>>> results = new ConcurrentHashMap<>();

  /** {@code current} says whether the list is read and written as 6.1 does. */
  ProcessList(Path csv, Path output, boolean sampling, boolean current) {
    this.current = current;
    file = output.resolve("process_list.csv");
    statusColumn = sampling && !current ? "sampling_status" : "tiling_status";
    Problems problems = new Problems();
    Map<String, Long> rowOfName = new HashMap<>();
    TableReader.requiring("wsi_path")
        .alias("wsi_path", "slide_path", "image_path")
        .optional("mask_path", "mpp", "sample_id")
        .alias("mpp", "spacing_at_level_0")
        .alias("mask_path", "segmentation_mask_path", "tissue_mask_path", "annotation_mask_path")
        .forEach(
            csv,
            row ->
                problems.check(
                    () -> {
                      Entry entry = entry(row, csv);
                      Long earlier = rowOfName.putIfAbsent(entry.name, row.rowNumber());
                      if (earlier != null) {
                        throw row.error(
                            "the slide is named "
                                + entry.name
                                + " like that of row "
                                + earlier
                                + ", so their results would overwrite each other");
                      }
                      states.put(entry, new State("tbp", ""));
                    }));
    problems.throwIfAny();
    if (states.isEmpty()) {
      throw new InputException(csv, "lists no slides");
    }
  }

  /** Whether a list has the columns of 6.1 and not those of 1.1.1. */
  static boolean isCurrent(Path csv) {
    return has(csv, "image_path") && !has(csv, "wsi_path");
  }

  private static boolean has(Path csv, String column) {
    try {
      TableReader.requiring(column).forEach(csv, row -> {});
      return true;
    } catch (InputException reportedWhenItIsRead) {
      return false;
    }
  }

  private Entry entry(Row row, Path csv) {
    if (row.isMissing("wsi_path")) {
      throw row.error((current ? "image_path" : "wsi_path") + " is empty");
    }
    String id = current ? row.text("sample_id") : "";
    if (!id.isEmpty() && !Parameters.isPlainName(id)) {
      throw row.cellError("sample_id", "must be a plain name without slashes or a leading dot");
    }
    Path slide = locate(row.text("wsi_path"), csv);
    return new Entry(
        id.isEmpty() ? InputPaths.stem(slide).replace(' ', '_') : id,
        slide,
        row.isMissing("mask_path") ? null : locate(row.text("mask_path"), csv),
        row.isMissing("mpp") ? null : row.number("mpp"));
  }

  /** hs2p starts relative paths at the working folder; failing that, the naming file's is tried. */
  static Path locate(String path, Path namedIn) {
    Path beside = namedIn.resolveSibling(path);
    return !Files.exists(Path.of(path)) && Files.exists(beside) ? beside : Path.of(path);
  }

  Path file() {
    return file;
  }

  /** Takes over the successes of an earlier run, ours or hs2p's. */
  void resume() {
    if (Files.exists(file) && current) {
      Map<String, List<Map<String, String>>> done =
          TableReader.requiring("sample_id", statusColumn)
              .optional(
                  CURRENT_COLUMNS.stream()
                      .skip(1)
                      .filter(column -> !column.equals(statusColumn))
                      .toArray(String[]::new))
              .read(file)
              .stream()
              .filter(row -> row.text(statusColumn).equals(SUCCESS))
              .collect(
                  Collectors.groupingBy(
                      row -> row.text("sample_id"),
                      Collectors.mapping(
                          row ->
                              CURRENT_COLUMNS.stream()
                                  .collect(Collectors.toMap(column -> column, row::text)),
                          Collectors.toList())));
      for (Entry entry : states.keySet()) {
        List<Map<String, String>> rows = done.get(entry.name);
        if (rows != null && entry.slide.toString().equals(rows.get(0).get("image_path"))) {
          results.put(entry, rows);
          states.put(entry, new State(SUCCESS, ""));
        }
      }
    } else if (Files.exists(file)) {
      Set<String> done =
          TableReader.requiring("wsi_path", statusColumn).read(file).stream()
              .filter(row -> row.text(statusColumn).equals(SUCCESS))
              .map(row -> row.text("wsi_path"))
              .collect(Collectors.toSet());
      states.replaceAll(
          (entry, state) -> done.contains(entry.slide.toString()) ? new State(SUCCESS, "") : state);
    }
  }

  int size() {
    return states.size();
  }

  List<Entry> unfinished() {
    return states.keySet().stream()
        .filter(entry -> !Objects.requireNonNull(states.get(entry)).status.equals(SUCCESS))
        .toList();
  }

  void note(Entry entry, List<Map<String, String>> rows) {
    results.put(entry, rows);
  }

  void write(List<Batch.Row<Entry>> rows) {
    for (Batch.Row<Entry> row : rows) {
      if (row.state() != Batch.State.PENDING) {
        states.put(
            row.item(),
            new State(row.state() == Batch.State.FAILED ? FAILED : SUCCESS, row.message()));
      }
    }
    if (current) {
      writeCurrent();
      return;
    }
    CsvWriter.write(
        file,
        List.of("wsi_name", "wsi_path", "mask_path", statusColumn, "error", "traceback"),
        out -> {
          for (Map.Entry<Entry, State> row : states.entrySet()) {
            Entry entry = row.getKey();
            out.row(
                InputPaths.stem(entry.slide),
                entry.slide,
                entry.mask,
                row.getValue().status,
                row.getValue().error,
                "");
          }
        });
  }

  private void writeCurrent() {
    CsvWriter.write(
        file,
        CURRENT_COLUMNS,
        out -> {
          for (Map.Entry<Entry, State> slide : states.entrySet()) {
            Entry entry = slide.getKey();
            for (Map<String, String> result :
                results.getOrDefault(
                    entry, List.of(Map.of("annotation", Parameters.TISSUE, "num_tiles", "0")))) {
              Map<String, String> cells = new HashMap<>(result);
              cells.putAll(
                  Map.of(
                      "sample_id",
                      entry.name,
                      "image_path",
                      entry.slide.toString(),
                      "mask_path",
                      Objects.toString(entry.mask, ""),
                      statusColumn,
                      slide.getValue().status,
                      "error",
                      slide.getValue().error));
              out.row(
                  CURRENT_COLUMNS.stream().map(column -> cells.getOrDefault(column, "")).toList());
            }
          }
        });
  }
}
