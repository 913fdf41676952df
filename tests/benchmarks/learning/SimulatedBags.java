import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.slipstream.core.features.FeatureFile;
import org.slipstream.core.features.FeatureLayout;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.features.TileFeatures;

/**
 * Writes bags of random features as N.features.arrow and, if asked, N.h5.
 *
 * <p>Arguments: FOLDER BAGS TILES FEATURES SPREAD [hdf5]. Bag sizes are log-normal around TILES,
 * with SPREAD as the standard deviation of their logarithm.
 */
public final class SimulatedBags {
  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[0]));
    int width = Integer.parseInt(args[3]);
    SplittableRandom random = new SplittableRandom(1);
    for (int bag = 0; bag < Integer.parseInt(args[1]); bag++) {
      double factor = Math.exp(Double.parseDouble(args[4]) * random.nextGaussian());
      int tiles = (int) Math.ceil(Integer.parseInt(args[2]) * factor);
      float[] values = new float[tiles * width];
      for (int i = 0; i < values.length; i++) {
        values[i] = random.nextFloat() - 0.5f;
      }
      FeatureSpace space = new FeatureSpace("simulated", "", 0.5, 256, width);
      long[] origin = new long[tiles];
      FeatureFile file =
          new FeatureFile(new TileFeatures(space, 256, origin, origin, values), 0, List.of());
      file.writeArrow(folder.resolve(bag + ".features.arrow"), Map.of());
      if (args.length > 5) {
        file.writeHdf5(folder.resolve(bag + ".h5"), FeatureLayout.CLAM);
      }
    }
  }
}
