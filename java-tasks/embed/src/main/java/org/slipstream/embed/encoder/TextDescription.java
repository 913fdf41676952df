package org.slipstream.embed.encoder;

import org.slipstream.embed.network.Settings;
import org.slipstream.embed.network.TextTower;

/**
 * The {@code text} section of a description.
 *
 * @param tokenizer the name of a file that lies beside the weights
 * @param tokenizerSource where its authors publish that file, if not with the weights; or empty
 */
record TextDescription(TextTower tower, String tokenizer, String tokenizerSource) {
  static TextDescription read(Settings settings) {
    return new TextDescription(
        new TextTower(settings),
        settings.matching("tokenizer", WeightSource.FILE_NAME, "a plain file name"),
        settings.text("tokenizer_source", ""));
  }
}
