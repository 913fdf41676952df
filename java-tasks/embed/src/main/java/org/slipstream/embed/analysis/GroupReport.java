package org.slipstream.embed.analysis;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.features.TileFeatures;
import org.slipstream.core.figure.Colours;
import org.slipstream.core.figure.Legend;
import org.slipstream.core.figure.TileMap;
import org.slipstream.core.io.SafeNames;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.core.table.CsvWriter;
import org.slipstream.embed.figure.Figures;
import org.slipstream.embed.figure.SlideMap;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.image.PlainImages;
import org.slipstream.slide.image.Resizer;
import org.slipstream.slide.store.SlideRecord;

/** The tables, maps and page about tiles that were sorted into groups: clusters or classes. */
final class GroupReport {
  private static final int PICTURE_SIDE = 192;
  private static final int MAP_SIDE = 1024;

  private final EmbeddedSlides slides;
  private final Path folder;
  private final String column;
  private final List<Group> groups;
  private final long[][] counts;
  private final List<SlideMaps> maps = new ArrayList<>();

  /** A group's name in tables, and the rankings of its tiles that the page shows. */
  record Group(String name, List<Ranking> rankings) {}

  record Page(String title, String subtitle, List<Section> groups, List<SlideMaps> slides) {}

  record Section(String name, String colour, String summary, List<TileRow> rows) {}

  record TileRow(String name, List<Picture> tiles) {}

  record Picture(@Nullable String picture, String caption) {}

  record SlideMaps(String name, List<String> maps) {}

  /** Starts a report whose tables call a group by the word {@code column}. */
  GroupReport(EmbeddedSlides slides, Path folder, String column, List<Group> groups) {
    this.slides = slides;
    this.folder = folder;
    this.column = column;
    this.groups = groups;
    counts = new long[slides.count()][groups.size()];
  }

  /** Counts and maps the next slide's tiles, and returns its map for further use. */
  SlideMap addSlide(TileFeatures features, int[] groupOfTile) {
    int slide = maps.size();
    maps.add(new SlideMaps(slides.id(slide), new ArrayList<>()));
    Arrays.stream(groupOfTile).forEach(group -> counts[slide][group]++);
    SlideMap map = mapOf(slides.store(slide), features);
    List<String> names = groups.stream().map(this::titleOf).toList();
    map.write(
        addMap(column),
        slides.id(slide),
        tile -> Colours.category(groupOfTile[tile]),
        Legend.ofCategories(names));
    return map;
  }

  /**
   * Lists a figure among the last slide's and returns its file; {@code subject} must be fit for a
   * file name.
   */
  Path addMap(String subject) {
    SlideMaps own = maps.get(maps.size() - 1);
    String file = "maps/" + SafeNames.of(own.name) + "." + subject + ".jpg";
    own.maps.add(file);
    return folder.resolve(file);
  }

  /** Writes the summary tables and the page, and returns each group's number of tiles. */
  Map<String, Long> finish(String title, String scoreName, int threads) {
    writeComposition();
    writeExamples(scoreName);
    List<StoredTile> shown =
        groups.stream()
            .flatMap(group -> group.rankings.stream())
            .flatMap(ranking -> ranking.entries().stream())
            .map(Ranking.Entry::tile)
            .toList();
    Map<StoredTile, String> pictures = TilePictures.of(slides, shown, PICTURE_SIDE, threads);
    long total = Arrays.stream(counts).flatMapToLong(Arrays::stream).sum();
    Map<String, Long> sizes = new LinkedHashMap<>();
    List<Section> sections = new ArrayList<>();
    for (Group group : groups) {
      int index = sections.size();
      long size = Arrays.stream(counts).mapToLong(own -> own[index]).sum();
      long holders = Arrays.stream(counts).filter(own -> own[index] > 0).count();
      sizes.put(titleOf(group), size);
      sections.add(
          new Section(
              titleOf(group),
              Colours.css(Colours.category(index)),
              String.format(
                  Locale.ROOT,
                  "%,d tiles (%.1f%%), in %d of %d slides",
                  size,
                  100.0 * size / total,
                  holders,
                  slides.count()),
              group.rankings.stream()
                  .map(ranking -> rowOf(ranking, scoreName, pictures))
                  .toList()));
    }
    Figures.writePage(
        folder.resolve("index.html"),
        "gallery",
        new Page(title, slides.describe(total), sections, maps));
    return sizes;
  }

  private String titleOf(Group group) {
    return group.name.matches("\\d+") ? column + " " + group.name : group.name;
  }

  private TileRow rowOf(Ranking ranking, String scoreName, Map<StoredTile, String> pictures) {
    List<Picture> row = new ArrayList<>();
    for (Ranking.Entry entry : ranking.entries()) {
      StoredTile tile = entry.tile();
      String caption =
          String.format(
              Locale.ROOT,
              "%s at %d, %d; %s %.3g",
              slides.id(tile.slide()),
              tile.x(),
              tile.y(),
              scoreName,
              entry.score());
      row.add(new Picture(pictures.get(tile), caption));
    }
    return new TileRow(ranking.name(), row);
  }

  private void writeComposition() {
    CsvWriter.write(
        folder.resolve("composition.csv"),
        List.of("slide", column, "tiles", "share"),
        out -> {
          for (int slide = 0; slide < counts.length; slide++) {
            double total = Arrays.stream(counts[slide]).sum();
            for (int group = 0; group < groups.size(); group++) {
              long tiles = counts[slide][group];
              out.row(
                  slides.id(slide),
                  groups.get(group).name,
                  tiles,
                  CsvWriter.rounded(tiles / total, 6));
            }
          }
        });
  }

  private void writeExamples(String scoreName) {
    CsvWriter.write(
        folder.resolve("typical_tiles.csv"),
        List.of(column, "rank", "slide", "x", "y", scoreName),
        out -> {
          for (Group group : groups) {
            int rank = 0;
            for (Ranking.Entry entry : group.rankings.get(0).entries()) {
              StoredTile tile = entry.tile();
              out.row(
                  group.name,
                  ++rank,
                  slides.id(tile.slide()),
                  tile.x(),
                  tile.y(),
                  (float) entry.score());
            }
          }
        });
  }

  private static SlideMap mapOf(SlideFolder store, TileFeatures features) {
    int extent =
        features.tileExtent() > 0
            ? features.tileExtent()
            : TileMap.pitchOf(features.x(), features.y());
    if (!Files.exists(store.thumbnail()) || !Files.exists(store.record())) {
      return SlideMap.alone(features.x(), features.y(), extent);
    }
    RgbImage small = Resizer.fit(RgbImage.of(PlainImages.read(store.thumbnail())), MAP_SIDE);
    return SlideMap.over(
        small, SlideRecord.read(store.record()).width(), features.x(), features.y(), extent);
  }
}
