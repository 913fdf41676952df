package org.slipstream.learn.mil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ai.djl.Device;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipstream.core.features.TileFeatures;
import org.slipstream.learn.Bags;
import org.slipstream.learn.bags.Bag;
import org.slipstream.learn.bags.Instances;
import org.slipstream.learn.bags.Scaler;
import org.slipstream.learn.bags.Slide;
import org.slipstream.learn.metrics.Order;
import org.slipstream.learn.model.Settings;
import org.slipstream.learn.nn.Pass;

class MilNetworkTest {
  private static final Scaler UNSCALED = new Scaler(new float[6], new float[] {1, 1, 1, 1, 1, 1});

  @ParameterizedTest
  @ValueSource(
      strings = {
        "compact",
        "amil_slim",
        "amil_var_nn",
        "sum_var_mil",
        "amil_gcn_varpool",
        "patchGCN_varpool",
        "transformer"
      })
  void aBagsOutputsDoNotDependOnItsCompanions(String model) {
    Random random = new Random(1);
    List<Instances> bags = new ArrayList<>();
    for (int tiles : new int[] {1, 2, 30}) {
      bags.add(new Bag(List.of(Slide.of("a", Bags.features(random, tiles, 0, 1)))));
    }
    bags.add(new Bag(List.of(bags.get(1).slides().get(0), bags.get(2).slides().get(0))));
    MilNetwork network = new MilNetwork(Settings.preset(model).network(), UNSCALED, 2, 4);
    try (Pass pass =
        Pass.inference(Device.cpu(), network.initialWeights(new SplittableRandom(1)))) {
      double[][] together = Pass.rowsOf(network.forward(pass, bags));
      for (int i = 0; i < bags.size(); i++) {
        MilNetwork.Reading alone = network.read(pass, (Bag) bags.get(i));
        assertThat(alone.outputs()).containsExactly(together[i], within(1e-4));
        assertThat(alone.attention()).hasSize(bags.get(i).size());
        assertThat(Arrays.stream(alone.attention()).sum()).isCloseTo(1, within(1e-5));
      }
      assertThat(network.read(pass, (Bag) bags.get(0)).tileOutputs()[0])
          .containsExactly(together[0], within(1e-4));
    }
  }

  @Test
  void presetsHaveVarpoolsNumberOfWeights() {
    int encoder = 6 * 512 + 512;
    int attention = 2 * (512 * 256 + 256) + 257;
    int head = 522 * 256 + 256 + 2 * 257;
    assertThat(
            new MilNetwork(Settings.preset("amil_var_nn").network(), UNSCALED, 2, 1)
                .parameters()
                .size())
        .isEqualTo(encoder + attention + 10 * 512 + head);
  }

  @Test
  void sweptNeighboursAreTheNearest() {
    Random random = new Random(2);
    long[] x = random.longs(200, 0, 100_000).toArray();
    long[] y = random.longs(200, 0, 100_000).toArray();
    int[] found =
        TileGraph.onSlide(Slide.of("s", new TileFeatures(Bags.SPACE, 0, x, y, new float[1200])), 8);
    for (int tile = 0; tile < x.length; tile++) {
      int from = tile;
      int[] order =
          Order.ascending(
              IntStream.range(0, 200)
                  .mapToDouble(i -> Math.hypot(x[i] - x[from], y[i] - y[from]))
                  .toArray());
      assertThat(Arrays.copyOfRange(found, tile * 8, tile * 8 + 8))
          .containsExactly(Arrays.copyOfRange(order, 1, 9));
    }
  }

  @Test
  void neighboursInFeaturesAreTheNearestOthers() {
    float[] values = new float[12 * 6];
    IntStream.range(0, 12).forEach(tile -> values[tile * 6] = 1000 + tile * tile);
    Bag bag =
        new Bag(Slide.of("s", new TileFeatures(Bags.SPACE, 0, new long[12], new long[12], values)));
    try (Pass pass = Pass.inference(Device.cpu(), new float[0])) {
      long[] targets =
          TileGraph.of(pass, List.of(bag), TileGraph.Nearness.IN_FEATURES).targets().toLongArray();
      assertThat(targets).startsWith(1, 2, 3, 4, 5, 6, 7, 8).endsWith(10, 9, 8, 7, 6, 5, 4, 3);
    }
    assertThatThrownBy(() -> TileGraph.onSlide(bag.slides().get(0), 8))
        .hasMessageContaining("no tile positions");
  }

  @Test
  void bagSizesComeFromWholeBagsAndSamplesAreEven() {
    Random random = new Random(1);
    Slide ten = Slide.of("s", Bags.features(random, 10, 0, 1));
    List<Bag> bags =
        List.of(
            new Bag(ten), new Bag(List.of(ten, ten)), new Bag(List.of(ten, ten, ten, ten, ten)));
    assertThat(BagSize.resolve("q75", bags)).isEqualTo(35);
    SplittableRandom source = new SplittableRandom(1);
    int[] drawn = new int[10];
    for (int round = 0; round < 2000; round++) {
      int[] sample = BagSize.sample(10, 3, source);
      assertThat(sample).hasSize(3).isSorted().doesNotHaveDuplicates();
      Arrays.stream(sample).forEach(tile -> drawn[tile]++);
    }
    assertThat(Arrays.stream(drawn).boxed()).allMatch(count -> count > 520 && count < 680);
  }
}
