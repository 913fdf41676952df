package org.slipstream.embed.encoder;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.slipstream.core.InputException;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.embed.network.TextTower;
import org.slipstream.embed.text.Tokenizer;
import org.slipstream.torch.Devices;
import org.slipstream.torch.Torch;

/**
 * Puts text prompts and stored tile features into one space, without loading the vision network. A
 * logit is {@link #scale} times the dot product of a prompt's vector and a tile's.
 */
public final class TextEncoder implements AutoCloseable {
  private final EncoderDescription description;
  private final TextTower tower;
  private final String weightsLabel;
  private final Tokenizer tokenizer;
  private final TextTower.Loaded loaded;

  private TextEncoder(
      EncoderDescription description, TextDescription text, EncoderOptions options) {
    this.description = description;
    tower = text.tower();
    EncoderFiles files = new EncoderFiles(description, options.weights());
    Path weights = files.weights();
    weightsLabel = Encoder.labelOf(weights);
    tokenizer = Tokenizer.read(files.tokenizer(text));
    try {
      Torch.useThreads(1);
      loaded = tower.load(weights, Devices.parse(options.device()));
    } catch (RuntimeException problem) {
      tokenizer.close();
      throw problem;
    }
  }

  /** Uses the options' weights and device; text always runs at full precision. */
  public static TextEncoder open(EncoderDescription description, EncoderOptions options) {
    TextDescription text =
        description
            .text()
            .orElseThrow(
                () ->
                    new InputException(
                        description.name() + " has no text tower; conch, musk and plip have one"));
    return new TextEncoder(description, text, options);
  }

  public int dimension() {
    return tower.dimension();
  }

  public double scale() {
    return loaded.scale();
  }

  /** The weights' checksum, as it starts the recipe of tile features that match. */
  public String recipe() {
    return weightsLabel;
  }

  /** One unit vector for each prompt. Prompts that are empty or too long are refused. */
  public float[][] embed(List<String> prompts) {
    List<long[]> tokens = prompts.stream().map(this::tokensOf).toList();
    Torch.useThreads(1);
    return tokens.stream().map(loaded::embed).toArray(float[][]::new);
  }

  private long[] tokensOf(String prompt) {
    if (prompt.isBlank()) {
      throw new InputException("a prompt is empty");
    }
    long[] tokens = tokenizer.encode(prompt);
    String named = "the prompt '" + (prompt.length() > 60 ? prompt.substring(0, 60) + "…" : prompt);
    if (tokens.length > tower.length()) {
      throw new InputException(
          named
              + "' has "
              + tokens.length
              + " tokens, but "
              + description.name()
              + " reads up to "
              + tower.length());
    }
    if (tokens.length == 0 || Arrays.stream(tokens).anyMatch(id -> id >= tower.vocabulary())) {
      throw new InputException(
          named + "' has tokens that " + description.name() + " lacks; is this its tokenizer?");
    }
    return tokens;
  }

  /**
   * Unit vectors of {@link #dimension} for stored tile features, tile after tile.
   *
   * @param space refused unless this encoder's weights made the features
   */
  public float[] project(FeatureSpace space, float[] features) {
    boolean sameWeights = space.recipe().isEmpty() || space.recipe().startsWith(weightsLabel);
    if (!sameWeights
        || space.dimension() != description.dimension()
        || space.dimension() < dimension()) {
      throw new InputException(
          "features of "
              + space.describe()
              + " cannot be matched with the text of "
              + description.name()
              + " ("
              + weightsLabel
              + ")");
    }
    Torch.useThreads(1);
    return features.length == 0 ? features : loaded.project(features, space.dimension());
  }

  @Override
  public void close() {
    loaded.close();
    tokenizer.close();
  }
}
