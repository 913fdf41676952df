package org.slipstream.system;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The first promise: programs written against a release's commands, flags, parameters and public
 * classes keep working. {@link StoredCompatibilityTest} holds its columns and the second promise.
 */
class CompatibilityTest {
  private static final Release RELEASE = Release.FIRST;

  @TempDir Path folder;

  static Stream<String> modules() {
    return Release.JARS.keySet().stream().sorted();
  }

  @Test
  void everyCommandAndFlagIsStillTaken() throws IOException, ReflectiveOperationException {
    List<String> breaks = new ArrayList<>();
    try (CommandParsers parsers = new CommandParsers(new Launcher(folder))) {
      releasedFlags()
          .forEach(
              (command, flags) ->
                  breaks.addAll(
                      parsers.commands().contains(command)
                          ? Flag.breaks(command, flags, parsers.spec(command))
                          : List.of("gone: " + command)));
    }
    assertThat(breaks).isEmpty();
  }

  @Test
  void aFlagThatIsRemovedOrNewlyRequiredIsNoticed()
      throws IOException, ReflectiveOperationException {
    try (CommandParsers parsers = new CommandParsers(new Launcher(folder))) {
      CommandSpec scan = parsers.spec("scan");
      scan.remove(scan.findOption("--flank"));
      scan.addOption(OptionSpec.builder("--build").arity("1").required(true).build());
      assertThat(Flag.breaks("scan", releasedFlags().get("scan"), scan))
          .containsExactly("gone or narrower: scan --flank 1", "newly required: scan --build");
    }
  }

  @Test
  void thePipelineAndTheLaunchersOwnCommandsStillTakeTheirs()
      throws IOException, ReflectiveOperationException {
    try (CommandParsers parsers = new CommandParsers(new Launcher(folder))) {
      for (String line : RELEASE.lines("parameters.txt")) {
        parsers.requireWhole(List.of(line.split(" ")));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("modules")
  void everyPublicSignatureIsStillThere(String module) throws IOException {
    List<String> breaks = new ArrayList<>();
    Map<String, List<String>> released = RELEASE.sections("signatures.txt");
    released.keySet().removeIf(type -> !type.startsWith("org.slipstream." + module + "."));
    try (ApiSignatures api = Release.api(Release.JARS.get(module))) {
      released.forEach(
          (type, lines) -> {
            try {
              Set<String> now = ApiSignatures.of(api.load(type));
              lines.stream()
                  .filter(line -> !now.contains(line))
                  .forEach(line -> breaks.add(type + " " + line));
            } catch (ClassNotFoundException gone) {
              breaks.add(type);
            }
          });
    }
    assertThat(released).isNotEmpty();
    assertThat(breaks).as("gone or changed").isEmpty();
  }

  @ParameterizedTest
  @MethodSource("modules")
  void aNewPublicTypeIsInternalOrInTheManual(String module)
      throws IOException, ClassNotFoundException {
    Set<String> released = RELEASE.sections("signatures.txt").keySet();
    String manual = Files.readString(RELEASE.folder().resolve("../../../docs/java-api.md"));
    try (ApiSignatures api = Release.api(Release.JARS.get(module))) {
      assertThat(api.publicTypes("org.slipstream." + module))
          .filteredOn(type -> !released.contains(type.getName()) && !isDeclared(type, manual))
          .as("public types that are neither @Internal nor named in docs/java-api.md")
          .isEmpty();
    }
  }

  private static boolean isDeclared(Class<?> type, String manual) {
    return Arrays.stream(type.getAnnotations()).anyMatch(Release::isInternal)
        || Pattern.compile("[`.]" + type.getSimpleName() + "[`;.]").matcher(manual).find()
        || (type.getEnclosingClass() != null && isDeclared(type.getEnclosingClass(), manual));
  }

  private static Map<String, List<Flag>> releasedFlags() throws IOException {
    return RELEASE.lines("flags.txt").stream().map(Flag::parse).collect(groupingBy(Flag::command));
  }
}
