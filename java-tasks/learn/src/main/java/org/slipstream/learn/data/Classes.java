package org.slipstream.learn.data;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.slipstream.core.InputException;

/** Numbers the classes that labels name: MSS before MSI, other names in sorted order. */
public final class Classes {
  public static final List<String> MSI_NAMES = List.of("MSS", "MSI");
  private static final int MOST = 100;

  private final List<String> names;

  public Classes(Collection<Label> labels) {
    boolean statuses = labels.stream().allMatch(label -> label.status() != null);
    boolean numbers = labels.stream().allMatch(Label::isNumber);
    Comparator<String> order =
        numbers ? Comparator.comparingInt(Integer::parseInt) : Comparator.naturalOrder();
    List<String> written = labels.stream().map(Label::text).distinct().sorted(order).toList();
    boolean plain = numbers || List.of("false", "true").containsAll(written);
    names = statuses && !plain ? MSI_NAMES : written;
    if (names.size() > MOST) {
      throw new InputException(
          "the labels have "
              + names.size()
              + " different values, but at most "
              + MOST
              + " classes are possible");
    }
  }

  public List<String> names() {
    return names;
  }

  public int numberOf(Label label) {
    return names.indexOf(names.equals(MSI_NAMES) ? String.valueOf(label.status()) : label.text());
  }
}
