package org.slipstream.learn.sites;

import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.learn.bags.Bag;
import org.slipstream.learn.bags.Slide;

/**
 * Where a patient's slides come from.
 *
 * @param name the site or else the scanner; empty if neither is known
 * @param centre of the patients from there; null for a slide that is met alone
 * @param adapted whether the centre was given to {@code adapt}
 */
@Internal
public record Origin(String name, @Nullable Centre centre, boolean adapted) {
  public static final Origin UNKNOWN = new Origin("", null, false);

  public static String nameOf(@Nullable String site, Bag bag) {
    return site != null
        ? site
        : bag.slides().stream()
            .map(Slide::scanner)
            .distinct()
            .sorted()
            .collect(Collectors.joining(" and "));
  }
}
