package org.slipstream.system;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;

/** Reads what a pipeline run left in its output folder. */
record Results(Path folder) {

  static Map<String, String> byPatient(Path table, String column) {
    return TableReader.requiring("patient", column).read(table).stream()
        .collect(Collectors.toMap(row -> row.text("patient"), row -> row.text(column)));
  }

  Map<String, String> calls(String column) {
    return byPatient(folder.resolve("calls.csv"), column);
  }

  List<String> column(String table, String column) {
    return TableReader.requiring(column).read(folder.resolve(table)).stream()
        .map(row -> row.text(column))
        .toList();
  }

  List<Row> status(String state) {
    return TableReader.requiring("patient", "input", "step", "state", "message")
        .read(folder.resolve("status.csv"))
        .stream()
        .filter(row -> row.text("state").equals(state))
        .toList();
  }

  /** The tasks of the last run that were not taken from the cache, as {@code TILE (patient01)}. */
  List<String> executedTasks() {
    return TableReader.requiring("name", "status")
        .read(folder.resolve("pipeline_info/trace.txt"))
        .stream()
        .filter(row -> !row.text("status").equals("CACHED"))
        .map(row -> row.text("name").replaceAll("^.*:| \\(1\\)$", ""))
        .toList();
  }
}
