package org.slipstream.learn.tiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.djl.ndarray.types.Shape;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.table.Row;
import org.slipstream.core.testing.Mutations;
import org.slipstream.learn.Bags;
import org.slipstream.learn.metrics.Ranking;
import org.slipstream.torch.weights.Checkpoints;
import org.slipstream.torch.weights.StoredTensor;

class TileClassifierTest {
  @TempDir Path folder;

  private static double testAuroc(Path scores) {
    List<Row> rows =
        Bags.rows(scores, "score").stream()
            .filter(row -> row.text("split").equals("test"))
            .toList();
    return new Ranking(
            rows.stream().mapToDouble(row -> row.number("score")).toArray(),
            i -> rows.get(i).text("label").equals("MSI"))
        .auroc()
        .ofAll(rows.size());
  }

  private static List<Double> scores(Path file) {
    return Bags.rows(file, "score").stream().map(row -> row.number("score")).toList();
  }

  @Test
  void aHeadOnEmbeddingsFeedsAggregate() throws IOException {
    Path table = Bags.labelled(folder.resolve("t.csv"), 40, 3);
    Bags.run("train-tiles", "--instances", table, "--output", folder, "--learning-rate 0.05")
        .assertSucceeded();
    Path scores = folder.resolve("scores.csv");
    assertThat(testAuroc(scores)).isGreaterThan(0.9);
    Bags.run("aggregate", "--scores", scores, "--output", folder).assertSucceeded();
    assertThat(
            Bags.rows(folder.resolve("predictions.csv"), "split").stream()
                .collect(Collectors.groupingBy(row -> row.text("split"), Collectors.counting())))
        .isEqualTo(Map.of("train", 20L, "val", 8L, "test", 12L));
    Bags.run(
            "score-tiles",
            "--model",
            folder.resolve("tile.model"),
            "--instances",
            table,
            "--output",
            folder.resolve("again.csv"))
        .assertSucceeded();
    assertThat(scores(folder.resolve("again.csv"))).isEqualTo(scores(scores));
  }

  private Path tinyResNet() {
    Random random = new Random(1);
    Map<String, StoredTensor> tensors = new TreeMap<>();
    Map<String, long[]> kernels =
        Map.of(
            "conv1", new long[] {4, 3, 7, 7},
            "layer1.0.conv1", new long[] {4, 4, 3, 3},
            "layer1.0.conv2", new long[] {4, 4, 3, 3},
            "layer2.0.conv1", new long[] {4, 4, 1, 1},
            "layer2.0.conv2", new long[] {4, 2, 3, 3},
            "layer2.0.conv3", new long[] {8, 4, 1, 1},
            "layer2.0.downsample.0", new long[] {8, 4, 1, 1});
    new TreeMap<>(kernels)
        .forEach(
            (name, shape) -> {
              float[] values = new float[(int) new Shape(shape).size()];
              IntStream.range(0, values.length)
                  .forEach(i -> values[i] = (float) (random.nextGaussian() * 0.15));
              tensors.put(name + ".weight", StoredTensor.of(values, shape));
              String norm = name.replace("conv", "bn").replace("sample.0", "sample.1");
              for (String part : List.of("weight", "bias", "running_mean", "running_var")) {
                float[] filled = new float[(int) shape[0]];
                Arrays.fill(filled, part.matches("weight|running_var") ? 1 : 0);
                tensors.put(norm + "." + part, StoredTensor.of(filled, shape[0]));
              }
            });
    Checkpoints.write(folder.resolve("resnet.pt"), tensors);
    return folder.resolve("resnet.pt");
  }

  private Path picture(String name, int colour, Random random) throws IOException {
    BufferedImage image = new BufferedImage(40, 40, BufferedImage.TYPE_INT_RGB);
    image.setRGB(
        0, 0, 40, 40, random.ints(1600).map(noise -> colour + (noise & 0x3f3f3f)).toArray(), 0, 40);
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    ImageIO.write(image, "png", file.toFile());
    return file;
  }

  @Test
  void fineTunesAResNetOnFoldersOfTilesAtAnyThreadCount() throws IOException {
    Random random = new Random(1);
    for (int i = 0; i < 51; i++) {
      int patient = i % 12;
      String split = List.of("train", "validation", "test").get(patient % 3);
      picture(
          "in/"
              + split
              + (patient % 2 == 1 ? "/MSIMUT" : "/MSS")
              + "/blk-"
              + i
              + "-TCGA-AA-"
              + (1000 + patient)
              + "-01Z-00-DX1.png",
          patient % 2 == 1 ? 0x4020a0 : 0xb06040,
          random);
    }
    Path weights = tinyResNet();
    for (String threads : List.of("1", "3")) {
      Bags.run(
              "train-tiles",
              "--tiles",
              folder.resolve("in"),
              "--weights",
              weights,
              "--output",
              folder.resolve(threads),
              "--size 32 --epochs 6 --batch-size 16 --learning-rate 0.01 --monitor loss --threads "
                  + threads)
          .assertSucceeded();
    }
    Path scores = folder.resolve("1/scores.csv");
    assertThat(testAuroc(scores)).isEqualTo(1);
    assertThat(folder.resolve("3/tile.model"))
        .hasSameBinaryContentAs(folder.resolve("1/tile.model"));
    Bags.run(
            "score-tiles",
            "--model",
            folder.resolve("1/tile.model"),
            "--tiles",
            folder.resolve("in"),
            "--output",
            folder.resolve("again.csv"))
        .assertSucceeded();
    assertThat(folder.resolve("again.csv")).hasSameTextualContentAs(scores);
  }

  @Test
  void patientsComeFromFoldersAndAreNeverGuessed() throws IOException {
    Random random = new Random(1);
    picture("in/MSI/P1/a.png", 0, random);
    picture("in/MSS/P10/tiles/a.png", 0, random);
    picture("in/MSS/P10/thumbnail.png", 0, random);
    assertThat(TileFolder.read(folder.resolve("in"), null))
        .extracting(own -> own.id() + " " + own.label() + " " + own.tiles().size())
        .containsExactly("P1 1 1", "P10 0 1");
    picture("in/MSS/P1/b.png", 0, random);
    assertThatThrownBy(() -> TileFolder.read(folder.resolve("in"), null))
        .hasMessageContaining("P1 has conflicting labels");
    picture("flat/MSI/P2_a.png", 0, random);
    assertThatThrownBy(() -> TileFolder.read(folder.resolve("flat"), null))
        .hasMessageContaining("names no patient");
    assertThat(TileFolder.read(folder.resolve("flat"), Pattern.compile("(P\\d+)_")).get(0).id())
        .isEqualTo("P2");
  }

  @Test
  void damagedPicturesAreReadOrRefused() throws IOException {
    Mutations.assertReadOrRefused(
        picture("a.png", 0, new Random(1)), folder, 100, TileImage::decode);
  }
}
