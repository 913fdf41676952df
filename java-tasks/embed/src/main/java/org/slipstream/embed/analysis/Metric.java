package org.slipstream.embed.analysis;

import org.slipstream.core.features.TileFeatures;
import org.slipstream.embed.geometry.Points;

/** How tiles' features are compared. */
public enum Metric {
  EUCLIDEAN,
  /** By direction alone: features are scaled to length 1 first. */
  COSINE;

  Points pointsOf(TileFeatures features) {
    Points points = new Points(features.space().dimension(), features.values());
    return this == COSINE ? points.unitLength() : points;
  }
}
