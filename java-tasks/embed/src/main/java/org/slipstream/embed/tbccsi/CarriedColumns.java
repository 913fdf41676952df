package org.slipstream.embed.tbccsi;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipstream.core.table.Header;
import org.slipstream.core.table.Row;

/** The columns of an input table that are copied to an output table, ahead of the new ones. */
final class CarriedColumns {
  private static final Pattern NEEDS_PARSING =
      Pattern.compile("(-\\d+\\.?\\d*|-?\\d+,\\d+)([eE][-+]?\\d{1,3})?");

  private final List<String> names;
  private final int[] kept;

  /** Columns that bear the name of a new one are replaced by it. */
  CarriedColumns(Header header, List<String> added) {
    Set<String> replaced = added.stream().map(Header::key).collect(Collectors.toSet());
    List<String> old = header.names();
    kept =
        IntStream.range(0, old.size())
            .filter(i -> !replaced.contains(Header.key(old.get(i))))
            .toArray();
    names = Stream.concat(Arrays.stream(kept).mapToObj(old::get), added.stream()).toList();
  }

  List<String> names() {
    return names;
  }

  /** The row's kept cells, in a list to which the new ones can be added. */
  List<Object> cellsOf(Row row) {
    return Arrays.stream(kept)
        .mapToObj(i -> cell(row, i))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** As text, a negative number would be guarded as a formula, and a decimal comma quoted. */
  private static Object cell(Row row, int index) {
    String text = row.text(index);
    return NEEDS_PARSING.matcher(text).matches()
        ? BigDecimal.valueOf(row.number(index)).stripTrailingZeros()
        : text;
  }
}
