package org.slipstream.embed.text;

import ai.djl.huggingface.tokenizers.HuggingFaceTokenizer;
import ai.djl.huggingface.tokenizers.jni.LibUtils;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.slipstream.core.InputException;
import org.slipstream.core.io.InputFiles;
import org.slipstream.torch.Djl;

/** Turns text into token numbers, start and end included, through Hugging Face's tokenizers. */
public final class Tokenizer implements AutoCloseable {
  private static final int MOST_BYTES = 64 << 20;
  private static final int MOST_CHARACTERS = 100_000;

  private final HuggingFaceTokenizer library;

  private Tokenizer(HuggingFaceTokenizer library) {
    this.library = library;
  }

  /** Reads a {@code tokenizer.json}, or a SentencePiece model with XLM-RoBERTa's numbering. */
  public static Tokenizer read(Path file) {
    try {
      if (Files.size(InputFiles.requireReadable(file)) > MOST_BYTES) {
        throw new InputException(file, "is too large for a tokenizer");
      }
      byte[] bytes = Files.readAllBytes(file);
      byte[] json = file.toString().endsWith(".json") ? bytes : SentencePiece.toJson(file, bytes);
      Djl.unpackNatives(LibUtils::checkStatus);
      return parse(file, json);
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }

  private static Tokenizer parse(Path file, byte[] json) throws IOException {
    try {
      return new Tokenizer(
          HuggingFaceTokenizer.newInstance(
              new ByteArrayInputStream(json), Map.of("truncation", "false", "padding", "false")));
    } catch (RuntimeException problem) {
      throw new InputException(file + ": is not a tokenizer: " + problem.getMessage(), problem);
    }
  }

  public long[] encode(String text) {
    if (text.length() > MOST_CHARACTERS) {
      throw new InputException("a prompt has over " + MOST_CHARACTERS + " characters");
    }
    return library.encode(text).getIds();
  }

  @Override
  public void close() {
    library.close();
  }
}
