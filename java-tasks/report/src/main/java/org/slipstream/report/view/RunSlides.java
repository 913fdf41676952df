package org.slipstream.report.view;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.report.evidence.SlideEvidence;
import org.slipstream.report.page.Zoom;
import org.slipstream.report.run.Run;
import org.slipstream.report.run.SlideResult;
import org.slipstream.slide.store.SlideRecord;

/** Finds a run's slides, and keeps the last few open. */
final class RunSlides implements AutoCloseable {
  private static final int MOST_OPEN = 8;

  private record Found(Path file, SlideFolder folder, boolean scored) {}

  private final Map<String, Found> found = new HashMap<>();
  private final Map<String, String> lost = new LinkedHashMap<>();
  private final Map<String, ZoomedSlide> open = new LinkedHashMap<>();

  /** A slide is closed only while nobody draws. */
  private final ReadWriteLock lock = new ReentrantReadWriteLock();

  /**
   * @param moved the folder that holds the slides now, if not where the run read them
   */
  RunSlides(Run run, @Nullable Path moved) {
    for (SlideResult slide : run.slides()) {
      if (slide.segmented()) {
        SlideFolder folder = run.folderOf(slide);
        SlideEvidence evidence = slide.evidence();
        try {
          found.put(
              slide.file().id(),
              new Found(
                  locate(slide, folder, moved), folder, evidence != null && evidence.scored()));
        } catch (InputException problem) {
          lost.put(slide.file().id(), String.valueOf(problem.getMessage()));
        }
      }
    }
  }

  /** The samplesheet's path outlasts the one that a task saw. */
  private static Path locate(SlideResult slide, SlideFolder folder, @Nullable Path moved) {
    SlideRecord record = SlideRecord.read(folder.record());
    List<Path> places = new ArrayList<>();
    if (!slide.file().path().equals(folder.folder().toAbsolutePath())) {
      places.add(slide.file().path());
    }
    places.add(Path.of(record.source()));
    Path first = places.get(0);
    if (moved != null) {
      places.add(0, moved.resolve(String.valueOf(first.getFileName())));
    }
    return places.stream()
        .filter(Files::exists)
        .findFirst()
        .orElseThrow(
            () -> new InputException(first, "is not there; name its folder with --slides"));
  }

  /** Why each slide that was not found cannot be zoomed. */
  List<String> problems() {
    return List.copyOf(lost.values());
  }

  Zoom zoom(SlideResult slide) {
    String id = slide.file().id();
    return new Zoom(found.containsKey(id), lost.getOrDefault(id, ""), Zoom.PIECE);
  }

  /** Empty for a slide that is not the run's. */
  Optional<byte[]> draw(String id, Function<ZoomedSlide, Optional<byte[]>> drawing) {
    Found where = found.get(id);
    if (where == null) {
      return Optional.empty();
    }
    Lock reading = lock.readLock();
    while (true) {
      reading.lock();
      try {
        ZoomedSlide slide = open.get(id);
        if (slide != null) {
          return drawing.apply(slide);
        }
      } finally {
        reading.unlock();
      }
      open(id, where);
    }
  }

  private void open(String id, Found where) {
    lock.writeLock().lock();
    try {
      open.computeIfAbsent(id, absent -> new ZoomedSlide(where.file, where.folder, where.scored));
      if (open.size() > MOST_OPEN) {
        open.remove(open.keySet().iterator().next()).close();
      }
    } finally {
      lock.writeLock().unlock();
    }
  }

  @Override
  public void close() {
    lock.writeLock().lock();
    try {
      open.values().forEach(ZoomedSlide::close);
      open.clear();
    } finally {
      lock.writeLock().unlock();
    }
  }
}
