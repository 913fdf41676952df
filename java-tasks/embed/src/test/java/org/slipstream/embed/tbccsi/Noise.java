package org.slipstream.embed.tbccsi;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import org.slipstream.core.io.Json;
import org.slipstream.core.testing.TestFiles;
import org.slipstream.torch.weights.StoredTensor;

/** Weights made from their names, as tests/benchmarks/tiletools/tbccsi_check.py makes them. */
final class Noise {
  private Noise() {}

  static float[] values(String name, long count, double scale, double shift) {
    CRC32 seed = new CRC32();
    seed.update(name.getBytes(StandardCharsets.UTF_8));
    float[] values = new float[(int) count];
    for (int i = 0; i < values.length; i++) {
      int mixed = (i + (int) seed.getValue()) * 0x9e3779b1;
      mixed = (mixed ^ mixed >>> 15) * 0x85ebca77;
      values[i] = (float) ((Integer.toUnsignedLong(mixed) / 0x1p32 - 0.5) * scale + shift);
    }
    return values;
  }

  static StoredTensor tensor(String name, long... shape) {
    double scale = shape.length == 2 && !name.contains("film") ? 4 / Math.sqrt(shape[1]) : 1;
    long count = Arrays.stream(shape).reduce(1, Math::multiplyExact);
    return StoredTensor.of(values(name, count, scale, name.endsWith("running_var") ? 1 : 0), shape);
  }

  /** The tensors that tbccsi's own class has, and the logits that it gives for each domain. */
  static JsonNode reference(HeadType type) {
    return Json.readTree(TestFiles.beside(Noise.class, "heads.json")).get(type.toString());
  }

  /** A head's tensors, for a backbone of another width if that is not Virchow2's 1280. */
  static Map<String, StoredTensor> head(HeadType type, int width) {
    Map<String, StoredTensor> tensors = new LinkedHashMap<>();
    reference(type)
        .get("shapes")
        .forEachEntry(
            (name, shape) ->
                tensors.put(
                    name,
                    tensor(
                        name,
                        shape
                            .valueStream()
                            .mapToLong(JsonNode::asLong)
                            .map(n -> n % 1280 == 0 ? n / 1280 * width : n)
                            .toArray())));
    return tensors;
  }
}
