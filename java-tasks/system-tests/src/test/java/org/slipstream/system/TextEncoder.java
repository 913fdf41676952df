package org.slipstream.system;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.slipstream.core.io.Json;
import org.slipstream.core.testing.SharedData;

/** A tiny encoder with a text side and random weights, named {@code tiny-text}. */
final class TextEncoder {
  private TextEncoder() {}

  /** Fills a new folder with its weights, and returns its description file. */
  static Path write(Path folder) throws IOException {
    Path kit = SharedData.projectRoot().resolve("java-tasks/embed/src/test/resources/tiny-text");
    Files.createDirectory(folder);
    for (String name : List.of("description.json", "tokenizer.json")) {
      Files.copy(kit.resolve(name), folder.resolve(name));
    }
    byte[] header = Files.readAllBytes(kit.resolve("header.json"));
    int size =
        Json.mapper()
            .readTree(header)
            .valueStream()
            .mapToInt(tensor -> tensor.at("/data_offsets/1").asInt())
            .max()
            .orElseThrow();
    ByteBuffer weights =
        ByteBuffer.allocate(Long.BYTES + header.length + size).order(ByteOrder.LITTLE_ENDIAN);
    weights.putLong(header.length).put(header);
    new Random(1).doubles(size / Float.BYTES, -0.5, 0.5).forEach(x -> weights.putFloat((float) x));
    Files.write(folder.resolve("weights.safetensors"), weights.array());
    return folder.resolve("description.json");
  }
}
