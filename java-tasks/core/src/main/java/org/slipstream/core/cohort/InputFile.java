package org.slipstream.core.cohort;

import java.nio.file.Path;

/**
 * A file that a samplesheet names.
 *
 * @param id its folder's name in the results: safe in paths and shells, and unique among its kind
 * @param given the path as the user wrote it
 * @param location the absolute path, or an object store's URL
 */
public record InputFile(String id, String given, String location) {

  /** The local file, for commands that run outside the pipeline's staging. */
  public Path path() {
    return Path.of(location);
  }
}
