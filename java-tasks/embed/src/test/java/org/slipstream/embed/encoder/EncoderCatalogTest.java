package org.slipstream.embed.encoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.slipstream.core.InputException;
import org.slipstream.core.features.EncoderDocument;
import org.slipstream.core.features.PublishedModel;
import org.slipstream.core.features.TileRecipe;
import org.slipstream.core.io.Json;
import org.slipstream.core.io.StoredFormat;
import org.slipstream.core.testing.Mutations;

class EncoderCatalogTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "conch, 512, 512", "h-optimus-0, 224, 1536", "h-optimus-1, 224, 1536", "hibou-b, 224, 768",
    "hibou-l, 224, 1024", "midnight-12k, 224, 3072", "musk, 384, 1024", "phikon, 224, 768",
    "Phikon-v2, 224, 1024", "uni, 256, 1024", "UNI2-h, 256, 1536", "virchow, 224, 2560",
    "virchow2, 224, 2560", "resnet50, 256, 1024", "plip, 224, 512", "dinov2_small, 256, 384"
  })
  void knowsThePublishedSizes(String name, int tileSize, int features) {
    EncoderDescription description = EncoderCatalog.find(name);
    assertThat(description.tileSize()).isEqualTo(tileSize);
    assertThat(description.dimension()).isEqualTo(features);
    assertThat(description.spacing()).isEqualTo(0.5);
  }

  @ParameterizedTest
  @EnumSource(PublishedModel.class)
  void aPublishedModelsEncoderFollowsItsRecipe(PublishedModel model) {
    EncoderDescription encoder = EncoderCatalog.find(model.encoder());
    assertThat(encoder.dimension()).isEqualTo(model.dimension());
    assertThat(encoder.tileSize()).isEqualTo(model.tileSize());
    assertThat(encoder.stain()).hasToString(model.tileRecipe().get(TileRecipe.STAIN));
  }

  /** Trained models refuse features whose recipe differs, so these lines must never change. */
  @Test
  void recipesAreStable() {
    EncoderDescription dinov2 = EncoderCatalog.find("dinov2-small");
    assertThat(dinov2.input().recipe())
        .isEqualTo(
            "bicubic 256, centre 224, mean [0.485, 0.456, 0.406], std [0.229, 0.224, 0.225]");
    assertThat(dinov2.architecture().recipe()).isEqualTo("vit, 6 heads, gelu, epsilon 1.0E-6, cls");
    assertThat(EncoderCatalog.find("resnet50").architecture().recipe())
        .isEqualTo("resnet, stages [3, 4, 6], mean");
  }

  @Test
  void aDescriptionChangesItsBaseKeyByKey() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("mine.json"),
            "\ufeff{\"name\": \"mine\", \"base\": \"virchow2\", \"network\": {\"pooling\": \"cls\"}}");
    EncoderDescription description = EncoderCatalog.find(file.toString());
    assertThat(description.dimension()).isEqualTo(1280);
    assertThat(description.isGated()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'base': 'uni'}                                            | name is missing
          {'name': '../x', 'base': 'uni'}                            | name must be up to 60 letters
          {'name': 'x', 'base': 'virchov'}                           | did you mean virchow?
          {'name': 'x', 'base': 'uni', 'tilesize': 3}                | did you mean tile_size?
          {'name': 'x', 'base': 'uni', 'network': {'heads': 7}}      | network.heads must divide
          {'name': 'x', 'base': 'uni', 'network': {'pooling': 'a'}}  | must be one of cls, mean
          {'name': 'x', 'base': 'uni', 'input': {'size': 230}}       | patch must divide the input
          {'name': 'x', 'base': 'uni', 'input': {'std': [58,57,57]}} | input.std must be a list
          {'name': 'x', 'base': 'uni', 'weights': {}}                | weights.file or weights.hub
          {'name': 'x', 'base': 'uni', 'weights': {'hub': '../a'}}   | like owner/name
          {'name': 'x', 'name': 'y'}                                 | Duplicate field
          [1]                                                        | one JSON object
          """)
  void refusesAndSaysWhy(String json, String words) {
    assertThatThrownBy(() -> EncoderCatalog.parse("mine.json", json.replace('\'', '"')))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("mine.json")
        .hasMessageContaining(words);
  }

  @Test
  void damagedFilesAreReadOrRefused() throws IOException {
    Path file = folder.resolve("valid.json");
    Files.writeString(file, EncoderDocument.find("conch").json().toPrettyString());
    Mutations.assertReadOrRefused(file, folder, 300, EncoderCatalog::read);
  }

  @Test
  void oddValuesAreReadOrRefused() throws IOException {
    JsonNode odd =
        Json.mapper()
            .readTree(
                "[0, -1, 1, 200, 2147483647, 1e999, 0.5, \"\", \"a\", null, true, [], [0], {}]");
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 600; trial++) {
      String name =
          List.of("conch", "musk", "resnet50", "uni2", "ctranspath", "idars").get(trial % 6);
      JsonNode document = EncoderDocument.find(name).json();
      List<String> sections = List.of("", "/network", "/input", "/weights", "/text");
      if (document.at(sections.get(random.nextInt(sections.size())))
          instanceof ObjectNode section) {
        String key = List.copyOf(section.properties()).get(random.nextInt(section.size())).getKey();
        section.set(key, odd.get(random.nextInt(odd.size())));
      }
      try {
        assertThat(EncoderCatalog.parse(name, document.toString()).dimension()).isPositive();
      } catch (InputException refusal) {
        refused++;
      }
    }
    assertThat(refused).isBetween(300, 599);
  }

  @Test
  void aDamagedManifestIsReadOrRefused() throws IOException {
    Path weights = Files.writeString(folder.resolve("w.bin"), "weights");
    Path valid = folder.resolve("valid");
    Json.write(
        valid,
        new StoredFormat("encoder", 1),
        new EncoderFiles.Manifest("a", 224, 0.5, 8, "b", "other.bin", "0a"));
    Mutations.assertJsonReadOrRefused(
        valid,
        folder,
        Mutations.at(folder.resolve("encoder.json"), () -> EncoderFiles.checksumOf(weights)));
  }
}
