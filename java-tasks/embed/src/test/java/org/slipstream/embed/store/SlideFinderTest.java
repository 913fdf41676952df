package org.slipstream.embed.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipstream.core.InputException;
import org.slipstream.core.io.SafeNames;

class SlideFinderTest {
  @TempDir Path folder;

  @BeforeEach
  void createFiles() throws IOException {
    for (String name :
        List.of(
            "b.svs",
            "a b.NDPI",
            ".hidden.svs",
            "notes.pdf",
            "deep/b.svs",
            "deep/c.ome.tif",
            "scan/1.dcm")) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.createFile(folder.resolve(name));
    }
  }

  private List<String> found(String... places) {
    return SlideFinder.find(Stream.of(places).map(place -> folder + "/" + place).toList()).stream()
        .map(slide -> folder.relativize(slide.path()).toString())
        .toList();
  }

  @Test
  void takesFoldersPatternsAndFiles() {
    assertThat(found("", "b.svs")).containsExactly("a b.NDPI", "b.svs", "scan");
    assertThat(found("*.svs", "*/*.tif")).containsExactly("b.svs", "deep/c.ome.tif");
    assertThat(found("**/*.{NDPI,tif}")).containsExactly("a b.NDPI", "deep/c.ome.tif");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a b.NDPI\nb.svs\n",
        "# mine\r\na b.NDPI\r\n\r\nb.svs",
        "wsi_path\na b.NDPI\nb.svs\n",
        "patient;Slide\n1;a b.NDPI\n2;\n3;b.svs\n"
      })
  void takesLists(String list) throws IOException {
    Files.writeString(folder.resolve("list.txt"), list);
    assertThat(found("list.txt")).containsExactly("a b.NDPI", "b.svs");
  }

  @Test
  void aListGivesIdsPixelSizesAndMasks() throws IOException {
    Path list =
        Files.writeString(
            folder.resolve("list.csv"),
            "slide,slide_id,mpp,mask\nb.svs,../x,0.25,notes.pdf\ndeep/b.svs,,,\n");
    assertThat(SlideFinder.find(List.of(list.toString())))
        .containsExactly(
            new SlideInput(
                SafeNames.of("../x"), folder.resolve("b.svs"), 0.25, folder.resolve("notes.pdf")),
            new SlideInput("b", folder.resolve("deep/b.svs"), null, null));
  }

  @Test
  void listsEveryProblemAtOnce() throws IOException {
    Files.writeString(folder.resolve("list.csv"), "slide\nb.svs\ngone.svs\n");
    assertThatThrownBy(() -> found("**/b.svs", "*.scn", "list.csv"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("3 problems", "would share its store", "no slides", "row 3");
  }
}
