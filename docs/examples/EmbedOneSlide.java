import java.nio.file.Path;
import java.util.stream.IntStream;
import org.slipstream.core.features.TileFeatures;
import org.slipstream.embed.encoder.Encoder;
import org.slipstream.embed.encoder.EncoderCatalog;
import org.slipstream.embed.encoder.EncoderDescription;
import org.slipstream.embed.encoder.EncoderOptions;
import org.slipstream.embed.geometry.Points;
import org.slipstream.embed.store.SlideInput;
import org.slipstream.embed.store.StoreOptions;
import org.slipstream.embed.store.StoredSlide;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.image.Pictures;

/** Embeds a slide into its store, and saves a picture of its most unusual tile. */
public final class EmbedOneSlide {
  private EmbedOneSlide() {}

  /** Takes a slide, an encoder's name, and a folder for stores. */
  public static void main(String[] args) {
    SlideInput input = SlideInput.of(Path.of(args[0]));
    EncoderDescription description = EncoderCatalog.find(args[1]);
    try (Encoder encoder = Encoder.open(description, EncoderOptions.defaults());
        StoredSlide stored =
            StoredSlide.open(
                input, Path.of(args[2]), StoreOptions.defaults(), System.err::println)) {
      // Segments, tiles and embeds, unless the store has done so before.
      TileFeatures features = stored.features(encoder);

      Points points = new Points(features.space().dimension(), features.values()).unitLength();
      double[] likeness = points.dot(points.mean()).axis(0);
      int odd =
          IntStream.range(0, likeness.length)
              .reduce(0, (a, b) -> likeness[b] < likeness[a] ? b : a);

      int side = features.tileExtent();
      RgbImage pixels =
          stored.slide().read(0, (int) features.x()[odd], (int) features.y()[odd], side, side);
      Pictures.write(stored.store().folder().resolve("unusual.png"), pixels);
    }
  }
}
