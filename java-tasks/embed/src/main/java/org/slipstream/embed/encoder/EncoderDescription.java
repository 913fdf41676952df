package org.slipstream.embed.encoder;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.features.EncoderDocument;
import org.slipstream.core.features.PublishedFile;
import org.slipstream.embed.hub.Repository;
import org.slipstream.embed.network.Architecture;
import org.slipstream.embed.network.Preprocessing;
import org.slipstream.embed.network.Settings;
import org.slipstream.slide.stain.StainMethod;

/** An encoder without its weights. Get one from {@link EncoderCatalog}. Immutable. */
public final class EncoderDescription {
  private static final String TUMOUR_FILTER = "tumour_filter";

  private final EncoderDocument document;
  private final String name;
  private final String summary;
  private final String licence;
  private final int tileSize;
  private final double spacing;
  private final StainMethod stain;
  private final Preprocessing input;
  private final Architecture architecture;
  private final @Nullable WeightSource weights;
  private final @Nullable TextDescription text;
  private final @Nullable EncoderDescription tumourFilter;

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
    stain = settings.choice("stain", StainMethod.NONE);
    architecture = settings.section("network", network -> Architecture.read(network, input));
    weights =
        architecture.needsWeights()
            ? settings.section("weights", section -> WeightSource.read(section, document.folder()))
            : null;
    text = settings.has("text") ? settings.section("text", TextDescription::read) : null;
    tumourFilter = settings.has(TUMOUR_FILTER) ? tumourFilter(settings, document.folder()) : null;
  }

  private static EncoderDescription tumourFilter(Settings settings, Path folder) {
    String name =
        settings.matching(TUMOUR_FILTER, "[^\\x00]+", "an encoder's name or description file");
    EncoderDocument document =
        EncoderDocument.find(name.endsWith(".json") ? folder.resolve(name).toString() : name);
    if (document.json().has(TUMOUR_FILTER)) {
      throw settings.refusal(TUMOUR_FILTER, "must not have a filter itself");
    }
    EncoderDescription filter = EncoderCatalog.describe(document);
    if (filter.dimension() != 2) {
      throw settings.refusal(TUMOUR_FILTER, "must give two probabilities, the second of tumour");
    }
    return filter;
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

  /** The stain normalisation that it gets unless another is asked for. */
  public StainMethod stain() {
    return stain;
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

  /** Whether its weights are never fetched unasked, as they belong to a published model. */
  public boolean isPublished() {
    return published().isPresent();
  }

  Optional<PublishedFile> published() {
    return weights().map(WeightSource::published);
  }

  Optional<EncoderDescription> tumourFilter() {
    return Optional.ofNullable(tumourFilter);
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
