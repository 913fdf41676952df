package org.slipstream.core.table;

import java.util.List;

/** One row's trimmed cells, with its number as an editor or spreadsheet shows it. */
record Line(long number, List<String> cells) {

  static String trim(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isBlank(cell.charAt(start))) {
      start++;
    }
    while (end > start && isBlank(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  /** Copying from web pages and DOS editors leaves invisible characters besides spaces. */
  private static boolean isBlank(char c) {
    return c <= ' ' || (c > 0x7f && (Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF'));
  }

  int filledCells() {
    int filled = 0;
    for (String cell : cells) {
      filled += cell.isEmpty() ? 0 : 1;
    }
    return filled;
  }
}
