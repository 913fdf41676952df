package org.slipstream.msi.loci;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.table.Header;

/** Where a locus list keeps each value; -1 for a column that it lacks. */
record ListColumns(
    int contig,
    int location,
    int unitLength,
    int repeats,
    int unit,
    int leftFlank,
    int rightFlank,
    int mean,
    int deviation,
    int threshold,
    int support,
    int filter,
    boolean isClassic) {

  /** Null unless the cells are a header with every column that describes a locus. */
  static @Nullable ListColumns ofHeader(List<String> names) {
    List<String> keys = names.stream().map(Header::key).toList();
    List<String> classic = ListLayout.CLASSIC.columns().stream().map(Header::key).toList();
    ListColumns columns =
        new ListColumns(
            keys.indexOf("chromosome"),
            keys.indexOf("location"),
            keys.indexOf("repeatunitlength"),
            keys.indexOf("repeattimes"),
            keys.indexOf("repeatunitbases"),
            keys.indexOf("leftflankbases"),
            keys.indexOf("rightflankbases"),
            keys.indexOf("mean"),
            keys.indexOf("sd"),
            keys.indexOf("threshold"),
            keys.indexOf("supportnum"),
            keys.indexOf("filter"),
            keys.size() >= classic.size() && keys.subList(0, classic.size()).equals(classic));
    List<Integer> needed =
        List.of(
            columns.contig,
            columns.location,
            columns.repeats,
            columns.unit,
            columns.leftFlank,
            columns.rightFlank);
    return needed.contains(-1) ? null : columns;
  }

  /** Null unless the cells have the shape of a row in one of the two layouts. */
  static @Nullable ListColumns ofRow(List<String> cells) {
    if (holdsBases(cells, 7)) {
      List<String> names = new ArrayList<>(ListLayout.CLASSIC.columns());
      int withControls = names.size() + 2;
      if (cells.size() >= withControls
          && cells.stream().skip(withControls).allMatch(String::isEmpty)) {
        names.addAll(List.of("mean", "SD"));
      }
      return ofHeader(names);
    }
    return holdsBases(cells, 4) ? ofHeader(ListLayout.PRO.columns()) : null;
  }

  private static boolean holdsBases(List<String> cells, int first) {
    return cells.size() >= first + 3
        && cells.subList(first, first + 3).stream().allMatch(ListColumns::isBases);
  }

  static boolean isBases(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if ("ACGTNacgtn".indexOf(cell.charAt(i)) < 0) {
        return false;
      }
    }
    return !cell.isEmpty();
  }
}
