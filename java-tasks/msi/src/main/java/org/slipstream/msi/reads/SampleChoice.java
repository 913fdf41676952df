package org.slipstream.msi.reads;

import java.util.List;
import org.slipstream.core.Internal;

/**
 * Whose reads to take from a file that names its samples in {@code SM} tags.
 *
 * @param names a file must hold exactly one of these; if there are none, exactly one sample
 * @param pools whether to take all reads instead, whoever they are from
 */
@Internal
public record SampleChoice(List<String> names, boolean pools) {
  public static final SampleChoice ONLY_ONE = new SampleChoice(List.of(), false);
  public static final SampleChoice POOLED = new SampleChoice(List.of(), true);
}
