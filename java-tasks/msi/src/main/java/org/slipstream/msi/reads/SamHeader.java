package org.slipstream.msi.reads;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The text at the head of a BAM or CRAM file, parsed only where asked. */
record SamHeader(String text) {

  void refuseSortedByName(Path file) {
    if (text.startsWith("@HD") && field(lineAt(0), "SO").equals("queryname")) {
      throw SortOrder.unsorted(file, "its header says that it is sorted by name");
    }
  }

  /** The lines of one type, such as {@code @RG}. */
  List<String> lines(String type) {
    List<String> lines = new ArrayList<>();
    for (int at = text.indexOf(type); at >= 0; at = text.indexOf(type, at + 1)) {
      // A program's command line often quotes a read group.
      if (at == 0 || text.charAt(at - 1) == '\n') {
        lines.add(lineAt(at));
      }
    }
    return lines;
  }

  private String lineAt(int start) {
    int end = text.indexOf('\n', start);
    return text.substring(start, end < 0 ? text.length() : end);
  }

  /** Empty if the line lacks it. */
  static String field(String line, String key) {
    int at = line.indexOf("\t" + key + ":");
    int end = line.indexOf('\t', at + 1);
    return at < 0
        ? ""
        : line.substring(at + key.length() + 2, end < 0 ? line.length() : end).trim();
  }
}
