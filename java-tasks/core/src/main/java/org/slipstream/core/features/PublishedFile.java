package org.slipstream.core.features;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.io.Digests;

/**
 * A weight file of a {@link PublishedModel}.
 *
 * @param name as its authors call it
 * @param converted the names of copies in another format, whose checksums cannot be known
 * @param sha256 of the authors' file; null if none is known
 * @param address where its publisher offers it
 * @param fetchable whether that address gives the file itself, rather than a page for people
 */
@Internal
public record PublishedFile(
    String name,
    List<String> converted,
    @Nullable String sha256,
    String address,
    boolean fetchable,
    String terms) {

  public static Optional<PublishedFile> named(String name) {
    return Stream.of(PublishedModel.values())
        .flatMap(model -> model.files().stream())
        .filter(file -> file.name.equals(name))
        .findFirst();
  }

  /** The authors' name, then the others. */
  public List<String> names() {
    return Stream.concat(Stream.of(name), converted.stream()).toList();
  }

  /** The file in a folder or in one of its subfolders that is named after a model or encoder. */
  public Optional<Path> findIn(Path folder) {
    Stream<Path> own =
        PublishedModel.using(this)
            .flatMap(model -> Stream.of(model.id(), model.encoder()))
            .map(folder::resolve);
    return Stream.concat(own, Stream.of(folder))
        .flatMap(place -> names().stream().map(place::resolve))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** Finds and {@linkplain #verify verifies} the file, or says where to get it. */
  public Path locate(Path folder, Consumer<String> warnings) {
    Path file = findIn(folder).orElseThrow(() -> new InputException(folder, "lacks " + advice()));
    verify(file, Digests.sha256(file)).ifPresent(warnings);
    return file;
  }

  /**
   * Refuses a file that has the authors' name but not their checksum.
   *
   * @return a warning if the file cannot be told to be the authors'
   */
  public Optional<String> verify(Path file, String checksum) {
    if (checksum.equals(sha256)) {
      return Optional.empty();
    }
    if (sha256 == null) {
      return Optional.of(file + ": is not verified, as no checksum of " + name + " is known");
    }
    if (file.endsWith(name)) {
      throw new InputException(
          file,
          "is damaged, or is not the authors' file: its SHA-256 is "
              + checksum
              + ", not "
              + sha256
              + ". Get it from "
              + address);
    }
    return Optional.of(file + ": is not the authors' own " + name + ", so it is not verified");
  }

  /** The file's name, where to get it and on what terms, and where to put it. */
  public String advice() {
    String model = PublishedModel.using(this).findFirst().map(PublishedModel::id).orElse("NAME");
    return name
        + " ("
        + terms
        + "). Get it from "
        + address
        + (fetchable
            ? ", or with 'slipstream download-model-weights --model "
                + model
                + " --outdir DIR --accept-terms',"
            : "")
        + " and put it in the folder that you give as --weights";
  }
}
