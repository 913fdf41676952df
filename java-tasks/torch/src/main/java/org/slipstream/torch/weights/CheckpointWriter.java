package org.slipstream.torch.weights;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Map;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.pickle.PickleWriter;

/** Writes a state dictionary in the zip container of {@code torch.save}. */
final class CheckpointWriter {
  /** PyTorch maps entries that start on such a boundary. */
  private static final int ALIGNMENT = 64;

  private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private CheckpointWriter() {}

  static void write(Path file, Map<String, StoredTensor> tensors) {
    AtomicFiles.writeFile(
        file,
        path -> {
          try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(path)) {
            zip.setMethod(ZipEntry.STORED);
            put(zip, "data.pkl", pickleOf(tensors));
            put(zip, "byteorder", "little".getBytes(StandardCharsets.US_ASCII));
            int key = 0;
            for (StoredTensor tensor : tensors.values()) {
              put(zip, "data/" + key++, tensor.bytes().array());
            }
            put(zip, "version", "3\n".getBytes(StandardCharsets.US_ASCII));
          }
        });
  }

  private static byte[] pickleOf(Map<String, StoredTensor> tensors) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PickleWriter out = new PickleWriter(bytes, 2);
    emptyDictionary(out).begin();
    int key = 0;
    for (Map.Entry<String, StoredTensor> entry : tensors.entrySet()) {
      StoredTensor tensor = entry.getValue();
      out.text(entry.getKey()).global("torch._utils", "_rebuild_tensor_v2").begin();
      out.begin().text("storage").global("torch", storageName(tensor.type()));
      out.text(Integer.toString(key++)).text("cpu").integer(tensor.elements()).endPersistentId();
      out.integer(0).integers(tensor.shape()).integers(PickledTensor.denseStrides(tensor.shape()));
      emptyDictionary(out.flag(false)).endCall();
    }
    out.endEntries().stop();
    return bytes.toByteArray();
  }

  private static PickleWriter emptyDictionary(PickleWriter out) throws IOException {
    return out.global("collections", "OrderedDict").begin().endCall();
  }

  private static String storageName(ElementType type) {
    return PickledTensor.STORAGE_TYPES.entrySet().stream()
        .filter(known -> known.getValue() == type)
        .findAny()
        .orElseThrow()
        .getKey();
  }

  private static void put(ZipArchiveOutputStream zip, String name, byte[] content)
      throws IOException {
    ZipArchiveEntry entry = new ZipArchiveEntry("archive/" + name);
    entry.setTime(ENTRY_TIME.atZone(ZoneId.systemDefault()).toInstant().toEpochMilli());
    entry.setAlignment(ALIGNMENT);
    entry.setSize(content.length);
    zip.putArchiveEntry(entry);
    zip.write(content);
    zip.closeArchiveEntry();
  }
}
