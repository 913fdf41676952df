package org.slipstream.embed.analysis;

import java.util.Arrays;
import java.util.Locale;
import org.slipstream.core.Ranges;
import org.slipstream.embed.geometry.Pca;
import org.slipstream.embed.geometry.Points;
import org.slipstream.embed.geometry.Tsne;
import org.slipstream.embed.geometry.Umap;

/** A way to lay out tiles' features in two or three dimensions. */
public sealed interface Projection {
  String name();

  /** Lays out points, given their principal components. */
  Points layOut(Pca components, int dimensions, long seed, int threads);

  default String axisName(Pca components, int axis) {
    return name() + " " + (axis + 1);
  }

  /** The first principal components themselves. */
  record Principal() implements Projection {
    @Override
    public String name() {
      return "PCA";
    }

    @Override
    public Points layOut(Pca components, int dimensions, long seed, int threads) {
      return components.first(dimensions);
    }

    @Override
    public String axisName(Pca components, int axis) {
      float share = Arrays.copyOf(components.varianceShares(), axis + 1)[axis];
      return String.format(Locale.ROOT, "PC %d (%.1f%%)", axis + 1, 100 * share);
    }
  }

  /** See {@link Tsne}. */
  record ByTsne(double perplexity) implements Projection {
    public ByTsne {
      Ranges.require("the perplexity", perplexity, 1, 200);
    }

    @Override
    public String name() {
      return "t-SNE";
    }

    @Override
    public Points layOut(Pca components, int dimensions, long seed, int threads) {
      return Tsne.layOut(components, dimensions, perplexity, seed, threads);
    }
  }

  /** See {@link Umap}. */
  record ByUmap(int neighbours, double minimumDistance) implements Projection {
    public ByUmap {
      Ranges.require("the number of neighbours", neighbours, 2, 200);
      Ranges.require("the minimum distance", minimumDistance, 0, 1);
    }

    @Override
    public String name() {
      return "UMAP";
    }

    @Override
    public Points layOut(Pca components, int dimensions, long seed, int threads) {
      return Umap.layOut(components, dimensions, neighbours, minimumDistance, seed, threads);
    }
  }
}
