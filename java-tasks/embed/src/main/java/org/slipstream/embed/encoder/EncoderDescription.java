package org.slipstream.embed.encoder;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.features.EncoderDocument;
import org.slipstream.embed.hub.Repository;
import org.slipstream.embed.network.Architecture;
import org.slipstream.embed.network.Preprocessing;
import org.slipstream.embed.network.Settings;

/** An encoder without its weights. Get one from {@link EncoderCatalog}. Immutable. */
public final class EncoderDescription {
  private final EncoderDocument document;
  private final String name;
  private final String summary;
  private final String licence;
  private final int tileSize;
  private final double spacing;
  private final Preprocessing input;
  private final Architecture architecture;
  private final @Nullable WeightSource weights;
  private final @Nullable TextDescription text;

  EncoderDescription(Settings settings, EncoderDocument document) {
    this.document = document;
    name =
        settings.matching(
            "name", "[A-Za-z0-9][A-Za-z0-9._-]{0,59}", "up to 60 letters, digits and . _ -");
    summary = settings.text("summary", "");
    licence = settings.text("licence", "");
    input = settings.section("input", Preprocessing::read);
    tileSize = settings.integer("tile_size", 16, 8192, document.tileSize());
    spacing = settings.number("spacing", 0.01, 1000, document.spacing());
    architecture = settings.section("network", network -> Architecture.read(network, input));
    weights =
        architecture.needsWeights()
            ? settings.section("weights", section -> WeightSource.read(section, document.folder()))
            : null;
    text = settings.has("text") ? settings.section("text", TextDescription::read) : null;
  }

  /** Safe as a file name. */
  public String name() {
    return name;
  }

  public String summary() {
    return summary;
  }

  public String licence() {
    return licence;
  }

  /** The side, in pixels at {@link #spacing}, of the tiles that suit this encoder. */
  public int tileSize() {
    return tileSize;
  }

  /** In µm per pixel. */
  public double spacing() {
    return spacing;
  }

  /** Features per tile. */
  public int dimension() {
    return architecture.dimension();
  }

  /** Whether {@link TextEncoder} can match its features with text. */
  public boolean hasText() {
    return text != null;
  }

  public boolean needsWeights() {
    return weights != null;
  }

  /** Whether its publisher must grant access to the weights. */
  public boolean isGated() {
    return repository().map(Repository::gated).orElse(false);
  }

  EncoderDocument document() {
    return document;
  }

  Optional<Repository> repository() {
    return weights().map(WeightSource::hub);
  }

  Optional<WeightSource> weights() {
    return Optional.ofNullable(weights);
  }

  Optional<TextDescription> text() {
    return Optional.ofNullable(text);
  }

  Preprocessing input() {
    return input;
  }

  Architecture architecture() {
    return architecture;
  }
}
