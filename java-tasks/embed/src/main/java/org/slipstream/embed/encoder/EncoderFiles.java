package org.slipstream.embed.encoder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.features.PublishedFile;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.io.Digests;
import org.slipstream.core.io.InputFiles;
import org.slipstream.core.io.Json;
import org.slipstream.core.io.StoredFormat;
import org.slipstream.embed.hub.Hub;
import org.slipstream.embed.hub.Repository;
import org.slipstream.torch.weights.WeightFiles;

/** Finds an encoder's files: where the user says, beside its description, or on the hub. */
public final class EncoderFiles {
  private static final String MANIFEST = "encoder.json";
  private static final StoredFormat FORMAT = new StoredFormat("encoder", 1);

  /** What {@link #export} says about a folder. Its last three fields are null without weights. */
  record Manifest(
      String name,
      int tileSize,
      double spacing,
      int features,
      @Nullable String source,
      @Nullable String weights,
      @Nullable String sha256) {}

  private final EncoderDescription description;
  private final @Nullable Path given;
  private final Hub hub = new Hub(System.getenv());

  /**
   * @param given a weight file, its folder, or a folder with one folder per encoder name; if there
   *     is one, the hub is never asked
   */
  public EncoderFiles(EncoderDescription description, @Nullable Path given) {
    this.description = description;
    this.given = given;
  }

  /** The weight file, downloaded first if need be. */
  public Path weights() {
    WeightSource source = source();
    PublishedFile published = source.published();
    if (published != null && (given == null || Files.isDirectory(given))) {
      return Stream.ofNullable(given)
          .flatMap(folder -> Stream.of(folder.resolve(description.name()), folder))
          .flatMap(folder -> published.findIn(folder).stream())
          .findFirst()
          .orElseThrow(
              () -> new InputException(description.name() + " needs " + published.advice()));
    }
    if (given != null) {
      return givenWeights(given, source);
    }
    Repository repository = source.hub();
    if (repository == null) {
      return InputFiles.requireReadable(source.folder().resolve(source.files().get(0)));
    }
    return hub.fetch(repository, source.files())
        .orElseThrow(
            () ->
                new InputException(
                    repository.page() + " has no " + String.join(" or ", source.files())));
  }

  /** Whether the encoder can run without a download. */
  public boolean arePresent() {
    if (!description.needsWeights()) {
      return true;
    }
    Repository repository = source().hub();
    if (given == null && repository != null) {
      return hub.cached(repository, source().files()).isPresent();
    }
    try {
      return Files.isReadable(weights()) && ofFilter().map(EncoderFiles::arePresent).orElse(true);
    } catch (InputException absent) {
      return false;
    }
  }

  /**
   * Gets the files and checks the weights' names and shapes.
   *
   * @return warnings about what works only in part
   */
  public List<String> download() {
    if (!description.needsWeights()) {
      return List.of();
    }
    Path weights = weights();
    List<String> warnings = new ArrayList<>();
    description
        .published()
        .flatMap(file -> file.verify(weights, checksumOf(weights)))
        .ifPresent(warnings::add);
    description.architecture().check(weights);
    description.text().ifPresent(text -> text.tower().check(WeightFiles.open(weights)));
    description
        .text()
        .filter(text -> findTokenizer(text).isEmpty())
        .map(this::noTokenizer)
        .ifPresent(warnings::add);
    ofFilter().map(EncoderFiles::download).ifPresent(warnings::addAll);
    return warnings;
  }

  /** Where the tumour filter's weights are: beside a file that was given, or in the same folder. */
  @Nullable Path filterPlace() {
    return given == null || Files.isDirectory(given)
        ? given
        : given.toAbsolutePath().resolveSibling("");
  }

  private Optional<EncoderFiles> ofFilter() {
    return description.tumourFilter().map(filter -> new EncoderFiles(filter, filterPlace()));
  }

  /** Whether {@link #export} put these weights here, and so has already told what it had to. */
  static boolean wereExported(Path weights) {
    return manifestIn(weights.resolveSibling("")).isPresent();
  }

  /** Puts the files and an {@code encoder.json} into a folder that then serves offline. */
  public void export(Path folder) {
    if (!description.needsWeights()) {
      describe(folder);
      return;
    }
    Path weights = weights();
    String checksum = checksumOf(weights);
    place(weights, folder);
    ofFilter().ifPresent(filter -> filter.export(folder.resolve(filter.description.name())));
    description.text().flatMap(this::findTokenizer).ifPresent(file -> place(file, folder));
    writeManifest(folder, source().identity(), weights.getFileName().toString(), checksum);
  }

  /** Writes only the {@code encoder.json}, which takes no download. */
  public void describe(Path folder) {
    writeManifest(folder, null, null, null);
  }

  private void writeManifest(
      Path folder, @Nullable String source, @Nullable String name, @Nullable String checksum) {
    Json.write(
        folder.resolve(MANIFEST),
        FORMAT,
        new Manifest(
            description.name(),
            description.tileSize(),
            description.spacing(),
            description.dimension(),
            source,
            name,
            checksum));
  }

  Path tokenizer(TextDescription text) {
    return findTokenizer(text).orElseThrow(() -> new InputException(noTokenizer(text)));
  }

  /** The file's SHA-256, which must be the one that an {@code encoder.json} beside it gives. */
  static String checksumOf(Path weights) {
    String checksum = Digests.sha256(weights);
    Optional<String> recorded =
        manifestIn(weights.resolveSibling(""))
            .filter(manifest -> weights.getFileName().toString().equals(manifest.weights()))
            .map(Manifest::sha256);
    if (!recorded.orElse(checksum).equals(checksum)) {
      throw new InputException(
          weights, "is damaged or was replaced: its checksum is not the one in " + MANIFEST);
    }
    return checksum;
  }

  private WeightSource source() {
    return description
        .weights()
        .orElseThrow(() -> new IllegalStateException(description.name() + " has no weights"));
  }

  private Path givenWeights(Path place, WeightSource source) {
    if (!Files.isDirectory(place)) {
      return InputFiles.requireReadable(place);
    }
    Path own = place.resolve(description.name());
    Path folder = Files.isDirectory(own) ? own : place;
    Optional<Manifest> manifest = manifestIn(folder);
    if (manifest.isPresent() && !source.identity().equals(manifest.get().source())) {
      throw new InputException(
          folder, "holds the encoder " + manifest.get().name() + ", not " + description.name());
    }
    List<String> names = new ArrayList<>();
    manifest.map(Manifest::weights).filter(name -> !name.contains("/")).ifPresent(names::add);
    names.addAll(source.files());
    return names.stream()
        .map(folder::resolve)
        .filter(Files::isRegularFile)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    folder,
                    "has no "
                        + String.join(" or ", source.files())
                        + " for "
                        + description.name()));
  }

  /** A user's description may well be called encoder.json too. */
  private static Optional<Manifest> manifestIn(Path folder) {
    Path file = folder.resolve(MANIFEST);
    return Files.isRegularFile(file) && Json.readTree(file).has("format_version")
        ? Optional.of(Json.read(file, FORMAT, Manifest.class))
        : Optional.empty();
  }

  private Optional<Path> findTokenizer(TextDescription text) {
    Path beside = weights().resolveSibling(text.tokenizer());
    if (Files.isRegularFile(beside)) {
      return Optional.of(beside);
    }
    return description
        .repository()
        .filter(unused -> given == null)
        .flatMap(repository -> hub.fetch(repository, List.of(text.tokenizer())));
  }

  private String noTokenizer(TextDescription text) {
    String source = text.tokenizerSource().isEmpty() ? "" : " from " + text.tokenizerSource();
    return "text prompts for "
        + description.name()
        + " need the file "
        + text.tokenizer()
        + source
        + "; put it beside "
        + weights();
  }

  /** A hard link where possible: weights take gigabytes, and containers cannot follow soft ones. */
  private static void place(Path file, Path folder) {
    Path target = folder.resolve(file.getFileName());
    AtomicFiles.writeFile(
        target,
        pending -> {
          Files.delete(pending);
          try {
            Files.createLink(pending, file.toRealPath());
          } catch (IOException | UnsupportedOperationException otherFileSystem) {
            Files.copy(file, pending, StandardCopyOption.REPLACE_EXISTING);
          }
        });
  }
}
