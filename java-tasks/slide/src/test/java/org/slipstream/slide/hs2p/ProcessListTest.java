package org.slipstream.slide.hs2p;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.testing.SavedForms;

class ProcessListTest {
  @Test
  void savedFormsGiveTheCleanSlides(@TempDir Path folder) throws IOException {
    List<ProcessList.Entry> slides =
        SavedForms.withHeader(folder, "wsi_path,mask_path,mpp\na b.svs,m.tif,0.25\nc.svs,,\n")
            .readAlikeAndFuzzed(file -> new ProcessList(file, folder, false, false).unfinished());
    assertThat(slides)
        .containsExactly(
            new ProcessList.Entry("a_b", Path.of("a b.svs"), Path.of("m.tif"), 0.25),
            new ProcessList.Entry("c", Path.of("c.svs"), null, null));
  }
}
