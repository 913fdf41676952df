package org.slipstream.slide.cli;

import java.awt.Point;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.cli.Cli;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.core.io.SafeNames;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.core.work.Batch;
import org.slipstream.slide.Level;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.store.SlideRecord;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.slide.tile.TileImages;
import org.slipstream.slide.tile.TileList;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description =
        "Saves listed tiles of several slides as pictures, such as those that 'explain --list-tiles' asks for.",
    footer =
        "%nWrites SLIDE_ID/X_Y.jpg, 256 pixels a side. A slide that cannot be read gives a warning.")
final class CutTilesCommand implements Runnable {
  private static final int SIDE = 256;

  @Spec private CommandSpec spec;

  @Option(
      names = "--tiles",
      required = true,
      paramLabel = "CSV",
      description = "Columns slide_id, x and y, and optionally extent: the side in level-0 pixels.")
  private Path table;

  @Option(
      names = "--results",
      required = true,
      paramLabel = "DIR",
      description = "A results folder, or a folder of slides' folders.")
  private Path results;

  @Option(
      names = "--slides",
      paramLabel = "DIR",
      description =
          "Holds each slide as SLIDE_ID/NAME (default: where it was when it was segmented).")
  private @Nullable Path slides;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write into.")
  private Path output;

  @Mixin private ThreadsOption threads;

  /** {@code extent} is 0 where the slide's folder is to tell it. */
  private record Group(String id, int extent) {}

  @Override
  public void run() {
    Map<Group, List<Point>> wanted = new LinkedHashMap<>();
    TableReader.requiring("slide_id", "x", "y")
        .optional("extent")
        .forEach(
            table,
            row ->
                wanted
                    .computeIfAbsent(
                        new Group(
                            SafeNames.of(row.identifier("slide_id")),
                            row.isMissing("extent") ? 0 : pixels(row, "extent")),
                        unused -> new ArrayList<>())
                    .add(new Point(pixels(row, "x"), pixels(row, "y"))));
    Map<String, SlideFolder> folders =
        SlideFolder.findIn(List.of(results)).stream()
            .collect(Collectors.toMap(SlideFolder::id, folder -> folder));
    Batch<Group> batch =
        new Batch<>("Cutting", "slides", List.copyOf(wanted.keySet()), rows -> {})
            .run(
                threads.count(),
                threads.count(),
                (group, attempt) -> {
                  SlideFolder folder = folders.get(group.id);
                  if (folder == null || !Files.exists(folder.record())) {
                    throw new InputException(results, "has no segmented slide " + group.id);
                  }
                  cut(folder, group, Objects.requireNonNull(wanted.get(group)), attempt.threads())
                      .ifPresent(attempt::warn);
                });
    batch.rows().stream()
        .map(Batch.Row::message)
        .filter(message -> !message.isEmpty())
        .forEach(message -> Cli.warn(spec, message));
    spec.commandLine()
        .getOut()
        .println(
            "Tiles of "
                + batch.count(Batch.State.OK)
                + " of "
                + wanted.size()
                + " slides in "
                + output);
  }

  private static int pixels(Row row, String column) {
    long value = row.integer(column);
    if (value < 0 || value > Level.LONGEST_SIDE) {
      throw row.cellError(column, "is not a number of pixels on a slide");
    }
    return (int) value;
  }

  private Optional<String> cut(
      SlideFolder folder, Group group, List<Point> corners, int threadCount) {
    SlideRecord record = SlideRecord.read(folder.record());
    int extent =
        group.extent > 0
            ? group.extent
            : TileList.read(folder.firstTiling().tiles()).geometry().extent();
    TileList tiles =
        new TileList(
            new TileGeometry(record.mpp(), record.mpp() * extent / SIDE, SIDE, extent),
            corners.stream().mapToInt(corner -> corner.x).toArray(),
            corners.stream().mapToInt(corner -> corner.y).toArray());
    try (Slide slide =
        Slides.open(
            slides == null
                ? Path.of(record.source())
                : slides.resolve(group.id).resolve(record.name()))) {
      if (slide.width() != record.width() || slide.height() != record.height()) {
        throw new InputException(
            slide.path(), "is not the slide that " + folder.folder() + " was made from");
      }
      return TileImages.save(
          slide,
          tiles,
          UnaryOperator.identity(),
          i -> output.resolve(group.id).resolve(tiles.x(i) + "_" + tiles.y(i) + ".jpg"),
          threadCount);
    }
  }
}
