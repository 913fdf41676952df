package org.slipstream.slide.hs2p;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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

  private record State(String status, String error) {}

  private final Path file;
  private final String statusColumn;
  private final Map<Entry, State> states = new LinkedHashMap<>();

  ProcessList(Path csv, Path output, boolean sampling) {
    file = output.resolve("process_list.csv");
    statusColumn = sampling ? "sampling_status" : "tiling_status";
    Problems problems = new Problems();
    Map<String, Long> rowOfName = new HashMap<>();
    TableReader.requiring("wsi_path")
        .alias("wsi_path", "slide_path")
        .optional("mask_path", "mpp")
        .alias("mask_path", "segmentation_mask_path")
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

  private static Entry entry(Row row, Path csv) {
    if (row.isMissing("wsi_path")) {
      throw row.error("wsi_path is empty");
    }
    Path slide = locate(row.text("wsi_path"), csv);
    return new Entry(
        InputPaths.stem(slide).replace(' ', '_'),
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
    if (Files.exists(file)) {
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

  void write(List<Batch.Row<Entry>> rows) {
    for (Batch.Row<Entry> row : rows) {
      if (row.state() != Batch.State.PENDING) {
        states.put(
            row.item(),
            new State(row.state() == Batch.State.FAILED ? FAILED : SUCCESS, row.message()));
      }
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
}
