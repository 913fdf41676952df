package org.slipstream.msi.reads;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.slipstream.msi.genome.Region;

/** Notes something of every read that it is given. */
record Seen<T>(Function<AlignedRead, T> note, List<T> notes) implements LocusCollector<List<T>> {

  /** Per region, the notes on its reads; null if it has none. */
  static <T> List<List<T>> in(
      Path file,
      Path fasta,
      List<Region> regions,
      Consumer<String> warnings,
      Function<AlignedRead, T> note) {
    try (ReadsFile reads = ReadsFile.open(file, fasta, warnings)) {
      return reads.collect(regions, 2, region -> new Seen<>(note, new ArrayList<>()));
    }
  }

  @Override
  public void add(AlignedRead read) {
    notes.add(note.apply(read));
  }

  @Override
  public List<T> finish() {
    return notes;
  }
}
