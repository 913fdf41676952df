package org.slipstream.embed.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeometryTest {
  private static final int GROUPS = 4;

  /** Point i lies near the centre of group i mod 4, far from the origin. */
  private static Points blobs(int count, int dimension, long seed) {
    Random random = new Random(seed);
    double[] centres = random.doubles((long) GROUPS * dimension, 1000, 1010).toArray();
    double[] values = new double[count * dimension];
    Arrays.setAll(values, i -> centres[i % centres.length] + 0.5 * random.nextGaussian());
    return Points.of(dimension, values);
  }

  @Test
  void kMeansFindsSeparateGroupsAtAnyThreadCount() {
    Points points = blobs(1200, 16, 1);
    KMeans means = KMeans.fit(points, GROUPS, 1, 1);
    int[] clusters = means.assign(points, 2).clusters();
    assertThat(Arrays.copyOf(clusters, GROUPS)).doesNotHaveDuplicates();
    assertThat(IntStream.range(0, 1200)).allMatch(i -> clusters[i] == clusters[i % GROUPS]);
    assertThat(KMeans.fit(points, GROUPS, 1, 3).centres().values())
        .isEqualTo(means.centres().values());
  }

  @Test
  void centresAreMeansAndTheLargestClusterComesFirst() {
    Points points = new Points(1, new float[] {100, 1, 2, 6, 102});
    assertThat(KMeans.fit(points, 2, 1, 1).centres().values()).containsExactly(3, 101);
    assertThatThrownBy(() -> KMeans.fit(new Points(1, new float[] {1, 1, 2}), 3, 1, 1))
        .hasMessageContaining("only 2");
  }

  @Test
  void neighboursEqualThoseOfAPlainSearch() {
    Points points = blobs(600, 8, 2);
    double[] values = points.toDoubles();
    try (Distances distances = new Distances(points, 2)) {
      Neighbours found = distances.neighbours(3);
      for (int point : new int[] {0, 511, 512, 599}) {
        double[] expected =
            IntStream.range(0, 600)
                .filter(other -> other != point)
                .mapToDouble(other -> Layouts.squaredDistance(values, 8 * point, 8 * other, 8))
                .sorted()
                .limit(3)
                .toArray();
        assertThat(found.squaredDistancesOf(point)).containsExactly(expected, within(1e-3));
      }
    }
  }

  @Test
  void principalComponentsOfATiltedCross() {
    Pca pca =
        Pca.of(new Points(2, new float[] {6, 8, -3, -4, -3, -4, 0.8f, -0.6f, -0.8f, 0.6f}), 1);
    assertThat(pca.first(1).values())
        .containsExactly(new float[] {10, -5, -5, 0, 0}, within(1e-4f));
    assertThat(pca.varianceShares())
        .containsExactly(new float[] {150 / 152f, 2 / 152f}, within(1e-5f));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void treeForcesAreCloseToExactOnes(int dimensions) {
    double[] positions = new Random(3).doubles(300L * dimensions, -10, 10).toArray();
    double[] forces = new double[positions.length];
    double similarity = new RepulsionTree(positions, dimensions).repel(0, forces);
    double exactSimilarity = 0;
    double exactForce = 0;
    for (int other = dimensions; other < positions.length; other += dimensions) {
      double kernel = 1 / (1 + Layouts.squaredDistance(positions, 0, other, dimensions));
      exactSimilarity += kernel;
      exactForce += kernel * kernel * (positions[0] - positions[other]);
    }
    assertThat(similarity).isCloseTo(exactSimilarity, withinPercentage(3));
    assertThat(forces[0]).isCloseTo(exactForce, within(0.02));
  }

  @Test
  void neighbourWeightsMeetTheirTargets() {
    double[] distances = new Random(4).doubles(31, 1, 50).sorted().toArray();
    double entropy =
        Arrays.stream(Tsne.probabilities(distances, 10)).map(p -> -p * Math.log(p)).sum();
    assertThat(Math.exp(entropy)).isCloseTo(10, within(0.01));
    assertThat(Arrays.stream(Umap.memberships(distances)).sum()).isCloseTo(5, within(0.01));
  }

  @Test
  void theCurveHasUmapsPublishedDefaults() {
    UmapCurve curve = UmapCurve.flatUpTo(0.1);
    assertThat(new double[] {curve.a(), curve.b()})
        .containsExactly(new double[] {1.577, 0.895}, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void layoutsKeepGroupsTogether(int dimensions) {
    Pca pca = Pca.of(blobs(120, 20, 5), 1);
    for (Points layout :
        List.of(
            Tsne.layOut(pca, dimensions, 10, 1, 2), Umap.layOut(pca, dimensions, 15, 0.1, 1, 2))) {
      try (Distances distances = new Distances(layout, 1)) {
        int[] nearest = distances.neighbours(1).indices();
        assertThat(IntStream.range(0, 120)).allMatch(i -> nearest[i] % GROUPS == i % GROUPS);
      }
    }
  }

  @Test
  void layoutsDoNotDependOnTheThreadCount() {
    Pca pca = Pca.of(blobs(520, 6, 6), 1);
    assertThat(Tsne.layOut(pca, 2, 3, 1, 1).values())
        .isEqualTo(Tsne.layOut(pca, 2, 3, 1, 2).values());
  }

  @Test
  void identicalPointsGiveFiniteLayouts() {
    Pca pca = Pca.of(new Points(2, new float[8]), 1);
    for (Points layout :
        List.of(pca.first(3), Tsne.layOut(pca, 3, 30, 1, 1), Umap.layOut(pca, 3, 15, 0.1, 1, 1))) {
      assertThat(Arrays.stream(layout.toDoubles())).hasSize(12).allMatch(Double::isFinite);
    }
  }
}
