package org.slipstream.learn.explain;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.io.Folders;
import org.slipstream.core.io.SafeNames;
import org.slipstream.learn.bags.Bag;
import org.slipstream.learn.bags.Slide;
import org.slipstream.learn.bags.TileRows;
import org.slipstream.learn.tiles.TileFolder;

/** Where each tile of a bag lies, and its picture if {@code tile --save-tiles} saved one. */
final class BagTiles {
  /** A tile on its slide, in level-0 pixels. */
  record Tile(String slide, long x, long y, int extent, @Nullable Path picture) {}

  private static final Pattern POSITION =
      Pattern.compile("(\\d{1,12})[_,]y?(\\d{1,12})\\)?\\.\\w+$");

  private BagTiles() {}

  /**
   * Pictures are looked for in {@code slidesFolder/SLIDE/tiles}, or else {@code
   * slidesFolder/SLIDE}.
   */
  static List<Tile> of(Bag bag, @Nullable Path slidesFolder) {
    List<Tile> tiles = new ArrayList<>();
    for (Slide slide : bag.slides()) {
      Map<List<Long>, Path> pictures =
          slidesFolder == null
              ? Map.of()
              : picturesIn(slidesFolder.resolve(SafeNames.of(slide.id())));
      TileRows.Positions positions = slide.rows().positions();
      for (int i = 0; i < slide.tiles(); i++) {
        long x = positions.x()[i];
        long y = positions.y()[i];
        tiles.add(new Tile(slide.id(), x, y, positions.extent(), pictures.get(List.of(x, y))));
      }
    }
    return tiles;
  }

  private static Map<List<Long>, Path> picturesIn(Path slideFolder) {
    Path saved = slideFolder.resolve(TileFolder.SAVED_TILES);
    Map<List<Long>, Path> pictures = new HashMap<>();
    for (Path file :
        Folders.files(
            Files.isDirectory(saved) ? saved : slideFolder,
            1,
            name -> TileFolder.PICTURE.matcher(name).matches())) {
      Matcher position = POSITION.matcher(String.valueOf(file.getFileName()));
      if (position.find()) {
        pictures.put(
            List.of(Long.valueOf(position.group(1)), Long.valueOf(position.group(2))), file);
      }
    }
    return pictures;
  }
}
