package org.slipstream.embed.example;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.testing.SharedData;
import org.slipstream.embed.store.FeatureStore;
import org.slipstream.embed.store.TwoToneSlides;
import org.slipstream.slide.image.PlainImages;

class EmbedOneSlideTest {
  @Test
  void theExampleRuns(@TempDir Path folder) {
    Path slide = TwoToneSlides.write(folder.resolve("a.tiff"), 1);
    EmbedOneSlide.main(new String[] {slide.toString(), "colour-texture", folder.toString()});
    assertThat(new FeatureStore(folder.resolve("a")).features("colour-texture").tiles())
        .isEqualTo(TwoToneSlides.TILES);
    assertThat(PlainImages.read(folder.resolve("a/unusual.png")).getWidth()).isEqualTo(256);
  }

  @Test
  void theManualShowsTheExampleAsItIs() throws IOException {
    Path root = SharedData.projectRoot();
    String source =
        Files.readString(
            root.resolve(
                "java-tasks/embed/src/test/java/org/slipstream/embed/example/EmbedOneSlide.java"));
    assertThat(root.resolve("docs/java-api.md"))
        .content(StandardCharsets.UTF_8)
        .contains(source.substring(source.indexOf("import ")));
  }
}
