package org.slipstream.core;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;

/** What went wrong, in words for the user, however deeply threads and libraries wrapped it. */
@Internal
public record Failure(String message, int exitStatus) {
  /** The input is wrong, or a file could not be read or written. */
  public static final int BAD_INPUT = 1;

  /** A fault in Slipstream itself. */
  public static final int INTERNAL_ERROR = 70;

  /** What a kernel's out-of-memory kill gives too, so that schedulers retry with more memory. */
  public static final int OUT_OF_MEMORY = 137;

  public static Failure of(Throwable problem) {
    for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException || cause instanceof InvalidPathException) {
        return new Failure(messageOf(cause), BAD_INPUT);
      }
      if (cause instanceof OutOfMemoryError) {
        return new Failure(
            "out of memory; allow more, as in SLIPSTREAM_JAVA_OPTS=-Xmx16g", OUT_OF_MEMORY);
      }
      if (cause instanceof IOException io) {
        return new Failure(describe(io), BAD_INPUT);
      }
    }
    return new Failure(
        "unexpected " + problem + ". Please report this; SLIPSTREAM_DEBUG=1 shows the details.",
        INTERNAL_ERROR);
  }

  private static String describe(IOException problem) {
    if (problem instanceof NoSuchFileException) {
      return problem.getMessage() + ": no such file";
    }
    if (problem instanceof AccessDeniedException) {
      return problem.getMessage() + ": permission denied";
    }
    if (problem instanceof FileAlreadyExistsException || problem instanceof NotDirectoryException) {
      return problem.getMessage() + ": a file is in the way of this folder";
    }
    return messageOf(problem);
  }

  private static String messageOf(Throwable problem) {
    return Objects.requireNonNullElse(problem.getMessage(), problem.getClass().getSimpleName());
  }
}
