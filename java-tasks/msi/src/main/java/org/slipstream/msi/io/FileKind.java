package org.slipstream.msi.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.slipstream.core.InputException;
import org.slipstream.core.io.InputFiles;

/** What a file's first bytes say that it is, so that a swapped flag can be named as the cause. */
public enum FileKind {
  BAM("a BAM file"),
  CRAM("a CRAM file"),
  SAM("SAM text, which samtools sort turns into BAM"),
  FASTQ("unaligned reads (FASTQ)"),
  FASTA("a FASTA file"),
  INDEX("an index"),
  ARROW("an Arrow file"),
  EMPTY("empty"),
  TABLE("a table or other text"),
  UNKNOWN("of an unknown binary format");

  private static final int SNIFFED_BYTES = 64;

  private final String description;

  FileKind(String description) {
    this.description = description;
  }

  public static FileKind of(Path file) {
    try (InputStream in = InputFiles.open(file)) {
      return of(new String(in.readNBytes(SNIFFED_BYTES), StandardCharsets.ISO_8859_1));
    } catch (IOException problem) {
      throw new InputException(
          file + ": is truncated or damaged: its first bytes cannot be read", problem);
    }
  }

  private static FileKind of(String start) {
    if (start.isEmpty()) {
      return EMPTY;
    } else if (start.startsWith("BAM\1")) {
      return BAM;
    } else if (start.startsWith("CRAM") && start.length() > 4 && start.charAt(4) < '\t') {
      return CRAM;
    } else if (start.startsWith("BAI\1") || start.startsWith("CSI\1")) {
      return INDEX;
    } else if (start.startsWith("ARROW1")) {
      return ARROW;
    } else if (start.startsWith("@")) {
      return start.indexOf('\t') == 3 ? SAM : FASTQ;
    } else if (start.replace("\u00ef\u00bb\u00bf", "").stripLeading().startsWith(">")) {
      return FASTA;
    }
    return start.chars().anyMatch(c -> c < '\t') ? UNKNOWN : TABLE;
  }

  /**
   * Refuses a file of any other kind.
   *
   * @param wanted such as "aligned reads (BAM or CRAM)"
   */
  public static FileKind require(Path file, String wanted, FileKind... accepted) {
    FileKind kind = of(file);
    if (kind == EMPTY) {
      throw new InputException(file, "is empty, but should hold " + wanted);
    }
    if (!List.of(accepted).contains(kind)) {
      throw new InputException(
          file,
          "is " + kind.description + ", but should hold " + wanted + "; are two flags swapped?");
    }
    return kind;
  }

  /** Workbooks and UTF-16 text look binary; the table reader tells them from other binaries. */
  public static void requireTable(Path file, String wanted) {
    require(file, wanted, TABLE, UNKNOWN);
  }
}
