package org.slipstream.embed.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipstream.core.InputException;
import org.slipstream.core.io.SafeNames;
import org.slipstream.core.testing.Mutations;
import org.slipstream.core.testing.SavedForms;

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

  @Test
  void savedFormsOfListsGiveTheCleanSlides() throws IOException {
    Function<Path, List<SlideInput>> reader = list -> SlideFinder.find(List.of(list.toString()));
    var clean = SavedForms.withoutHeader(folder, "a b.NDPI\nb.svs\n").readAlike(reader);
    assertThat(clean).map(SlideInput::id).hasSize(2).endsWith("b");
    var described =
        SavedForms.withHeader(folder, "slide,mpp,slide_id\nb.svs,0.25,007\n").readAlike(reader);
    assertThat(described)
        .containsExactly(new SlideInput("007", folder.resolve("b.svs"), 0.25, null));
    Path list = folder.resolve("list.txt");
    for (String text : List.of("a b.NDPI\nb.svs\n", "slide,mpp\nb.svs,0.25\n")) {
      Mutations.assertReadOrRefused(
          Files.writeString(folder.resolve("valid"), text),
          folder,
          100,
          Mutations.at(list, () -> reader.apply(list)));
    }
    Files.writeString(list, "a c.NDPI\nb.svs\n");
    assertThatThrownBy(() -> found("list.txt")).hasMessageContaining("row 1");
  }

  @Test
  void aDamagedStoreDescriptionIsReadOrRefused() throws IOException {
    Path valid = folder.resolve("store.json");
    new StoreSource("a.svs", "0a", "1b", 0.25).write(valid);
    Mutations.assertJsonReadOrRefused(
        valid,
        folder,
        file -> assertThat(StoreSource.read(file).orElseThrow().fingerprint()).isNotNull());
  }

  @ParameterizedTest
  @ValueSource(strings = {"scan.qptiff", "scan.QPTIFF", "scan.btf", "scan.MRXS"})
  void findsTheRarerEndings(String name) throws IOException {
    Files.createFile(folder.resolve("deep").resolve(name));
    assertThat(found("deep")).contains("deep/" + name);
  }
}
