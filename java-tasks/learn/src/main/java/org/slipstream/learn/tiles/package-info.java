/** Tile classifiers learned from patients' labels: a head on embeddings, or a ResNet on images. */
@NullMarked
package org.slipstream.learn.tiles;

import org.jspecify.annotations.NullMarked;
