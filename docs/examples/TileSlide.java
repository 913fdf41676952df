import java.nio.file.Path;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.segment.Segmentation;
import org.slipstream.slide.segment.SegmentationOptions;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.slide.tiling.Tiling;
import org.slipstream.slide.tiling.TilingOptions;

/** Finds a slide's tissue, and lists its tiles of 256 pixels at 0.5 µm per pixel. */
public final class TileSlide {
  private TileSlide() {}

  /** Takes a slide, and the CSV file to write. */
  public static void main(String[] args) {
    int threads = Runtime.getRuntime().availableProcessors();
    try (Slide slide = Slides.open(Path.of(args[0]))) {
      Double mpp = null; // The slide's own pixel size.
      Segmentation tissue = Segmentation.find(slide, mpp, SegmentationOptions.DEFAULT, threads);
      TileGeometry geometry = TileGeometry.of(slide, slide.mpp(mpp), 0.5, 256);
      Tiling tiling = Tiling.of(tissue, TilingOptions.of(geometry), threads);
      tiling.write(Path.of(args[1]));
      System.out.println(tiling.tiles().count() + " tiles");
    }
  }
}
