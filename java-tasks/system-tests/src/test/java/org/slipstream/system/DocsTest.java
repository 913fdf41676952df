package org.slipstream.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Every command in the manual's sh blocks is parsed and, unless a reason below forbids it, run by
 * the launcher in its page's order. A new example's inputs go into {@link ExampleInputs}.
 */
class DocsTest {
  /** Patterns of the lines that are only parsed, each with its reason. */
  private static final Map<String, String> NOT_RUN =
      Map.of(
          "run .*", "a whole pipeline takes a minute or needs a cluster; TutorialTest runs it",
          "view .*", "it serves until it is stopped",
          "(setup|doctor|package).*", "LauncherTest and TestProfileTest run these",
          ".* (conch|plip) .*", "only these published weights have text, or it needs GPUs",
          ".* resnet18 .*", "fine-tuning starts from weights that must be downloaded",
          ".* niehues2023 .*", "fetches from the publishers",
          "train .* --outdir model", "needs more slides than its page's one; learning.md trains",
          "score-tiles .*", "needs that fine-tuned ResNet",
          "tbccsi-(pred|embed) .*", "needs the gated Virchow2");

  /** Words that are swapped before a line runs: downloads, and a place in the human genome. */
  private static final Map<String, String> STAND_INS =
      Map.of(
          "dinov2-small", "colour-texture",
          "resnet50", "colour-texture",
          "uni2", "colour-texture",
          "2,47641559,47641586", "1,600,614");

  /** Flags that are added to keep training short. */
  private static final Map<String, List<String>> SHORTER =
      Map.of(
          "train", List.of("--epochs=1", "--folds=2"),
          "mimsi-train", List.of("--epochs=1", "--coverage=4"),
          "mimsi-vectors", List.of("--coverage=4"),
          "simulate", List.of("--slides-only=1", "--reads-only=11", "--loci=5"));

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

  @TestFactory
  List<DynamicTest> everyCommandParses() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (ManualPage page : ManualPage.all()) {
      for (ManualPage.Command command : page.commands()) {
        tests.add(
            dynamicTest(
                page.name() + ": " + command.arguments(),
                () -> parsers.requireWhole(command.words(new Launcher(folder)))));
      }
      for (List<String> words : page.mentions()) {
        tests.add(dynamicTest(page.name() + ": " + words, () -> parsers.requireFlags(words)));
      }
    }
    assertThat(tests).hasSizeGreaterThan(50);
    return tests;
  }

  @ParameterizedTest
  @CsvSource({
    "tile --slide a --output b --sise 256, --sise",
    "tile --slide a, --output",
    "tile --slide a --output b --resize up, --resize",
    "tiles --slide a, not a command",
    "mimsi --microsatellites-list l --saved-model m --tumour-bam t.bam, --tumour-bam",
    "run --input a --lcoi b, --lcoi",
    "run -profile slurn, slurn",
    "run -input a, -input"
  })
  void aWrongLineIsNoticed(String line, String fault) {
    assertThatThrownBy(() -> parsers.requireWhole(List.of(line.split(" "))))
        .hasMessageContaining(fault);
  }

  @TestFactory
  List<DynamicTest> theExamplesRun() throws IOException {
    new Launcher(folder)
        .run(
            (Object[])
                "simulate --output c --patients 2 --controls 2 --loci 12 --depth 60".split(" "))
        .assertSucceeded();
    ExecutorService pool = Executors.newFixedThreadPool(2);
    List<DynamicTest> tests = new ArrayList<>();
    for (ManualPage page : ManualPage.all()) {
      List<ManualPage.Command> commands =
          page.commands().stream()
              .filter(command -> NOT_RUN.keySet().stream().noneMatch(command.arguments()::matches))
              .toList();
      if (!commands.isEmpty() && !page.name().equals(TutorialTest.PAGE)) {
        Future<?> done = pool.submit(() -> run(page, commands));
        tests.add(dynamicTest(page.name() + ": " + commands.size() + " commands", done::get));
      }
    }
    pool.shutdown();
    assertThat(tests).isNotEmpty();
    return tests;
  }

  private static Void run(ManualPage page, List<ManualPage.Command> commands) throws IOException {
    Path own = Files.createDirectory(folder.resolve(page.name()));
    new ExampleInputs(page, folder.resolve("c"), own).make();
    Launcher launcher = new Launcher(own);
    for (ManualPage.Command command : commands) {
      List<String> words = new ArrayList<>(command.words(launcher));
      words.replaceAll(word -> STAND_INS.getOrDefault(word, word));
      words.addAll(SHORTER.getOrDefault(words.get(0), List.of()));
      Launcher.Finished finished = launcher.run(words.toArray());
      assertThat(finished.status())
          .as("%s: %s%n%s", page.name(), words, finished.output())
          .isZero();
    }
    return null;
  }
}
