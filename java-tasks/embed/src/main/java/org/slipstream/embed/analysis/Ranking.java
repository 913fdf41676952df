package org.slipstream.embed.analysis;

import java.util.ArrayList;
import java.util.List;

/** The few tiles with the highest scores among those offered; on a tie, the first ones. */
final class Ranking {
  record Entry(StoredTile tile, double score) {}

  private final String name;
  private final int size;
  private final boolean highestFirst;
  private final List<Entry> entries = new ArrayList<>();

  private Ranking(String name, int size, boolean highestFirst) {
    this.name = name;
    this.size = size;
    this.highestFirst = highestFirst;
  }

  static Ranking ofHighest(String name, int size) {
    return new Ranking(name, size, true);
  }

  static Ranking ofLowest(String name, int size) {
    return new Ranking(name, size, false);
  }

  void offer(StoredTile tile, double score) {
    int place = entries.size();
    while (place > 0 && beats(score, entries.get(place - 1).score)) {
      place--;
    }
    if (place < size) {
      entries.add(place, new Entry(tile, score));
      entries.subList(Math.min(size, entries.size()), entries.size()).clear();
    }
  }

  String name() {
    return name;
  }

  List<Entry> entries() {
    return entries;
  }

  private boolean beats(double score, double other) {
    return highestFirst ? score > other : score < other;
  }
}
