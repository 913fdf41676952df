package org.slipstream.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.slipstream.core.io.Folders;
import org.slipstream.core.testing.SharedData;

/** The manual hangs together and stays short. */
class ManualTest {
  private static final int MOST_WORDS = 18_000;
  private static final Path ROOT = SharedData.projectRoot();
  private static final Path DOCS = ROOT.resolve("docs");
  private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]*))?\\)");

  private static List<Path> pages(Path folder, int depth) {
    return Folders.files(folder, depth, name -> name.endsWith(".md"));
  }

  @Test
  void everyLinkLeadsSomewhereAndEverythingInTheManualIsLinkedTo() throws IOException {
    List<Path> pages = new ArrayList<>(pages(ROOT, 1));
    pages.addAll(pages(DOCS, 2));
    List<String> broken = new ArrayList<>();
    Set<Path> reached = new HashSet<>();
    for (Path page : pages) {
      for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        reached.add(target.normalize());
        if (!Files.exists(target) || link.group(2) != null && !hasHeading(target, link.group(2))) {
          broken.add(ROOT.relativize(page) + ": " + link.group());
        }
      }
    }
    assertThat(broken).isEmpty();
    assertThat(Folders.files(DOCS, 2, name -> true)).isNotEmpty().isSubsetOf(reached);
  }

  private static boolean hasHeading(Path page, String anchor) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(title -> title.toLowerCase().replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'))
        .anyMatch(anchor::equals);
  }

  @Test
  void theHandWrittenPagesStayWithinTheirWords() throws IOException {
    int words = wordsIn(ROOT.resolve("README.md"));
    for (Path page : pages(DOCS, 2)) {
      words += page.startsWith(DOCS.resolve("reference")) ? 0 : wordsIn(page);
    }
    assertThat(words).as("move flags and formats into the help").isLessThanOrEqualTo(MOST_WORDS);
  }

  /** As {@code wc -w} counts. */
  private static int wordsIn(Path page) throws IOException {
    return Files.readString(page).strip().split("\\s+").length;
  }
}
