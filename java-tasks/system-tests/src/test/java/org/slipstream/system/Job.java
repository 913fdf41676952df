package org.slipstream.system;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.slipstream.core.testing.SharedData;

/** A line of java-tasks/jobs.txt: a group of commands in the help and in the reference. */
record Job(String title, List<String> commands) {
  static List<Job> all() throws IOException {
    return Files.readAllLines(SharedData.projectRoot().resolve("java-tasks/jobs.txt")).stream()
        .map(line -> line.split("\t"))
        .map(cells -> new Job(cells[0], List.of(cells[1].split(" "))))
        .toList();
  }
}
