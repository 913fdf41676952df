package org.slipstream.msi.reads;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Reads one stretch once, handing each read to the loci it overlaps and skipping the gaps. */
final class Sweep<T> {
  private final SweepPlan plan;
  private final SweepPlan.Stretch stretch;
  private final @Nullable Set<String> readGroups;
  private final IntFunction<? extends LocusCollector<T>> collectors;
  private final List<@Nullable T> results;
  private final List<@Nullable LocusCollector<T>> open;

  /** The first window that later reads may still overlap. */
  private int first;

  private int lastStart = -1;

  /** Takes the reads of the given groups, or all for null. */
  Sweep(
      SweepPlan plan,
      SweepPlan.Stretch stretch,
      @Nullable Set<String> readGroups,
      IntFunction<? extends LocusCollector<T>> collectors,
      List<@Nullable T> results) {
    this.plan = plan;
    this.stretch = stretch;
    this.readGroups = readGroups;
    this.collectors = collectors;
    this.results = results;
    first = stretch.first();
    open = new ArrayList<>(Collections.nCopies(stretch.end() - first, null));
  }

  void run(ReadSource.Cursor cursor) throws IOException {
    cursor.seek(plan.offsets[first]);
    while (first < stretch.end() && readWindow(cursor)) {
      finishWindow();
      if (first < stretch.end() && plan.offsets[first] > cursor.offset()) {
        cursor.seek(plan.offsets[first]);
      }
    }
    while (first < stretch.end()) {
      finishWindow();
    }
  }

  /** Reads on until a read starts beyond the first open window; false when the contig ends. */
  private boolean readWindow(ReadSource.Cursor cursor) throws IOException {
    int end = plan.ends[first];
    while (lastStart < end) {
      if (!cursor.next() || Integer.compareUnsigned(cursor.contig(), stretch.contig()) > 0) {
        return false;
      }
      // A CRAM container may begin with the reads of earlier contigs.
      if (cursor.contig() == stretch.contig()
          && (readGroups == null || readGroups.contains(cursor.readGroup()))) {
        deliver(cursor.read());
      }
    }
    return true;
  }

  private void deliver(AlignedRead read) throws DamagedDataException {
    int start = read.start();
    if (start < lastStart) {
      throw new DamagedDataException(
          "it is not sorted by coordinate, as position %d follows %d"
              .formatted(start + 1, lastStart + 1));
    }
    lastStart = start;
    int end = read.end();
    for (int window = first; window < stretch.end() && plan.starts[window] < end; window++) {
      if (plan.ends[window] > start) {
        LocusCollector<T> collector = open.get(window - stretch.first());
        if (collector == null) {
          collector = collectors.apply(plan.loci[window]);
          open.set(window - stretch.first(), collector);
        }
        collector.add(read);
      }
    }
  }

  private void finishWindow() {
    LocusCollector<T> collector = open.set(first - stretch.first(), null);
    if (collector != null) {
      results.set(plan.loci[first], collector.finish());
    }
    first++;
  }
}
