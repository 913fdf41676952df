import java.nio.file.Path;
import java.util.zip.Adler32;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.tile.TileList;
import org.slipstream.slide.tile.TileStream;

/** Reads every tile of a list and prints their count and checksum. Arguments: slide, tiles.csv. */
public final class ReadTiles {
  private ReadTiles() {}

  public static void main(String[] args) {
    TileList tiles = TileList.read(Path.of(args[1]));
    int threads = Runtime.getRuntime().availableProcessors();
    long sum = 0;
    try (Slide slide = Slides.open(Path.of(args[0]));
        TileStream<Long> stream = TileStream.of(slide, tiles, threads, ReadTiles::checksum)) {
      while (stream.hasNext()) {
        sum += stream.next().value();
      }
    }
    System.out.println(tiles.count() + " " + sum);
  }

  private static long checksum(RgbImage tile) {
    Adler32 checksum = new Adler32();
    checksum.update(tile.pixels());
    return checksum.getValue();
  }
}
