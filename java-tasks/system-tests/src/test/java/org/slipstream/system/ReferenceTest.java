package org.slipstream.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.io.Folders;
import org.slipstream.core.testing.SharedData;

/** What is written down about the built commands is still true of them. */
class ReferenceTest {
  private static final Path ROOT = SharedData.projectRoot();

  @TempDir Path folder;

  @Test
  void theGeneratedPagesAreCurrent() throws IOException, ReflectiveOperationException {
    Path reference = ROOT.resolve("docs/reference");
    Launcher launcher = new Launcher(folder).with("SLIPSTREAM_CACHE", null).with("HOME", folder);
    Map<String, String> pages;
    try (CommandParsers parsers = new CommandParsers(launcher)) {
      pages = new Reference(parsers, launcher).pages();
    }
    pages.replaceAll((name, text) -> text.replace(folder.toString(), "~"));
    if (Boolean.getBoolean("reference.update")) {
      for (Path old : Folders.files(Files.createDirectories(reference), 1, name -> true)) {
        Files.delete(old);
      }
      for (Map.Entry<String, String> page : pages.entrySet()) {
        Files.writeString(reference.resolve(page.getKey()), page.getValue());
      }
    }
    String advice = "run tests/update-reference";
    assertThat(reference.toFile().list())
        .as(advice)
        .containsExactlyInAnyOrderElementsOf(pages.keySet());
    for (Map.Entry<String, String> page : pages.entrySet()) {
      assertThat(Files.readString(reference.resolve(page.getKey())))
          .as(advice)
          .isEqualTo(page.getValue());
    }
  }

  /** The report prints the jars' version too. */
  @Test
  void theJarsTheManifestTheCitationAndTheChangelogShareOneVersion() throws IOException {
    Launcher.jars();
    assertThat(new Launcher(folder).run("--version").assertSucceeded().output().strip())
        .matches("\\d+\\.\\d+\\.\\d+")
        .isEqualTo(first("nextflow.config", "^ +version = '(.*)'"))
        .isEqualTo(first("nextflow_schema.json", "\"slipstream:(.*)-cpu\""))
        .isEqualTo(first("CITATION.cff", "^version: (.*)"))
        .isEqualTo(first("CHANGELOG.md", "^## (\\S+)"));
  }

  private static String first(String file, String pattern) throws IOException {
    Matcher found =
        Pattern.compile(pattern, Pattern.MULTILINE).matcher(Files.readString(ROOT.resolve(file)));
    assertThat(found.find()).as("%s in %s", pattern, file).isTrue();
    return found.group(1);
  }
}
