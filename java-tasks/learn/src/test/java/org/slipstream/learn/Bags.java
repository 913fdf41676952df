package org.slipstream.learn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.slipstream.core.features.FeatureFile;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.features.TileFeatures;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.learn.cli.LearnMain;

/** Seeded synthetic bags, and the files that hold them. */
public final class Bags {
  public static final FeatureSpace SPACE = new FeatureSpace("toy", "", 0.5, 256, 6);

  private Bags() {}

  /** Normal features on a grid of tiles; the first feature is shifted and the second widened. */
  public static TileFeatures features(Random random, int tiles, double shift, double spread) {
    float[] values = new float[tiles * SPACE.dimension()];
    for (int i = 0; i < values.length; i++) {
      int feature = i % SPACE.dimension();
      values[i] =
          (float)
              (random.nextGaussian() * (feature == 1 ? spread : 1) + (feature == 0 ? shift : 0));
    }
    return new TileFeatures(
        SPACE,
        256,
        LongStream.range(0, tiles).map(i -> i % 7 * 256).toArray(),
        LongStream.range(0, tiles).map(i -> i / 7 * 256).toArray(),
        values);
  }

  public static Path write(Path file, TileFeatures features) {
    new FeatureFile(features, 0, List.of()).writeArrow(file, Map.of());
    return file;
  }

  /** An instance table; {@code facts} gives a bag's cells under {@code columns}. */
  public static Path table(
      Path file,
      String columns,
      int bags,
      IntFunction<String> facts,
      IntFunction<TileFeatures> features)
      throws IOException {
    StringBuilder text = new StringBuilder("bag," + columns + ",tile_x,tile_y,a,b,c,d,e,f\n");
    for (int bag = 0; bag < bags; bag++) {
      TileFeatures own = features.apply(bag);
      String start = String.format("p%03d,%s", bag, facts.apply(bag));
      for (int tile = 0; tile < own.tiles(); tile++) {
        text.append(start).append(',').append(own.x()[tile]).append(',').append(own.y()[tile]);
        for (int j = 0; j < SPACE.dimension(); j++) {
          text.append(',').append(own.values()[tile * SPACE.dimension() + j]);
        }
        text.append('\n');
      }
    }
    return Files.writeString(file, text);
  }

  /** Odd bags are positive, and shifted by {@code signal}. Bags have 1 to 12 tiles. */
  public static Path labelled(Path file, int bags, double signal) throws IOException {
    Random random = new Random(1);
    return table(
        file,
        "label",
        bags,
        bag -> "" + bag % 2,
        bag -> features(random, 1 + bag / 2 * 5 % 12, bag % 2 * signal, 1));
  }

  /** Runs a command whose last argument is several flags in one string. */
  public static CommandRun run(Object... arguments) {
    List<Object> all = new ArrayList<>(List.of(arguments));
    Object last = all.get(all.size() - 1);
    if (last instanceof String flags) {
      all.remove(all.size() - 1);
      Arrays.stream(flags.split(" ")).filter(flag -> !flag.isEmpty()).forEach(all::add);
    }
    return CommandRun.of(LearnMain.CLI, all.toArray());
  }

  public static List<Row> rows(Path file, String column) {
    return TableReader.requiring(column).read(file);
  }

  public static Map<String, Double> metrics(Path folder) {
    return rows(folder.resolve("metrics.csv"), "metric").stream()
        .collect(Collectors.toMap(row -> row.text("metric"), row -> row.number("value")));
  }
}
