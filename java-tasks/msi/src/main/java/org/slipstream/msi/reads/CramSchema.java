package org.slipstream.msi.reads;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A container's compression header: how each field of its records is stored. Fields that counting
 * has no use for are muted, unless they share a stream with one that it needs.
 */
final class CramSchema {
  private static final String BASES = "ACGTN";
  private static final int SUBSTITUTES = 4;
  private static final int TAG_KEY_BYTES = 3;
  private static final List<String> UNUSED =
      List.of("MF", "NS", "NP", "TS", "QQ", "QS", "TL", "TC", "TN", "TM", "TV");

  final CramSeries flags;
  final CramSeries cramFlags;
  final CramSeries contig;
  final CramSeries readLength;
  final CramSeries position;
  final CramSeries readGroup;
  final CramSeries name;
  final CramSeries mateFlags;
  final CramSeries mateContig;
  final CramSeries matePosition;
  final CramSeries templateLength;
  final CramSeries recordsToMate;
  final CramSeries tagLine;
  final CramSeries featureCount;
  final CramSeries featureCode;
  final CramSeries featurePosition;
  final CramSeries deletion;
  final CramSeries bases;
  final CramSeries qualities;
  final CramSeries substitution;
  final CramSeries insertion;
  final CramSeries skip;
  final CramSeries padding;
  final CramSeries hardClip;
  final CramSeries softClip;
  final CramSeries mappingQuality;
  final CramSeries base;
  final CramSeries quality;

  /** Whether the names are alone in their streams, so that they can be read when asked for. */
  final boolean namesCanWait;

  boolean keepsNames = true;
  boolean positionsAreDeltas = true;

  private final Map<Integer, CramInput> streams = new HashMap<>();
  private final Map<String, CramSeries> series = new HashMap<>();
  private final Map<Integer, CramSeries> tags = new HashMap<>();
  private final List<List<Integer>> tagLines = new ArrayList<>();
  private final byte[] substitutes = new byte[BASES.length() * SUBSTITUTES];
  private final boolean hasTagsToSkip;

  CramSchema(CramInput header) throws DamagedDataException {
    parsePreservation(header.part());
    CramInput map = header.part();
    for (int left = map.itf8(); left > 0; left--) {
      series.put(key(map), new CramSeries(map, this::stream, false));
    }
    map = header.part();
    for (int left = map.itf8(); left > 0; left--) {
      tags.put(map.itf8(), new CramSeries(map, this::stream, false));
    }
    flags = series("BF");
    cramFlags = series("CF");
    contig = series("RI");
    readLength = series("RL");
    position = series("AP");
    readGroup = series("RG");
    name = series("RN");
    mateFlags = series("MF");
    mateContig = series("NS");
    matePosition = series("NP");
    templateLength = series("TS");
    recordsToMate = series("NF");
    tagLine = series("TL");
    featureCount = series("FN");
    featureCode = series("FC");
    featurePosition = series("FP");
    deletion = series("DL");
    bases = series("BB");
    qualities = series("QQ");
    substitution = series("BS");
    insertion = series("IN");
    skip = series("RS");
    padding = series("PD");
    hardClip = series("HC");
    softClip = series("SC");
    mappingQuality = series("MQ");
    base = series("BA");
    quality = series("QS");
    hasTagsToSkip = muteUnused();
    namesCanWait =
        Stream.concat(series.values().stream(), tags.values().stream())
            .allMatch(other -> other == name || Collections.disjoint(other.streams, name.streams));
  }

  private static String key(CramInput in) throws DamagedDataException {
    return new String(in.data(), in.take(2), 2, StandardCharsets.ISO_8859_1);
  }

  private CramSeries series(String key) {
    return series.computeIfAbsent(key, absent -> new CramSeries());
  }

  CramInput stream(int id) {
    return streams.computeIfAbsent(id, unused -> new CramInput());
  }

  Collection<CramInput> streams() {
    return streams.values();
  }

  private void parsePreservation(CramInput map) throws DamagedDataException {
    for (int left = map.itf8(); left > 0; left--) {
      switch (key(map)) {
        case "RN" -> keepsNames = map.uint8() != 0;
        case "AP" -> positionsAreDeltas = map.uint8() != 0;
        case "SM" -> parseSubstitutes(map);
        case "TD" -> parseTagLines(map.part());
        default -> map.uint8();
      }
    }
  }

  /** A byte per base of the reference, with two bits for the code of each other base. */
  private void parseSubstitutes(CramInput map) throws DamagedDataException {
    for (int original = 0; original < BASES.length(); original++) {
      int codes = map.uint8();
      for (int other = 0; other < SUBSTITUTES; other++) {
        int code = codes >> 2 * (SUBSTITUTES - 1 - other) & 3;
        substitutes[original * SUBSTITUTES + code] =
            (byte) BASES.charAt(other < original ? other : other + 1);
      }
    }
  }

  byte substitute(byte original, int code) {
    int known = BASES.indexOf(original);
    return substitutes[(known < 0 ? BASES.length() - 1 : known) * SUBSTITUTES + (code & 3)];
  }

  private void parseTagLines(CramInput lines) throws DamagedDataException {
    List<Integer> line = new ArrayList<>();
    while (lines.hasMore()) {
      int key = lines.uint8();
      if (key == 0) {
        tagLines.add(line);
        line = new ArrayList<>();
      } else {
        for (int i = 1; i < TAG_KEY_BYTES; i++) {
          key = key << Byte.SIZE | lines.uint8();
        }
        line.add(key);
      }
    }
  }

  /** Returns whether any tag must be read, only to get past it. */
  private boolean muteUnused() {
    Set<CramSeries> unused = new HashSet<>(tags.values());
    UNUSED.forEach(key -> unused.add(series(key)));
    Set<CramInput> needed = new HashSet<>();
    series.values().stream()
        .filter(each -> !unused.contains(each))
        .forEach(each -> needed.addAll(each.streams));
    boolean hasTags = false;
    for (int before = -1; before != unused.size(); ) {
      before = unused.size();
      for (CramSeries each : List.copyOf(unused)) {
        if (!Collections.disjoint(each.streams, needed) || each == tagLine && hasTags) {
          needed.addAll(each.streams);
          unused.remove(each);
          hasTags |= tags.containsValue(each);
        }
      }
    }
    unused.forEach(CramSeries::mute);
    return hasTags;
  }

  void skipTags() throws DamagedDataException {
    int line = tagLine.readInt();
    if (hasTagsToSkip) {
      if (line < 0 || line >= tagLines.size()) {
        throw new DamagedDataException("a record's tags are not in its container's dictionary");
      }
      for (Integer key : tagLines.get(line)) {
        tags.computeIfAbsent(key, absent -> new CramSeries()).readArray();
      }
    }
  }
}
