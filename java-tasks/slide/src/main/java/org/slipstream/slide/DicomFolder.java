package org.slipstream.slide;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slipstream.core.InputException;
import org.slipstream.core.io.InputFiles;
import org.slipstream.slide.block.BinaryFile;

/** A folder that holds the files of one DICOM slide. */
final class DicomFolder {
  private DicomFolder() {}

  /** A file from which OpenSlide finds the rest. Refuses a folder of several slides. */
  static Path anyFileOf(Path folder) {
    List<Path> files;
    try (Stream<Path> listed = Files.list(folder)) {
      files =
          listed
              .filter(
                  file ->
                      Files.isRegularFile(file)
                          && file.toFile().length() > 0
                          && Slides.isDicom(Slides.firstBytes(file)))
              .filter(file -> !file.getFileName().toString().equalsIgnoreCase("DICOMDIR"))
              .sorted()
              .toList();
    } catch (IOException problem) {
      throw InputFiles.cannotRead(folder, problem);
    }
    if (files.isEmpty()) {
      throw new InputException(folder, "is a folder without DICOM files; name a slide file");
    }
    long series =
        files.stream().map(DicomFolder::seriesOf).filter(uid -> !uid.isEmpty()).distinct().count();
    if (series > 1) {
      throw new InputException(
          folder, "holds " + series + " DICOM slides; name one file of the slide that is meant");
    }
    return files.get(0);
  }

  /** The Series Instance UID (0020,000E), or empty. Whole-slide DICOM is explicit little-endian. */
  private static String seriesOf(Path file) {
    try (BinaryFile in = new BinaryFile(file)) {
      ByteBuffer head = in.read(0, Math.min(in.size(), 1 << 20), ByteOrder.LITTLE_ENDIAN);
      String text = new String(head.array(), StandardCharsets.ISO_8859_1);
      // References to other series come earlier than the Study Instance UID (0020,000D).
      Matcher uid =
          Pattern.compile("(?s) \0\r\0UI..[0-9.\0]{1,64} \0\016\0UI..([0-9.]{1,64})").matcher(text);
      return uid.find() ? uid.group(1) : "";
    }
  }
}
