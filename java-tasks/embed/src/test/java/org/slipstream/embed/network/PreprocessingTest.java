package org.slipstream.embed.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipstream.embed.encoder.TinyEncoders;
import org.slipstream.slide.RgbImage;

class PreprocessingTest {
  private static Preprocessing of(int size, int resizeTo, Filter filter) {
    return new Preprocessing(size, resizeTo, filter, List.of(), List.of());
  }

  /** The checksums are of torchvision's Resize and CenterCrop on Pillow images. */
  @ParameterizedTest
  @CsvSource({
    "256, 256, 224, BILINEAR, 2596655665",
    "512, 512, 224, BICUBIC, 1333012868",
    "150, 150, 256, BICUBIC, 3666012985",
    "256, 256, 256, BICUBIC, 1559740745",
    "301, 177, 235, BICUBIC, 3320584145",
    "224, 400, 224, BILINEAR, 4262926859"
  })
  void givesPillowsBytes(int width, int height, int resizeTo, Filter filter, long checksum) {
    CRC32 found = new CRC32();
    found.update(of(224, resizeTo, filter).apply(TinyEncoders.tile(width, height)).pixels());
    assertThat(found.getValue()).isEqualTo(checksum);
  }

  @Test
  void aFlatTileOfAnyShapeStaysFlat() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      int size = 16 + random.nextInt(30);
      Preprocessing input = of(size, size + random.nextInt(9), Filter.values()[trial % 2]);
      RgbImage tile = RgbImage.white(1 + random.nextInt(90), 1 + random.nextInt(90));
      assertThat(input.apply(tile).pixels()).isEqualTo(RgbImage.white(size, size).pixels());
    }
  }
}
