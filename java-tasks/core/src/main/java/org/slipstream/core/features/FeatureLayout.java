package org.slipstream.core.features;

/** The ways in which other tools arrange one slide's tile features in HDF5. */
public enum FeatureLayout {
  /** {@code features} and {@code coords} in level-0 pixels. */
  CLAM,
  /** As CLAM, with the encoder and the tiles' geometry in attributes. */
  TRIDENT,
  /** {@code feats} and {@code coords} in µm. */
  STAMP
}
