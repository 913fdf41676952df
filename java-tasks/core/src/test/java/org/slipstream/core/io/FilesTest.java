package org.slipstream.core.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilesTest {
  @TempDir Path folder;

  @Test
  void aFailedWriteKeepsTheOldFileAndLeavesNoOther() throws IOException {
    Path file = Files.writeString(folder.resolve("calls.csv"), "old");
    assertThatThrownBy(
            () ->
                AtomicFiles.writeText(
                    file,
                    out -> {
                      out.write("new");
                      out.flush();
                      throw new IOException("No space left on device");
                    }))
        .hasMessageContainingAll("calls.csv", "No space left");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("calls.csv");
  }

  @Test
  void refusesToReplaceAFolder() {
    assertThatThrownBy(() -> AtomicFiles.writeText(folder, out -> out.write("x")))
        .hasMessageContaining("is a folder");
  }

  record Note(String someText) {}

  @Test
  void storedJsonIsCheckedForKindAndVersion() {
    Path file = folder.resolve("note.json");
    Json.write(file, new StoredFormat("note", 2), new Note("hello"));
    assertThat(file).content().contains("\"some_text\"");
    assertThat(Json.read(file, new StoredFormat("note", 3), Note.class))
        .isEqualTo(new Note("hello"));
    assertThatThrownBy(() -> Json.read(file, new StoredFormat("note", 1), Note.class))
        .hasMessageContaining("upgrade Slipstream");
    assertThatThrownBy(() -> Json.read(file, new StoredFormat("card", 2), Note.class))
        .hasMessageContaining("but a note file");
  }

  @Test
  void safeNamesAreHarmlessAndNeverCollide() {
    Random random = new Random(3);
    Map<String, String> textByName = new HashMap<>();
    for (int i = 0; i < 5000; i++) {
      String text =
          random
              .ints(random.nextInt(6), 0, 10)
              .mapToObj(c -> "./\\ $-_aü0".substring(c, c + 1))
              .reduce("", String::concat);
      String name = SafeNames.of(text);
      assertThat(name).matches("[A-Za-z0-9][A-Za-z0-9._-]*");
      assertThat(textByName.computeIfAbsent(name, unused -> text)).isEqualTo(text);
    }
  }

  record Book(int pages, @Nullable Note preface, Map<String, List<Note>> notes) {}

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'notes': {}|pages",
        "'pages': null, 'notes': {}|pages",
        "'pages': '', 'notes': {}|pages",
        "'pages': 1|notes",
        "'pages': 1, 'notes': {'a': [{}]}|notes/a/0/some_text",
        "'pages': 1, 'notes': {'a': [null]}|notes/a/0",
        "'pages': 1, 'notes': {}, 'preface': {}|preface/some_text"
      })
  void storedJsonThatLacksAValueIsRefusedWithItsName(String fields, String missing)
      throws IOException {
    String json = "{'format': 'book', 'format_version': 1, " + fields + "}";
    Path file = Files.writeString(folder.resolve("book.json"), json.replace('\'', '"'));
    assertThatThrownBy(() -> Json.read(file, new StoredFormat("book", 1), Book.class))
        .hasMessage(file + ": is damaged: it lacks " + missing);
  }
}
