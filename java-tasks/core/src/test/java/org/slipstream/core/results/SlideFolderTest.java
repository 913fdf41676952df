package org.slipstream.core.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.io.AtomicFiles;

class SlideFolderTest {
  @TempDir Path root;

  @Test
  void findsSlidesInResultsInStoresAndAloneEachOnce() {
    write("results/slides/a/imported.features.arrow", "");
    write("results/slides/quality.csv", "");
    write("results/models/card.json", "");
    write("stores/b/store.json", "");
    write("stores/c/slide.json", "");

    assertThat(
            SlideFolder.findIn(
                List.of(root.resolve("results"), root.resolve("stores/c"), root.resolve("stores"))))
        .extracting(SlideFolder::id)
        .containsExactly("a", "c", "b");
    assertThatThrownBy(() -> SlideFolder.findIn(List.of(root.resolve("results/models"))))
        .hasMessageContaining("is not a slide's store");
  }

  @Test
  void filesNamedAfterPatientsAreNotOneSlidesEncoders() {
    write("flat/p1.features.arrow", "");
    write("flat/p2.features.arrow", "");
    assertThat(SlideFolder.at(root.resolve("flat"))).isEmpty();
  }

  @Test
  void anEncoderIsChosenAndNeverGuessed() {
    write("a/uni.features.arrow", "");
    write("a/._uni.features.arrow", "");
    assertThat(SlideFolder.chooseEncoder(SlideFolder.at(root), null)).isEqualTo("uni");

    write("b/resnet18.features.arrow", "");
    List<SlideFolder> slides = SlideFolder.at(root);
    assertThat(SlideFolder.chooseEncoder(slides, "UNI")).isEqualTo("uni");
    assertThatThrownBy(() -> SlideFolder.chooseEncoder(slides, null))
        .hasMessageEndingWith("--encoder: resnet18, uni");
    assertThatThrownBy(() -> SlideFolder.chooseEncoder(slides, "uni2"))
        .hasMessage("no slide has features of uni2; they have resnet18, uni");
  }

  @Test
  void theFirstTilingLiesAtTheTopAndOthersBelow() {
    SlideFolder slide = new SlideFolder(root);
    assertThat(slide.tiling(224, 0.5)).isEqualTo(slide.firstTiling());

    write("tiles.csv", "x,y");
    write("tiles.json", "{\"size\": 224, \"spacing\": 0.5}");
    assertThat(slide.tiling(224, 0.5)).isEqualTo(slide.firstTiling());
    assertThat(slide.tiling(224, 1).folder()).isEqualTo(root.resolve("tiles-224px-1um"));
  }

  private void write(String file, String text) {
    AtomicFiles.writeText(root.resolve(file), out -> out.write(text));
  }
}
