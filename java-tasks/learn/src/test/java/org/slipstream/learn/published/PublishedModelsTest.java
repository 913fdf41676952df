package org.slipstream.learn.published;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.features.PublishedModel;
import org.slipstream.core.table.Row;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.core.testing.SharedData;
import org.slipstream.learn.Bags;
import org.slipstream.learn.bags.Instances;
import org.slipstream.learn.data.InstanceTable;
import org.slipstream.learn.data.Roster;
import org.slipstream.learn.data.SlideFaults;
import org.slipstream.learn.model.Predictor;
import org.slipstream.learn.model.SlideModel;
import org.slipstream.learn.nn.Workers;
import org.slipstream.torch.weights.Checkpoints;
import org.slipstream.torch.weights.StoredTensor;

/** The expected values are PyTorch's, from tests/benchmarks/learning/published_heads.py. */
class PublishedModelsTest {
  @TempDir Path folder;

  /** Three made-up bags of 1, 7 and 64 tiles. */
  private Path bags(int width) throws IOException {
    StringBuilder text =
        new StringBuilder(
            "bag"
                + IntStream.range(0, width).mapToObj(j -> ",f" + j).collect(Collectors.joining())
                + "\n");
    new TreeMap<>(Map.of("a", 1, "b", 7, "c", 64))
        .forEach(
            (bag, tiles) -> {
              for (int i = 0; i < tiles; i++) {
                text.append(bag);
                for (int j = 0; j < width; j++) {
                  text.append(',')
                      .append(
                          (float)
                              ((37 * i + 11 * j + i * j)
                                  % 101
                                  / 100.0
                                  * (tiles == 64 ? 0.03 : 0.05)));
                }
                text.append('\n');
              }
            });
    return Files.writeString(folder.resolve("bags.csv"), text);
  }

  private void writeHead(String file, String prefix, Map<String, long[]> shapes) {
    Map<String, StoredTensor> tensors = new LinkedHashMap<>();
    new TreeMap<>(shapes)
        .forEach(
            (name, shape) -> {
              float[] values = new float[(int) Arrays.stream(shape).reduce(1, (a, b) -> a * b)];
              int mean = shape.length == 1 && name.matches(".*(weight|var)") ? 1 : 0;
              for (int i = 0; i < values.length; i++) {
                values[i] =
                    (float)
                        (((31L * i * i + 17L * i + 101L * tensors.size()) % 2003 / 2003.0 - 0.5)
                                * 0.2
                            + mean);
              }
              tensors.put(prefix + name, StoredTensor.of(values, shape));
            });
    Checkpoints.write(folder.resolve(file), tensors);
  }

  private static void layer(Map<String, long[]> shapes, String name, long... shape) {
    shapes.put(name + ".weight", shape);
    shapes.put(name + ".bias", new long[] {shape[0]});
  }

  private CommandRun predict(Object model, Path weights, Path table) {
    return Bags.run(
        "predict",
        "--model",
        model,
        "--weights",
        weights,
        "--instances",
        table,
        "--output",
        folder);
  }

  private List<Row> predictions() {
    return Bags.rows(folder.resolve("predictions.csv"), "patient");
  }

  private double[] probabilities() {
    return predictions().stream().mapToDouble(row -> row.number("probability")).toArray();
  }

  @Test
  void theRealNiehuesHeadsGiveTheirKnownOutputs() throws IOException {
    Path weights = SharedData.path("published/niehues2023");
    List<Row> expected = Bags.rows(weights.resolve("expected.csv"), "p_msi");
    Path table = bags(2048);
    predict("niehues2023", weights, table).assertSucceeded();
    SlideModel model = PublishedModels.load(PublishedModel.NIEHUES2023, weights);
    try (Workers workers = new Workers(1)) {
      List<Instances> bags =
          InstanceTable.read(table, "bag").open(workers, null, new SlideFaults(false)).stream()
              .<Instances>map(Roster.Opened::bag)
              .toList();
      for (int i = 0; i < expected.size(); i++) {
        assertThat(
                Predictor.values(model.task(), model.folds().get(i % 5), bags, workers)
                    .get(i / 5)[1])
            .isCloseTo(expected.get(i).number("p_msi"), within(1e-5));
      }
    }
    assertThat(probabilities())
        .containsExactly(
            IntStream.range(0, 3)
                .mapToDouble(
                    bag ->
                        expected.subList(5 * bag, 5 * bag + 5).stream()
                                .mapToDouble(row -> row.number("p_msi"))
                                .sum()
                            / 5)
                .toArray(),
            within(1e-5));
  }

  @Test
  void niehuesLayoutEqualsPyTorchAndOtherFilesAreRefused() throws IOException {
    Path table = bags(2048);
    predict("niehues2023", folder, table).assertRefused("export-0.pkl", "KatherLab", "--weights");
    Map<String, long[]> shapes = new HashMap<>();
    layer(shapes, "encoder.0", 256, 2048);
    layer(shapes, "attention.0", 128, 256);
    layer(shapes, "attention.2", 1, 128);
    layer(shapes, "head.1", 256);
    layer(shapes, "head.3", 2, 256);
    Stream.of("running_mean", "running_var", "num_batches_tracked")
        .forEach(name -> shapes.put("head.1." + name, new long[] {256}));
    IntStream.range(0, 5).forEach(fold -> writeHead("export-" + fold + ".pth", "", shapes));
    CommandRun run = predict("niehues2023", folder, table).assertSucceeded();
    assertThat(probabilities())
        .containsExactly(new double[] {0.328361, 0.332955, 0.326848}, within(1e-4));
    assertThat(run.out()).contains("colorectal", "non-commercial", "uncalibrated");
    assertThat(run.err()).contains("not verified", "authors' own retccl");
    predict("niehues2023", folder, bags(12)).assertRefused("12 features, not 2048");
    Files.copy(folder.resolve("export-0.pth"), folder.resolve("export-0.pkl"));
    predict("niehues2023", folder, table).assertRefused("not the authors' file");
    predict("niehues", folder, table).assertRefused("did you mean niehues2023?");
  }

  @Test
  void wagnersLayoutEqualsPyTorch() throws IOException {
    Map<String, long[]> shapes = new HashMap<>(Map.of("cls_token", new long[] {1, 1, 512}));
    layer(shapes, "projection.0", 512, 768);
    for (String layer : List.of("transformer.layers.0.", "transformer.layers.1.")) {
      shapes.put(layer + "0.fn.to_qkv.weight", new long[] {1536, 512});
      Stream.of("0.norm", "1.norm").forEach(name -> layer(shapes, layer + name, 512));
      Stream.of("0.fn.to_out.0", "1.fn.net.0", "1.fn.net.3")
          .forEach(name -> layer(shapes, layer + name, 512, 512));
    }
    layer(shapes, "norm", 512);
    layer(shapes, "mlp_head.0", 512);
    layer(shapes, "mlp_head.1", 1, 512);
    writeHead("MSI_high_CRC_model.safetensors", "model.", shapes);
    predict("wagner2023", folder, bags(768)).assertSucceeded();
    assertThat(probabilities())
        .containsExactly(new double[] {0.878469, 0.747155, 0.572759}, within(1e-4));
    assertThat(predictions()).allMatch(row -> row.text("call").equals("indeterminate"));
  }

  @Test
  void idarsGivesScoreAndRankAndSaysMssOnlyOnceItIsAdapted() throws IOException {
    StringBuilder text = new StringBuilder("bag,label,mss,msi\n");
    for (int i = 0; i < 60; i++) {
      double score = 0.02 + i * 0.002 + (i < 35 ? 0 : 0.1);
      for (double tile : new double[] {score - 0.01, score + 0.01}) {
        text.append(
            "p" + (10 + i) + "," + (i < 35 ? "MSS," : "MSI,") + (1 - tile) + "," + tile + "\n");
      }
    }
    Path table = Files.writeString(folder.resolve("t.csv"), text);
    predict("idars", folder, table).assertSucceeded();
    assertThat(probabilities()[0]).isCloseTo(0.02, within(1e-6));
    assertThat(predictions().get(0).text("rank")).isEqualTo("60");
    assertThat(predictions())
        .allMatch(row -> row.text("call").equals("indeterminate") && !row.flag("ruled_out"));

    Path adapted = folder.resolve("adapted.model");
    Bags.run("adapt", "--model", "idars", "--instances", bags(2), "--output", adapted)
        .assertRefused("none is labelled MSI");
    Bags.run("adapt", "--model", "idars", "--instances", table, "--output", adapted)
        .assertSucceeded();
    assertThat(predict(adapted, folder, table).assertSucceeded().out())
        .contains("colorectal")
        .doesNotContain("uncalibrated");
    assertThat(predictions().get(0).text("call")).isEqualTo("MSS");
    assertThat(predictions().subList(35, 60))
        .allMatch(row -> row.text("call").equals("MSI") && row.number("probability") > 0.5);
  }
}
