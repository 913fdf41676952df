package org.slipstream.slide.annotation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.slipstream.core.testing.Mutations;
import org.slipstream.core.testing.SharedData;
import org.slipstream.slide.Slide;
import org.slipstream.slide.TestSlides;
import org.slipstream.slide.block.BlockGrid;
import org.slipstream.slide.block.BlockSlide;
import org.slipstream.slide.block.StoredImage;
import org.slipstream.slide.image.Pictures;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.tiff.PyramidWriter;

class RegionsTest {
  private static final String GEOJSON =
      """
      {"type":"FeatureCollection","features":[
       {"type":"Feature","properties":{"classification":{"name":"Tumor"}},"geometry":{"type":"Polygon",
        "coordinates":[[[0,0],[100,0],[100,100],[0,100],[0,0]],[[10,10],[20,10],[20,20],[10,20],[10,10]]]}},
       {"type":"Feature","properties":{},"geometry":{"type":"Point","coordinates":[5,5]}},
       {"type":"Feature","properties":{"name":"Stroma"},"geometry":{"type":"MultiPolygon",
        "coordinates":[[[[100,0],[200,0],[200,50],[100,50]]]]}}]}""";
  private static final String ASAP =
      """
      <ASAP_Annotations><Annotations><Annotation Type="Polygon" PartOfGroup="Tumor"><Coordinates>
      <Coordinate Order="2" X="100,0" Y="99"/><Coordinate Order="0" X="0" Y="0"/>
      <Coordinate Order="1" X="100" Y="0"/><Coordinate Order="3" X="0" Y="99"/>
      </Coordinates></Annotation></Annotations></ASAP_Annotations>""";
  private static final String HALO =
      """
      <Annotations><Annotation Name="Tumor"><Regions>
      <Region Type="Rectangle" NegativeROA="1"><Vertices><V X="10" Y="10"/><V X="20" Y="20"/></Vertices></Region>
      <Region Type="Rectangle" NegativeROA="0"><Vertices><V X="0" Y="100"/><V X="100" Y="0"/></Vertices></Region>
      <Region Type="Ruler"><Vertices><V X="0" Y="0"/><V X="199" Y="99"/></Vertices></Region>
      </Regions></Annotation></Annotations>""";

  @TempDir Path folder;

  private Slide slide(int width, int height) {
    BlockGrid grid = new BlockGrid(width, height, 256, 256, 3, (column, row) -> null);
    return new BlockSlide(
        folder, new StoredImage("test", List.of(grid), OptionalDouble.empty(), () -> {}));
  }

  private Regions read(Path file) {
    return Regions.read(file, slide(200, 100), Map.of());
  }

  private Regions read(String text) throws IOException {
    return read(Files.writeString(folder.resolve("regions"), text));
  }

  static Stream<String> documents() {
    return Stream.of(GEOJSON, ASAP, HALO);
  }

  @ParameterizedTest
  @MethodSource("documents")
  void everyFormatGivesTheDrawnArea(String text) throws IOException {
    assertThat(read(text).union(List.of("tumor")).count()).isEqualTo(9900);
    assertThat(
            read(Files.writeString(folder.resolve("wide"), text, StandardCharsets.UTF_16))
                .union(List.of("Tumor"))
                .count())
        .isEqualTo(9900);
  }

  @ParameterizedTest
  @MethodSource("documents")
  void damagedFilesAreReadOrRefused(String text) throws IOException {
    Mutations.assertReadOrRefused(
        Files.writeString(folder.resolve("valid"), text),
        folder,
        200,
        file -> read(file).union(List.of()));
  }

  @Test
  void imageScopeEllipsesAreFilled() throws IOException {
    Regions regions =
        read(
            """
        <Annotations><Annotation Id="3" Name=""><Regions><Region Type="2"><Vertices>
        <Vertex X="0" Y="0"/><Vertex X="200" Y="100"/></Vertices></Region></Regions></Annotation></Annotations>""");

    assertThat(regions.classNames()).containsExactly("Layer 3");
    assertThat((double) regions.union(List.of()).count())
        .isCloseTo(Math.PI * 100 * 50, withinPercentage(0.5));
  }

  @Test
  void externalEntitiesAreNotRead() throws IOException {
    Path own = Files.writeString(folder.resolve("own.txt"), "contents");
    String xml =
        "<!DOCTYPE a [<!ENTITY e SYSTEM \"" + own.toUri() + "\">]><Annotations>&e;</Annotations>";

    assertThatThrownBy(() -> read(xml))
        .hasMessageContaining("DOCTYPE")
        .hasMessageNotContaining("contents");
  }

  @Test
  void whatDoesNotFitTheSlideIsRefused() throws IOException {
    Path square = folder.resolve("square.tif");
    PyramidWriter.labels(64, 64, 1).write(square, new BitMask(64, 64).not()::bytes);

    assertThatThrownBy(() -> read(square)).hasMessageContaining("another slide's mask");
    assertThatThrownBy(() -> read(HALO.replace("X=\"", "X=\"90")))
        .hasMessageContaining("line 2")
        .hasMessageContaining("another slide's annotations");
    assertThatThrownBy(() -> read(GEOJSON).union(List.of("fat")))
        .hasMessageContaining("no class fat; it has Tumor, Stroma");
    assertThatThrownBy(() -> read("[]")).hasMessageContaining("marks no area");
  }

  @ParameterizedTest
  @CsvSource({
    "CMU-1-Small-Region.halo.xml,2220,2967,Tumor",
    "camelyon16-tumor_085.asap.xml,100000,220000,metastasis",
    "TCGA-EJ-5518-01Z-00-DX1.imagescope.xml,130000,100000,CaP",
    "qupath05.geojson,20000,20000,UT"
  })
  void realFilesOpen(String name, int width, int height, String className) {
    assertThat(
            Regions.read(
                    SharedData.path("slides/annotations/" + name), slide(width, height), Map.of())
                .union(List.of(className))
                .count())
        .isPositive();
  }

  @Test
  void geoJsonWithOddValuesIsReadOrRefused() throws IOException {
    Mutations.assertJsonReadOrRefused(
        Files.writeString(folder.resolve("valid"), GEOJSON),
        folder,
        file -> read(file).union(List.of()));
  }

  @Test
  void damagedLabelImagesAreReadOrRefused() throws IOException {
    Path tiff = folder.resolve("labels.tif");
    PyramidWriter.labels(20, 10, 1).tileSize(16).write(tiff, new BitMask(20, 10).not()::bytes);
    Path png = folder.resolve("labels.png");
    Pictures.write(png, TestSlides.noise(4, 2, 1));
    for (Path valid : List.of(tiff, png)) {
      Mutations.assertReadOrRefused(valid, folder, 250, file -> read(file).union(List.of()));
    }
  }
}
