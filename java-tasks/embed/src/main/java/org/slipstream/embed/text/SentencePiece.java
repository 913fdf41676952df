package org.slipstream.embed.text;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.slipstream.core.InputException;
import org.slipstream.core.io.Json;

/**
 * Rewrites a SentencePiece unigram model as a {@code tokenizer.json} with XLM-RoBERTa's numbers.
 */
final class SentencePiece {
  /** Field numbers in sentencepiece_model.proto. */
  private static final int MODEL_PIECES = 1;

  private static final int PIECE_TEXT = 1;
  private static final int PIECE_SCORE = 2;

  /** SentencePiece's own unknown, start and end pieces, which XLM-RoBERTa numbers differently. */
  private static final int RESERVED_PIECES = 3;

  private static final String PIPELINE =
      """
      {
        "version": "1.0",
        "normalizer": {"type": "Sequence", "normalizers": [
          {"type": "Nmt"},
          {"type": "NFKC"},
          {"type": "Replace", "pattern": {"Regex": " {2,}"}, "content": " "},
          {"type": "Strip", "strip_left": true, "strip_right": true}]},
        "pre_tokenizer": {"type": "Metaspace", "replacement": "▁", "prepend_scheme": "always"},
        "post_processor": {"type": "BertProcessing", "cls": ["<s>", 0], "sep": ["</s>", 2]},
        "model": {"type": "Unigram", "unk_id": 3}
      }
      """;

  private SentencePiece() {}

  static byte[] toJson(Path file, byte[] model) throws IOException {
    ObjectNode tokenizer = (ObjectNode) Json.mapper().readTree(PIPELINE);
    ArrayNode vocabulary = tokenizer.withObjectProperty("model").putArray("vocab");
    // No text may match these, so their names hold a character that the normaliser removes.
    for (String special : List.of("start", "padding", "end", "unknown")) {
      vocabulary.addArray().add("\u0001" + special).add(0.0);
    }
    try {
      List<ByteBuffer> pieces = fields(ByteBuffer.wrap(model), MODEL_PIECES);
      for (ByteBuffer piece : pieces.subList(RESERVED_PIECES, pieces.size())) {
        String text = StandardCharsets.UTF_8.decode(fields(piece, PIECE_TEXT).get(0)).toString();
        List<ByteBuffer> score = fields(piece, PIECE_SCORE);
        vocabulary.addArray().add(text).add(score.isEmpty() ? 0.0 : score.get(0).getFloat());
      }
    } catch (BufferUnderflowException | IllegalArgumentException | IndexOutOfBoundsException bad) {
      throw new InputException(file + ": is not a SentencePiece model, or is damaged", bad);
    }
    return tokenizer.toString().getBytes(StandardCharsets.UTF_8);
  }

  /** The contents of a Protocol Buffers message's fields with one number. */
  private static List<ByteBuffer> fields(ByteBuffer message, int number) {
    List<ByteBuffer> found = new ArrayList<>();
    ByteBuffer in = message.duplicate();
    while (in.hasRemaining()) {
      long key = varint(in);
      int length =
          switch ((int) key & 7) {
            case 0 -> {
              varint(in);
              yield 0;
            }
            case 1 -> Long.BYTES;
            case 2 -> (int) Math.min(varint(in), Integer.MAX_VALUE);
            case 5 -> Integer.BYTES;
            default -> throw new IllegalArgumentException("unknown wire type");
          };
      ByteBuffer content = in.slice(in.position(), length).order(ByteOrder.LITTLE_ENDIAN);
      in.position(in.position() + length);
      if (key >>> 3 == number) {
        found.add(content);
      }
    }
    return found;
  }

  private static long varint(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }
}
