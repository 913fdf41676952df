package org.slipstream.core.cohort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slipstream.core.io.InputFiles;
import org.slipstream.core.io.SafeNames;
import org.slipstream.core.table.Row;

/** Finds the files of one kind that a samplesheet names, and gives each one id. */
final class InputCatalog {
  private static final Pattern URL = Pattern.compile("[a-z][a-z0-9+]+://.*");

  private final String base;
  private final Map<String, String> idsByIdentity = new HashMap<>();
  private final Set<String> takenIds = new HashSet<>();

  /** Relative paths start at {@code base}, a folder or a URL. */
  InputCatalog(String base, String... reservedIds) {
    this.base = base;
    takenIds.addAll(Set.of(reservedIds));
  }

  static boolean isUrl(String location) {
    return URL.matcher(location).matches();
  }

  /** The last part of a path or URL, without a signed URL's query. */
  static String fileName(String location) {
    String path = isUrl(location) ? location.replaceFirst("/*(\\?.*)?$", "") : location;
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** Whether the text names a local file that is not there. */
  boolean isGone(String given) {
    try {
      return !isUrl(given) && !isUrl(base) && !Files.exists(likeliest(given));
    } catch (InvalidPathException problem) {
      return false;
    }
  }

  InputFile find(Row row, String column) {
    String given = row.text(column);
    if (given.chars().anyMatch(Character::isISOControl)) {
      throw row.cellError(column, "holds a line break or another control character");
    }
    if (isUrl(given) || (isUrl(base) && !given.startsWith("/"))) {
      String url = isUrl(given) ? given : base.replaceFirst("/+$", "") + "/" + given;
      return new InputFile(
          idOf(url, url), given, url.startsWith("http") ? url.replace(" ", "%20") : url);
    }
    Path path = locate(row, column, given);
    try {
      if (Stageability.isMisread(path.toRealPath())) {
        throw row.cellError(
            column,
            "cannot be staged by Nextflow: rename the file or folder without $ * ? [ ] { }");
      }
      return new InputFile(
          idOf(path.toString(), path.toRealPath().toString()), given, path.toString());
    } catch (IOException problem) {
      throw InputFiles.cannotRead(path, problem);
    }
  }

  private Path locate(Row row, String column, String given) {
    Path path;
    try {
      path = likeliest(given);
    } catch (InvalidPathException problem) {
      throw row.cellError(column, "is not a valid path here: " + problem.getReason());
    }
    if (!Files.exists(path)) {
      throw row.cellError(column, "does not exist (looked for " + path + ")");
    }
    if (!Files.isReadable(path)) {
      throw row.cellError(column, "cannot be read: permission denied");
    }
    // A DICOM slide is a folder of files.
    if (Files.isDirectory(path) && !column.equals("slide")) {
      throw row.cellError(column, "is a folder, not a file");
    }
    return path;
  }

  /** As given, else as Windows spells it, else from the results folder of sarek's csv folder. */
  private Path likeliest(String given) {
    String ofSarek =
        base.matches(".*/csv/?") && !given.startsWith("/")
            ? given.replaceFirst("^(.*/)?preprocessing/", "../preprocessing/")
            : given;
    return Stream.of(given, given.replace('\\', '/'), ofSarek)
        .map(this::resolve)
        .filter(Files::exists)
        .findFirst()
        .orElseGet(() -> resolve(given));
  }

  private Path resolve(String given) {
    Path path =
        given.startsWith("~/")
            ? Path.of(System.getProperty("user.home"), given.substring(2))
            : Path.of(base).resolve(given);
    Path tidy = path.normalize();
    try {
      // Behind a link, ".." does not lead where the text suggests.
      return Files.exists(path) && !(Files.exists(tidy) && Files.isSameFile(path, tidy))
          ? path
          : tidy;
    } catch (IOException problem) {
      throw InputFiles.cannotRead(path, problem);
    }
  }

  /** The first file with a name keeps it, so that rows added later leave earlier ids alone. */
  private String idOf(String location, String identity) {
    return idsByIdentity.computeIfAbsent(
        identity,
        unused -> {
          String stem = SafeNames.stem(fileName(location));
          String id = SafeNames.of(stem);
          return takenIds.add(id.toLowerCase(Locale.ROOT))
              ? id
              : SafeNames.distinguished(stem, location);
        });
  }
}
