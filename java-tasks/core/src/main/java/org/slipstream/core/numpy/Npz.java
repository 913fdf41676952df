package org.slipstream.core.numpy;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.io.ByteCursor;
import org.slipstream.core.io.MappedZip;

/** Reads and writes {@code .npz} files: zip archives of named arrays. */
public final class Npz {
  private static final String ENDING = ".npy";

  /** A fixed time, so that the same arrays give the same bytes. */
  private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private Npz() {}

  public static Map<String, NpyArray> read(Path file) {
    Map<String, NpyArray> arrays = new LinkedHashMap<>();
    try (MappedZip zip = MappedZip.open(file)) {
      for (String name : zip.names()) {
        if (name.endsWith(ENDING)) {
          arrays.put(
              name.substring(0, name.length() - ENDING.length()),
              Npy.read(ByteCursor.over(file, zip.read(name))));
        }
      }
    }
    return arrays;
  }

  public static void write(Path file, Map<String, NpyArray> arrays) {
    AtomicFiles.writeBytes(
        file,
        out -> {
          try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (Map.Entry<String, NpyArray> array : arrays.entrySet()) {
              ZipEntry entry = new ZipEntry(array.getKey() + ENDING);
              entry.setTimeLocal(ENTRY_TIME);
              zip.putNextEntry(entry);
              Npy.write(zip, array.getValue());
            }
          }
        });
  }
}
