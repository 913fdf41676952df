package org.slipstream.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Model.OptionSpec;

/** The same thing has the same flag in every command and in {@code run}. */
class VocabularyTest {
  /** Other tools' and earlier spellings, each with the word that must mean the same beside it. */
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "--slide-path", "--slide",
          "--input-slide", "--slide",
          "--wsi", "--slide",
          "--tumor-bam", "--tumor",
          "--normal-bam", "--normal",
          "--microsatellites-list", "--loci",
          "--save-location", "--output",
          "--lr", "--learning-rate",
          "--samplesheet", "--input",
          "--store-path", "--store");

  @TempDir static Path folder;
  private static CommandParsers parsers;

  @BeforeAll
  static void loadParsers() throws IOException, ReflectiveOperationException {
    parsers = new CommandParsers(new Launcher(folder));
  }

  @AfterAll
  static void closeParsers() throws IOException {
    if (parsers != null) {
      parsers.close();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "caller, msi-call, --method",
    "msi_threshold, msi-call, --threshold",
    "keep_duplicates, msi-count, --keep-duplicates",
    "architecture, train, --model",
    "encoder, embed, --model",
    "encoder, embed-tiles, --model",
    "model, predict, --model",
    "tile_size, tile, --size",
    "tile_size, embed, --size",
    "tile_size, embed-tiles, --size",
    "outdir, msi-call, --output",
    "outdir, train, --output",
    "outdir, embed-tiles, --output-dir"
  })
  void aParameterOfRunIsAFlagOfItsStep(String parameter, String command, String older)
      throws IOException {
    assertThat(Reference.parameters()).contains(parameter);
    assertThat(parsers.spec(command).findOption(older).names())
        .contains("--" + parameter.replace('_', '-'));
  }

  @Test
  void anotherToolsSpellingStandsBesideOurs() {
    assertThat(
            optionsWhere(
                (names, option) ->
                    names.stream().anyMatch(n -> !names.contains(SYNONYMS.getOrDefault(n, n)))))
        .isEmpty();
  }

  @Test
  void everyDeviceIsChosenAutomatically() {
    assertThat(
            optionsWhere(
                (names, option) ->
                    names.contains("--device")
                        && !Objects.toString(option.initialValue(), "auto")
                            .matches("\\[?(auto)?]?")))
        .isEmpty();
  }

  @Test
  void everyFlagIsDescribedAndAnOutputSaysWhatKindItIs() {
    assertThat(optionsWhere((names, option) -> option.description().length == 0)).isEmpty();
    assertThat(
            optionsWhere(
                (names, option) ->
                    names.contains("--output") && !option.paramLabel().matches("[A-Z|.]+")))
        .isEmpty();
  }

  @Test
  void helpGroupsEveryCommandByJobWithTheReplacedToolsLast() throws IOException {
    List<String> expected = new ArrayList<>();
    for (Job job : Job.all()) {
      expected.add(job.title());
      expected.addAll(job.commands());
    }
    List<String> help =
        new Launcher(folder).run("--help").assertSucceeded().output().lines().toList();
    assertThat(help.subList(3, help.size()))
        .filteredOn(line -> !line.isEmpty())
        .map(line -> line.startsWith(" ") ? line.strip().split(" ")[0] : line)
        .isEqualTo(expected)
        .doesNotHaveDuplicates();
    assertThat(Job.all().get(Job.all().size() - 1).commands()).contains("msings", "hs2p", "mimsi");
  }

  /** The visible flags of users' commands that meet the condition, as {@code tile --size}. */
  private static List<String> optionsWhere(BiPredicate<List<String>, OptionSpec> condition) {
    List<String> found = new ArrayList<>();
    for (String command : parsers.commands()) {
      for (OptionSpec option : parsers.spec(command).options()) {
        if (!parsers.summary(command).isEmpty()
            && !option.hidden()
            && condition.test(Arrays.asList(option.names()), option)) {
          found.add(command + " " + option.longestName());
        }
      }
    }
    return found;
  }
}
