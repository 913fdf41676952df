import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.slipstream.embed.encoder.Encoder;
import org.slipstream.embed.encoder.EncoderCatalog;
import org.slipstream.embed.encoder.EncoderOptions;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.stain.SlideStain;
import org.slipstream.slide.stain.StainMethod;
import org.slipstream.slide.tile.TileList;
import org.slipstream.slide.tile.TileStream;

/** For stain.py: writes a slide's tiles under each stain method, and prints what each step costs. */
public final class StainCost {
  private static final int TILES_TO_EMBED = 16;

  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[1]);
    TileList tiles = TileList.read(folder.resolve("tiles.csv"));
    try (Slide slide = Slides.open(Path.of(args[0]));
        Encoder encoder =
            Encoder.open(EncoderCatalog.find(EncoderCatalog.DEFAULT), EncoderOptions.defaults())) {
      for (StainMethod method : StainMethod.values()) {
        List<RgbImage> images = read(slide, tiles);
        long start = cpuMillis();
        UnaryOperator<RgbImage> stain = SlideStain.estimate(method, slide, tiles, 1);
        long estimated = cpuMillis();
        images.replaceAll(stain);
        System.out.printf(
            "%s: CPU %d ms to estimate, %.1f ms a tile%n",
            method, estimated - start, (cpuMillis() - estimated) / (double) images.size());
        try (OutputStream out = Files.newOutputStream(folder.resolve(method + ".rgb"))) {
          for (RgbImage image : images) {
            out.write(image.pixels());
          }
        }
      }
      List<RgbImage> some = read(slide, tiles).subList(0, TILES_TO_EMBED);
      encoder.encode(some.subList(0, 4));
      long start = cpuMillis();
      encoder.encode(some);
      System.out.printf("encoder: CPU %d ms a tile%n", (cpuMillis() - start) / some.size());
    }
  }

  private static List<RgbImage> read(Slide slide, TileList tiles) {
    List<RgbImage> images = new ArrayList<>();
    try (TileStream<RgbImage> stream = TileStream.of(slide, tiles, 1)) {
      stream.forEachRemaining(tile -> images.add(tile.value()));
    }
    return images;
  }

  private static long cpuMillis() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis();
  }
}
