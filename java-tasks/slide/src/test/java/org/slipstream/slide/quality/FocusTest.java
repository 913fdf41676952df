package org.slipstream.slide.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.TestSlides;

class FocusTest {
  private static double grey(RgbImage image, int x, int y) {
    int rgb =
        image.rgb(
            Math.max(0, Math.min(image.width() - 1, x)),
            Math.max(0, Math.min(image.height() - 1, y)));
    return 0.299 * (rgb >> 16) + 0.587 * (rgb >> 8 & 0xff) + 0.114 * (rgb & 0xff);
  }

  @ParameterizedTest
  @CsvSource({"16,0.3", "15,0.5", "12,1.0", "10,1.2", "9,0"})
  void measuresEqualTheirDefinitions(int side, double cutoff) {
    RgbImage image = TestSlides.noise(side, side, side);
    int half = side / 2;
    double high = 0;
    double total = 0;
    double laplacianSquares = 0;
    for (int cell = 0; cell < side * side; cell++) {
      int x = cell % side;
      int y = cell / side;
      double real = 0;
      double imaginary = 0;
      for (int pixel = 0; pixel < side * side; pixel++) {
        double angle =
            2 * Math.PI * ((x - half) * (pixel % side) + (y - half) * (pixel / side)) / side;
        real += grey(image, pixel % side, pixel / side) * Math.cos(angle);
        imaginary += grey(image, pixel % side, pixel / side) * Math.sin(angle);
      }
      total += real * real + imaginary * imaginary;
      high +=
          Math.hypot(x - half, y - half) / half > cutoff ? real * real + imaginary * imaginary : 0;
      laplacianSquares +=
          Math.pow(
              grey(image, x - 1, y)
                  + grey(image, x + 1, y)
                  + grey(image, x, y - 1)
                  + grey(image, x, y + 1)
                  - 4 * grey(image, x, y),
              2);
    }
    TileStatistics found = TileStatistics.of(image, new LowFrequencies(side, cutoff));

    assertThat(found.fftHfe()).isCloseTo(high / total, within(1e-12));
    assertThat(found.lapVar()).isCloseTo(laplacianSquares / side / side, within(1e-6));
  }
}
