package org.slipstream.torch;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Wraps TorchScript functions as the archive that {@code torch.jit.save} would write. */
final class ScriptArchive {
  private static final String CLASS_HEAD =
      """
      class Script(Module):
        __parameters__ = []
        __buffers__ = []
        training : bool
      """;

  /** A pickled instance of that class with {@code training = False}. */
  private static final String INSTANCE =
      "\u0080\u0002c__torch__\nScript\n)\u0081}(X\b\0\0\0training\u0089ub.";

  private static final String EMPTY_TUPLE = "\u0080\u0002).";

  private ScriptArchive() {}

  static byte[] of(String functions) throws IOException {
    String methods =
        functions
            .replaceAll("(?m)^def (\\w+)\\(", "def $1(self: __torch__.Script, ")
            .replace("Script, )", "Script)")
            .indent(2);
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(archive)) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      add(zip, "version", "10\n");
      add(zip, "data.pkl", INSTANCE);
      add(zip, "constants.pkl", EMPTY_TUPLE);
      add(zip, "code/__torch__.py", CLASS_HEAD + methods);
    }
    return archive.toByteArray();
  }

  private static void add(ZipOutputStream zip, String name, String content) throws IOException {
    zip.putNextEntry(new ZipEntry("script/" + name));
    zip.write(content.getBytes(StandardCharsets.ISO_8859_1));
    zip.closeEntry();
  }
}
