package org.slipstream.embed.tbccsi;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Spelling;
import org.slipstream.core.io.InputFiles;
import org.slipstream.core.io.Json;
import org.slipstream.core.table.TextFiles;
import org.slipstream.embed.tbccsi.OutputGroup.Activation;
import org.slipstream.embed.tbccsi.OutputGroup.Output;

/** Reads tbccsi's model configuration, in YAML or JSON. */
final class ModelConfigReader {
  private static final List<String> FILE_NAMES =
      List.of("model_config.yaml", "model_config.yml", "model_config.json");
  private static final List<String> SETTINGS =
      List.of(
          "name",
          "version",
          "description",
          "backbone",
          "model_class",
          "init_kwargs",
          "forward_extra_kwargs",
          "output_format",
          "heads",
          "tile_size",
          "normalize",
          "strip_prefix",
          "weights_file");
  private static final Set<String> SIZE_ARGUMENTS =
      Set.of("embed_dim", "depth", "num_heads", "mlp_ratio");
  private static final Set<String> USUAL_ARGUMENTS =
      Set.of("mlp_layer: SwiGLUPacked", "act_layer: SiLU", "num_classes: 0", "global_pool: avg");

  private static final int MOST_OUTPUTS = 10_000;

  private final Path file;

  private ModelConfigReader(Path file) {
    this.file = file;
  }

  static Optional<Path> findIn(Path folder) {
    return FILE_NAMES.stream().map(folder::resolve).filter(Files::isRegularFile).findFirst();
  }

  /** Reads a file, or the configuration in a folder. */
  static ModelConfig read(Path path) {
    Path file =
        Files.isDirectory(path)
            ? findIn(path)
                .orElseThrow(() -> new InputException(path, "has no " + FILE_NAMES.get(0)))
            : InputFiles.requireReadable(path);
    String text = TextFiles.readSettings(file, "a model configuration");
    try {
      JsonNode root =
          file.toString().endsWith(".json")
              ? Json.readTree(file)
              : new YAMLMapper()
                  .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                  .readTree(text);
      return new ModelConfigReader(file).config(root);
    } catch (JsonProcessingException problem) {
      String line =
          problem.getLocation() == null ? "" : ", line " + problem.getLocation().getLineNr();
      String cause = problem.getOriginalMessage().lines().findFirst().orElse("");
      throw new InputException(file + line + ": is not valid YAML: " + cause, problem);
    }
  }

  private ModelConfig config(JsonNode root) {
    requireKnown(root, "the configuration", SETTINGS);
    String modelClass = root.path("model_class").asText();
    HeadType type =
        HeadType.ofClass(modelClass)
            .orElseThrow(
                () ->
                    error(
                        "model_class '"
                            + modelClass
                            + "' is none of tbccsi's built-in models, "
                            + Arrays.toString(HeadType.values())
                            + "; other Python classes cannot be run"));
    if (root.path("tile_size").asInt(TileTable.TILE_SIZE) != TileTable.TILE_SIZE) {
      throw error("tile_size must be " + TileTable.TILE_SIZE + ", the size of tbccsi's tiles");
    }
    String normalize = root.path("normalize").asText("reinhard");
    if (!normalize.matches("(?i)reinhard|none")) {
      throw error("normalize must be reinhard or none, not '" + normalize + "'");
    }
    JsonNode domain = root.path("forward_extra_kwargs").path("domain_id");
    String weightsFile = root.path("weights_file").asText("");
    if (weightsFile.indexOf(0) >= 0) {
      throw error("weights_file is not a file name");
    }
    return new ModelConfig(
        root.path("name").asText("unnamed_model"),
        type,
        backbone(root.path("backbone"), type),
        domain.isMissingNode() ? null : count(domain, "domain_id", 0, MOST_OUTPUTS),
        groups(root.path("heads")),
        normalize.equalsIgnoreCase("reinhard"),
        root.path("strip_prefix").asText(""),
        weightsFile.isEmpty() ? onlyCheckpointBeside() : file.resolveSibling(weightsFile));
  }

  private Backbone backbone(JsonNode section, HeadType type) {
    boolean isResNet = type == HeadType.MAC_RESNET;
    String name = section.path("model_name").asText("hf-hub:paige-ai/Virchow2");
    if (!name.matches(isResNet ? "resnet50(\\.a1_in1k)?" : "(?i)hf[-_]hub:paige-ai/Virchow2")) {
      throw error(
          "the backbone of "
              + type
              + " must be "
              + (isResNet ? "resnet50" : "Virchow2")
              + ", not '"
              + name
              + "'");
    }
    JsonNode changes = section.path("create_kwargs");
    changes.forEachEntry(
        (key, value) -> {
          boolean resizes = !isResNet && SIZE_ARGUMENTS.contains(key) && value.isNumber();
          if (!resizes && !USUAL_ARGUMENTS.contains(key + ": " + value.asText())) {
            throw error("the backbone's '" + key + ": " + value.asText() + "' is not supported");
          }
        });
    Backbone usual = Backbone.VIRCHOW2;
    return isResNet
        ? Backbone.RESNET50
        : new Backbone(
            false,
            changes.path("embed_dim").asInt(usual.width()),
            changes.path("depth").asInt(usual.depth()),
            changes.path("num_heads").asInt(usual.heads()),
            changes.path("mlp_ratio").asDouble(usual.mlpRatio()));
  }

  private List<OutputGroup> groups(JsonNode heads) {
    if (!heads.isArray() || heads.isEmpty()) {
      throw error("heads must list the model's outputs");
    }
    List<OutputGroup> groups = heads.valueStream().map(this::group).toList();
    Set<String> taken = new HashSet<>();
    for (OutputGroup group : groups) {
      Stream.concat(Stream.of("pred_" + group.name()), group.outputs().stream().map(Output::column))
          .filter(column -> !taken.add(column))
          .findFirst()
          .ifPresent(
              column -> {
                throw error("two outputs would share the column " + column);
              });
    }
    return groups;
  }

  private OutputGroup group(JsonNode head) {
    requireKnown(head, "a head", List.of("name", "num_outputs", "activation", "outputs"));
    String name = name(head, "a head");
    int width = count(head.path("num_outputs"), "num_outputs of head " + name, 1, MOST_OUTPUTS);
    String activation = head.path("activation").asText("sigmoid");
    if (!activation.matches("(?i)sigmoid|softmax|none")) {
      throw error("the activation of head " + name + " must be sigmoid, softmax or none");
    }
    List<Output> outputs =
        head.path("outputs").valueStream().map(output -> output(output, width)).toList();
    if (outputs.isEmpty()) {
      throw error("head " + name + " names no outputs");
    }
    return new OutputGroup(
        name, width, Activation.valueOf(activation.toUpperCase(Locale.ROOT)), outputs);
  }

  private Output output(JsonNode output, int width) {
    requireKnown(output, "an output", List.of("name", "index", "output_col"));
    String name = name(output, "an output");
    String column = output.path("output_col").asText("");
    int index = count(output.path("index"), "the index of output " + name, 0, width - 1);
    return new Output(name, index, column.isEmpty() ? "prob_" + name : column);
  }

  private String name(JsonNode node, String subject) {
    if (node.path("name").asText("").isBlank()) {
      throw error(subject + " has no name");
    }
    return node.path("name").asText();
  }

  private int count(JsonNode node, String subject, int least, int most) {
    if (!node.isInt() || node.intValue() < least || node.intValue() > most) {
      throw error(subject + " must be a whole number from " + least + " to " + most);
    }
    return node.intValue();
  }

  private void requireKnown(JsonNode node, String subject, List<String> keys) {
    if (!node.isObject()) {
      throw error(subject + " must be a set of 'key: value' lines");
    }
    node.forEachEntry(
        (key, value) -> {
          if (!keys.contains(key)) {
            String hint =
                Spelling.nearest(key, keys, 2)
                    .map(near -> "; did you mean " + near + "?")
                    .orElse("");
            throw error(subject + " has the unknown key '" + key + "'" + hint);
          }
        });
  }

  /** With several, tbccsi picks one by its name; here the user must. */
  private @Nullable Path onlyCheckpointBeside() {
    try (Stream<Path> files = Files.list(file.toAbsolutePath().resolveSibling(""))) {
      List<Path> found =
          files.filter(path -> path.toString().matches(".*\\.(pth|pt|safetensors)")).toList();
      return found.size() == 1 ? found.get(0) : null;
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }

  private InputException error(String cause) {
    return new InputException(file, cause);
  }
}
