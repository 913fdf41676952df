package org.slipstream.core.features;

import com.fasterxml.jackson.databind.JsonNode;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.io.Json;

/** Reads the feature files of CLAM, TRIDENT and STAMP. */
final class Hdf5FeatureReader {
  /** The attribute in which an exported file keeps its {@link FeatureSpace}, as JSON. */
  static final String SPACE_ATTRIBUTE = "slipstream_space";

  /** The data set in which an export to STAMP keeps the features that STAMP does not expect. */
  static final String REST = "slipstream_rest";

  /** TRIDENT takes 20× for 0.5 µm per pixel. */
  static final double SPACING_AT_1X = 10;

  private static final String UNKNOWN_ENCODER = "unknown";
  private static final double EARLY_STAMP_STRIDE = 224;
  private static final double EARLY_STAMP_TILE_MICRONS = 256;

  private final Path file;
  private final HdfFile root;
  private final List<String> warnings = new ArrayList<>();

  /** What a tool's attributes say; {@code scale} turns stored coordinates into ours. */
  private record Geometry(FeatureSpace space, double tileExtent, double scale, double mpp) {}

  private Hdf5FeatureReader(Path file, HdfFile root) {
    this.file = file;
    this.root = root;
  }

  static FeatureFile read(Path file, double mpp) {
    try (HdfFile root = Hdf5Limits.open(file)) {
      return new Hdf5FeatureReader(file, root).read(mpp);
    } catch (InputException problem) {
      throw problem;
    } catch (IOException | RuntimeException | StackOverflowError problem) {
      throw new InputException(
          file + ": is neither a Slipstream feature file nor intact HDF5; it may be cut short",
          problem);
    }
  }

  private FeatureFile read(double mpp) throws IOException {
    Dataset stampFeatures = dataset("feats");
    Dataset features = stampFeatures != null ? stampFeatures : dataset("features");
    Dataset coords = dataset("coords");
    if (features == null) {
      throw new InputException(
          file,
          coords != null
              ? "holds tile positions but no features; give the file that feature extraction wrote"
              : "has no data set named features or feats");
    }
    if (features.getDimensions().length == 1 && !features.isEmpty()) {
      return wholeSlide(features, stampFeatures != null, mpp);
    }
    int[] shape = matrixShape(features);
    float[] values = withRest(Hdf5Nodes.floats(features), shape[0]);
    int dimension = values.length / shape[0];
    double[] positions = positions(coords, shape[0]);
    Geometry geometry =
        stampFeatures != null
            ? stampGeometry(positions, dimension, mpp)
            : pixelGeometry(features, coords == null ? root : coords, dimension, mpp);
    long[] x = new long[shape[0]];
    long[] y = new long[shape[0]];
    Arrays.setAll(x, tile -> Math.round(positions[2 * tile] * geometry.scale()));
    Arrays.setAll(y, tile -> Math.round(positions[2 * tile + 1] * geometry.scale()));
    int extent = (int) Math.round(geometry.tileExtent());
    return new FeatureFile(
        new TileFeatures(ownSpaceOr(geometry.space()), extent, x, y, values),
        geometry.mpp(),
        List.copyOf(warnings));
  }

  private float[] withRest(float[] first, int tiles) throws IOException {
    Dataset dataset = dataset(REST);
    if (dataset == null) {
      return first;
    }
    float[] rest = Hdf5Nodes.floats(dataset);
    if (rest.length != first.length) {
      throw new InputException(file, "has another number of tiles in " + REST + " than in feats");
    }
    int half = first.length / tiles;
    float[] values = new float[2 * first.length];
    for (int tile = 0; tile < tiles; tile++) {
      System.arraycopy(first, tile * half, values, 2 * tile * half, half);
      System.arraycopy(rest, tile * half, values, (2 * tile + 1) * half, half);
    }
    return values;
  }

  /** A slide encoder's one vector is a bag of one. Any coords are of the tiles that it pooled. */
  private FeatureFile wholeSlide(Dataset features, boolean stamp, double mpp) {
    String encoder = Hdf5Nodes.text(stamp ? root : features, "encoder");
    float[] values = Hdf5Nodes.floats(features);
    FeatureSpace space =
        new FeatureSpace(
            encoder.isEmpty() ? UNKNOWN_ENCODER : encoder,
            FeatureSpace.MADE_BY
                + (stamp ? FeatureLayout.STAMP : FeatureLayout.TRIDENT)
                + " for the whole slide",
            0,
            0,
            values.length);
    return new FeatureFile(
        new TileFeatures(space, 0, new long[1], new long[1], values), mpp, List.of());
  }

  /** Links are not followed, so a file cannot lead to another. */
  private @Nullable Dataset dataset(String name) throws IOException {
    if (!(root.getChildren().get(name) instanceof Dataset dataset)) {
      return null;
    }
    Hdf5Limits.check(file, root, dataset);
    return dataset;
  }

  private int[] matrixShape(Dataset features) {
    int[] shape = features.getDimensions();
    if (features.isEmpty() || features.getSize() == 0) {
      throw new InputException(file, "holds no tiles; the slide may have no tissue");
    }
    if (shape.length == 3 && shape[0] == 1) {
      return new int[] {shape[1], shape[2]};
    }
    if (shape.length != 2) {
      throw new InputException(
          file,
          "its features have the shape "
              + Arrays.toString(shape)
              + ", but one row per tile, or one vector for the slide, is needed");
    }
    return shape;
  }

  private double[] positions(@Nullable Dataset coords, int tiles) {
    if (coords == null) {
      warnings.add(file + ": has no coords, so its tiles cannot be placed on the slide");
      return new double[2 * tiles];
    }
    int[] shape = coords.getDimensions();
    if (coords.getSize() != 2L * tiles || shape[shape.length - 1] != 2) {
      throw new InputException(
          file, "has " + tiles + " tiles, but its coords have the shape " + Arrays.toString(shape));
    }
    double[] positions = Hdf5Nodes.doubles(coords);
    if (!Arrays.stream(positions).allMatch(Double::isFinite)) {
      throw new InputException(file, "has coords that are not numbers");
    }
    return positions;
  }

  private static Geometry pixelGeometry(Node features, Node coords, int dimension, double mpp) {
    String encoder = Hdf5Nodes.text(features, "encoder");
    double magnification = Hdf5Nodes.positive(coords, "target_magnification");
    double size = Hdf5Nodes.positive(coords, "patch_size");
    double extent = Hdf5Nodes.positive(coords, "patch_size_level0");
    boolean trident = extent > 0 || !encoder.isEmpty();
    FeatureSpace space =
        new FeatureSpace(
            encoder.isEmpty() ? UNKNOWN_ENCODER : encoder,
            FeatureSpace.MADE_BY + (trident ? FeatureLayout.TRIDENT : FeatureLayout.CLAM),
            magnification > 0 ? SPACING_AT_1X / magnification : 0,
            trident ? (int) size : 0,
            dimension);
    double clamExtent = size * Hdf5Nodes.positive(coords, "downsample");
    return new Geometry(space, trident ? extent : clamExtent, 1, mpp);
  }

  private Geometry stampGeometry(double[] positions, int dimension, double givenMpp) {
    double tileMicrons = Hdf5Nodes.positive(root, "tile_size_um");
    double micronsPerUnit = 1;
    if (tileMicrons == 0 && Hdf5Nodes.text(root, "unit").equals("um")) {
      tileMicrons = Hdf5Nodes.positive(root, "tile_size");
    }
    if (tileMicrons == 0) {
      if (!Arrays.stream(positions).allMatch(position -> position % EARLY_STAMP_STRIDE == 0)) {
        throw new InputException(file, "has STAMP's feats, but does not give its coords' unit");
      }
      tileMicrons = EARLY_STAMP_TILE_MICRONS;
      micronsPerUnit = EARLY_STAMP_TILE_MICRONS / EARLY_STAMP_STRIDE;
    }
    if (givenMpp == 0) {
      warnings.add(file + ": STAMP's coordinates stay in µm; give the slide's mpp to get pixels");
    }
    double mpp = givenMpp > 0 ? givenMpp : 1;
    int size = (int) Hdf5Nodes.positive(root, "tile_size_px");
    String encoder = Hdf5Nodes.text(root, "extractor");
    FeatureSpace space =
        new FeatureSpace(
            encoder.isEmpty() ? UNKNOWN_ENCODER : encoder,
            FeatureSpace.MADE_BY + FeatureLayout.STAMP,
            size > 0 ? tileMicrons / size : 0,
            size,
            dimension);
    return new Geometry(space, tileMicrons / mpp, micronsPerUnit / mpp, mpp);
  }

  private FeatureSpace ownSpaceOr(FeatureSpace found) throws IOException {
    String json = Hdf5Nodes.text(root, SPACE_ATTRIBUTE);
    if (json.isEmpty()) {
      return found;
    }
    JsonNode own = Json.mapper().readTree(json);
    return new FeatureSpace(
        own.path("encoder").asText(),
        own.path("recipe").asText(),
        own.path("spacing").asDouble(),
        own.path("tile_size").asInt(),
        found.dimension(),
        own.has("tiling") ? TileRecipe.of(own.at("/tiling/settings")) : null);
  }
}
