package org.slipstream.learn.data;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;

/** Numbers the classes that labels name: MSS before MSI, other names in sorted order. */
public final class Classes {
  public static final List<String> MSI_NAMES = List.of("MSS", "MSI");
  private static final int MOST = 100;

  private final List<String> names;

  private final boolean byStatus;

  public Classes(Collection<Label> labels) {
    this(labels, null);
  }

  /** A {@code positive} class comes last. */
  Classes(Collection<Label> labels, @Nullable String positive) {
    boolean statuses = labels.stream().allMatch(label -> label.status() != null);
    boolean numbers = labels.stream().allMatch(Label::isNumber);
    Comparator<String> order =
        numbers ? Comparator.comparingInt(Integer::parseInt) : Comparator.naturalOrder();
    List<String> written = labels.stream().map(Label::text).distinct().sorted(order).toList();
    boolean plain = numbers || List.of("false", "true").containsAll(written);
    byStatus = statuses && !plain;
    names = new ArrayList<>(byStatus ? MSI_NAMES : written);
    if (names.size() > MOST) {
      throw new InputException(
          "the labels have "
              + names.size()
              + " different values, but at most "
              + MOST
              + " classes are possible");
    }
    if (positive != null) {
      String last =
          labels.stream()
              .filter(
                  label ->
                      label.text().equalsIgnoreCase(positive)
                          || nameOf(label).equalsIgnoreCase(positive))
              .map(this::nameOf)
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          "--positive-class "
                              + positive
                              + " is none of the classes: "
                              + String.join(", ", names)));
      names.remove(last);
      names.add(last);
    }
  }

  /** Whether only the order of their names makes the second of two classes the positive one. */
  boolean positiveIsAGuess() {
    return names.size() == 2
        && !byStatus
        && !names.stream().allMatch(name -> name.matches("-?\\d+|true|false"));
  }

  private String nameOf(Label label) {
    return byStatus ? String.valueOf(label.status()) : label.text();
  }

  public List<String> names() {
    return List.copyOf(names);
  }

  public int numberOf(Label label) {
    return names.indexOf(nameOf(label));
  }

  /** A label's number among a model's classes; -1 if it has none. */
  @Internal
  public static int numberIn(List<String> classes, @Nullable Label label) {
    if (label == null) {
      return -1;
    }
    if (classes.contains(label.text()) || label.status() == null) {
      return classes.indexOf(label.text());
    }
    return classes.indexOf(String.valueOf(label.status()));
  }
}
