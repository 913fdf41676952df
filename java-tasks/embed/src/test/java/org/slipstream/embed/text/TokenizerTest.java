package org.slipstream.embed.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.testing.Mutations;

class TokenizerTest {
  @TempDir Path folder;

  /** Piece 3 becomes token 4, and so on. Later pieces score lower. */
  private Path sentencePieceModel() throws IOException {
    List<String> pieces = List.of("<unk>", "<s>", "</s>", "▁tum", "our", "▁fi", "▁", "o", "u", "r");
    ByteArrayOutputStream model = new ByteArrayOutputStream();
    for (int i = 0; i < pieces.size(); i++) {
      byte[] text = pieces.get(i).getBytes(StandardCharsets.UTF_8);
      ByteBuffer piece = ByteBuffer.allocate(text.length + 9).order(ByteOrder.LITTLE_ENDIAN);
      piece.put(new byte[] {0x0a, (byte) (text.length + 7), 0x0a, (byte) text.length});
      model.write(piece.put(text).put((byte) 0x15).putFloat(-i).array());
    }
    return Files.write(folder.resolve("tokenizer.spm"), model.toByteArray());
  }

  @Test
  void readsSentencePieceWithXlmRobertasNumbers() throws IOException {
    try (Tokenizer tokenizer = Tokenizer.read(sentencePieceModel())) {
      assertThat(tokenizer.encode(" tumour \t ﬁr 癌 ")).containsExactly(0, 4, 5, 6, 10, 7, 3, 2);
    }
  }

  @Test
  void refusesOtherFiles() throws IOException {
    Path file = Files.writeString(folder.resolve("tokenizer.json"), "{\"model\": 1}");
    assertThatThrownBy(() -> Tokenizer.read(file))
        .hasMessageContaining("tokenizer.json: is not a tokenizer");
  }

  @Test
  void damagedModelsAreReadOrRefused() throws IOException {
    Mutations.assertReadOrRefused(
        sentencePieceModel(), folder, 200, file -> Tokenizer.read(file).close());
  }
}
