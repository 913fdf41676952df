package org.slipstream.embed.encoder;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.slipstream.core.io.Json;
import org.slipstream.core.testing.TestFiles;
import org.slipstream.slide.RgbImage;
import org.slipstream.torch.weights.ElementType;
import org.slipstream.torch.weights.Safetensors;
import org.slipstream.torch.weights.StoredTensor;

/**
 * Built-in encoders shrunk to two narrow blocks, with weights that follow from their names.
 * tests/benchmarks/encoders/architectures.py makes the same in PyTorch and stores their outputs.
 */
public final class TinyEncoders {
  public static final String WEIGHTS = "weights.bin";

  private static final Pattern BLOCKS = Pattern.compile("\\{(\\d+)}");

  private TinyEncoders() {}

  /** Fills a folder and returns the description file, whose encoder is called test-NAME. */
  public static Path write(Path folder, String name) {
    try {
      Safetensors.write(folder.resolve(WEIGHTS), tensors(name), Map.of());
      Files.copy(
          TestFiles.beside(TinyEncoders.class, "/tiny-text/tokenizer.json"),
          folder.resolve("tokenizer.json"));
      return Files.writeString(
          folder.resolve("description.json"), reference(name).get("description").toString());
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  public static Map<String, StoredTensor> tensors(String name) {
    Map<String, StoredTensor> tensors = shapesOnly(reference(name).get("tiny_shapes"));
    tensors.replaceAll((key, empty) -> StoredTensor.of(values(key, empty), empty.shape()));
    return tensors;
  }

  /** Gradients with speckle. */
  public static RgbImage tile(int width, int height) {
    RgbImage tile = RgbImage.black(width, height);
    float[] noise = noise("tile", tile.pixels().length);
    for (int i = 0; i < noise.length; i++) {
      int pixel = i / 3;
      tile.pixels()[i] =
          (byte) (pixel % width * (i % 3 + 1) + pixel / width + (int) (noise[i] * 32));
    }
    return tile;
  }

  static JsonNode reference(String name) {
    return Json.readTree(TestFiles.beside(TinyEncoders.class, name + ".reference.json"));
  }

  /** Expands names such as {@code blocks.{12}.norm1.weight}. */
  static Map<String, StoredTensor> shapesOnly(JsonNode table) {
    Map<String, StoredTensor> tensors = new LinkedHashMap<>();
    table.forEachEntry(
        (pattern, list) -> {
          long[] shape = list.valueStream().mapToLong(JsonNode::longValue).toArray();
          Matcher run = BLOCKS.matcher(pattern);
          int count = run.find() ? Integer.parseInt(run.group(1)) : 1;
          for (int i = 0; i < count; i++) {
            tensors.put(
                run.replaceFirst("" + i), new StoredTensor(ElementType.F32, shape, unused -> {}));
          }
        });
    return tensors;
  }

  private static float[] values(String name, StoredTensor tensor) {
    long[] shape = tensor.shape();
    float[] values = noise(name, (int) tensor.elements());
    boolean gain = name.matches(".*(weight|gamma|lambda1|running_var|logit_scale)");
    for (int i = 0; i < values.length; i++) {
      if (shape.length > 1) {
        long inputs = shape.length == 4 ? values.length / shape[0] : shape[shape.length - 1];
        values[i] *= (float) Math.sqrt(3.0 / inputs);
      } else {
        values[i] = gain ? 1 + values[i] / 2 : values[i] / 5;
      }
    }
    return values;
  }

  private static float[] noise(String name, int count) {
    CRC32 seed = new CRC32();
    seed.update(name.getBytes(StandardCharsets.UTF_8));
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      int x = i * 0x9E3779B9 + (int) seed.getValue();
      x = (x ^ x >>> 16) * 0x85EBCA6B;
      x = (x ^ x >>> 13) * 0xC2B2AE35;
      values[i] = (x ^ x >>> 16) / 0x1p31f;
    }
    return values;
  }
}
