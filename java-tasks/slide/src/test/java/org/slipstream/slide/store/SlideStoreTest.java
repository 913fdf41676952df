package org.slipstream.slide.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URISyntaxException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.slipstream.slide.tile.TileGeometry;

class SlideStoreTest {
  @Test
  void aStoreOfFormatVersionOneOpens() throws URISyntaxException {
    SlideStore store =
        new SlideStore(Path.of(SlideStoreTest.class.getResource("version1").toURI()));

    assertThat(store.record().mpp()).isEqualTo(8);
    assertThat(store.mask().share(0, 0, 32)).isEqualTo(1);
    assertThat(store.mask().share(32, 0, 32)).isZero();
    assertThat(store.thumbnail().width()).isEqualTo(64);
    assertThat(store.tiles().geometry()).isEqualTo(new TileGeometry(8, 8, 16, 16));
    assertThat(store.tiles().count()).isEqualTo(4);
  }
}
