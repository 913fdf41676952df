package org.slipstream.msi.reads;

import java.util.Arrays;

/** A canonical Huffman code, given by its symbols and the lengths of their words. */
final class CramHuffman {
  private static final int LONGEST_WORD = 31;

  private final int[] wordsOfLength = new int[LONGEST_WORD + 1];

  /** By the length of their words, then by value. */
  private final int[] symbols;

  CramHuffman(int[] alphabet, int[] lengths) throws DamagedDataException {
    long[] sorted = new long[alphabet.length];
    for (int i = 0; i < alphabet.length; i++) {
      if (i >= lengths.length || lengths[i] < 0 || lengths[i] > LONGEST_WORD) {
        throw new DamagedDataException("a Huffman code is malformed");
      }
      wordsOfLength[lengths[i]]++;
      sorted[i] = ((long) lengths[i] << 33) + alphabet[i];
    }
    Arrays.sort(sorted);
    symbols = Arrays.stream(sorted).mapToInt(each -> (int) each).toArray();
  }

  int read(CramInput in) throws DamagedDataException {
    // How far the bits so far lie beyond the first word of their length.
    long beyond = 0;
    int before = wordsOfLength[0];
    for (int length = 1; length <= LONGEST_WORD; length++) {
      beyond = 2 * beyond + in.bits(1);
      if (beyond < wordsOfLength[length]) {
        return symbols[before + (int) beyond];
      }
      beyond -= wordsOfLength[length];
      before += wordsOfLength[length];
    }
    throw new DamagedDataException("a Huffman word is unknown");
  }
}
