package org.slipstream.slide.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.testing.Mutations;
import org.slipstream.core.testing.SavedForms;
import org.slipstream.core.testing.TestFiles;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.slide.tile.TileList;

@SuppressWarnings("deprecation")
class SlideStoreTest {
  @Test
  void aStoreOfFormatVersionOneOpens() {
    SlideStore store = new SlideStore(TestFiles.beside(SlideStoreTest.class, "version1"));

    assertThat(store.record().mpp()).isEqualTo(8);
    assertThat(store.mask().share(0, 0, 32)).isEqualTo(1);
    assertThat(store.mask().share(32, 0, 32)).isZero();
    assertThat(store.thumbnail().width()).isEqualTo(64);
    assertThat(store.tiles().geometry()).isEqualTo(new TileGeometry(8, 8, 16, 16));
    assertThat(store.tiles().count()).isEqualTo(4);
  }

  @Test
  void damagedDescriptionsAreReadOrRefused(@TempDir Path folder) throws IOException {
    Path store = TestFiles.beside(SlideStoreTest.class, "version1");
    Mutations.assertJsonReadOrRefused(store.resolve("slide.json"), folder, SlideRecord::read);
    Path table = Files.copy(store.resolve("tiles.csv"), folder.resolve("tiles.csv"));
    Mutations.assertJsonReadOrRefused(
        store.resolve("tiles.json"),
        folder,
        Mutations.at(folder.resolve("tiles.json"), () -> TileList.read(table)));
  }

  @Test
  void savedFormsOfATileTableGiveTheCleanTiles(@TempDir Path folder) throws IOException {
    TileList tiles =
        SavedForms.withHeader(folder, "x,y,tissue\n1024,512,0.302\n")
            .readAlikeAndFuzzed(file -> TileList.read(file, () -> new TileGeometry(1, 1, 16, 16)));
    assertThat(List.of(tiles.count(), tiles.x(0), tiles.y(0))).containsExactly(1, 1024, 512);
  }
}
