package org.slipstream.msi.genome;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The union of some regions, for asking what touches it. */
public final class Targets {
  private final Map<String, NavigableMap<Integer, Integer>> endsByStart = new HashMap<>();

  public Targets(List<Region> regions) {
    for (Region region : regions.stream().sorted(Comparator.comparingInt(Region::start)).toList()) {
      NavigableMap<Integer, Integer> merged =
          endsByStart.computeIfAbsent(Contigs.key(region.contig()), unused -> new TreeMap<>());
      Map.Entry<Integer, Integer> last = merged.lastEntry();
      if (last != null && region.start() <= last.getValue()) {
        merged.put(last.getKey(), Math.max(last.getValue(), region.end()));
      } else {
        merged.put(region.start(), region.end());
      }
    }
  }

  public boolean includes(String contig) {
    return endsByStart.containsKey(Contigs.key(contig));
  }

  /** Whether the half-open range shares a base with a region. */
  public boolean overlaps(String contig, int start, int end) {
    NavigableMap<Integer, Integer> merged = endsByStart.get(Contigs.key(contig));
    Map.Entry<Integer, Integer> before = merged == null ? null : merged.lowerEntry(end);
    return before != null && before.getValue() > start;
  }
}
