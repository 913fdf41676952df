package org.slipstream.core.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.io.Json;

class TileRecipeTest {
  private static final TileRecipe RECIPE =
      new TileRecipe(Map.of("segmenter", "density", "stain", "macenko", "overlap", "0.5"));
  private static final FeatureSpace SPACE = new FeatureSpace("test", "mean", 0.5, 224, 1, RECIPE);

  @Test
  void differencesAreNamedAndSpellingsAndSeedsAreNone() {
    assertThat(RECIPE.differences(TileRecipe.PLAIN))
        .containsExactly(
            "overlap 0.5, not default", "segmenter density, not otsu", "stain macenko, not none");
    assertThat(RECIPE.with("overlap", "0.50").with("seed", "7").differences(RECIPE)).isEmpty();
    assertThat(TileRecipe.PLAIN.with("stain", "none")).isEqualTo(TileRecipe.PLAIN);
    assertThat(new FeatureSpace("TEST", "mean", 1, 256, 1, RECIPE).differences(SPACE))
        .containsExactly("tile_size 256, not 224", "spacing 1.0, not 0.5");
  }

  @Test
  void ourOwnFeaturesWithoutARecipeHaveThePlainOneAndImportedOnesHaveNone() throws IOException {
    String json = "{\"encoder\":\"test\",\"recipe\":\"%s\",\"tile_size\":224,\"dimension\":1}";
    FeatureSpace own = Json.mapper().readValue(json.formatted("mean"), FeatureSpace.class);
    assertThat(own.differences(SPACE)).contains("stain none, not macenko");
    assertThat(Json.mapper().readValue(json.formatted("made by CLAM"), FeatureSpace.class).tiling())
        .isNull();
  }

  @Test
  void everyFileKeepsTheRecipe(@TempDir Path folder) {
    FeatureFile content =
        new FeatureFile(
            new TileFeatures(SPACE, 224, new long[1], new long[1], new float[] {3}),
            0.5,
            List.of());
    content.writeArrow(folder.resolve("a.arrow"), Map.of());
    content.writeHdf5(folder.resolve("a.h5"), FeatureLayout.TRIDENT);
    for (String name : List.of("a.arrow", "a.h5")) {
      assertThat(FeatureFile.read(folder.resolve(name), 0).features().space()).isEqualTo(SPACE);
    }
  }
}
