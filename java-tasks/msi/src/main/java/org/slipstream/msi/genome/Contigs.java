package org.slipstream.msi.genome;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.slipstream.core.Internal;

/** A genome's contigs. Look-ups take {@code chr1}, {@code 1} and {@code NC_000001.11} alike. */
public final class Contigs {
  private static final Map<Integer, String> BUILDS_BY_LENGTH_OF_CHR1 =
      Map.of(
          247_249_719, "NCBI36/hg18",
          249_250_621, "GRCh37/hg19",
          248_956_422, "GRCh38/hg38",
          248_387_328, "T2T-CHM13");
  private static final int NAMES_SHOWN = 3;
  private static final int ENCODED = 50;

  private final List<Contig> contigs;
  private final Map<String, Integer> byName = new HashMap<>();
  private final Map<String, Integer> byKey = new HashMap<>();

  /** A named sequence. */
  public record Contig(String name, int length) {}

  public Contigs(List<Contig> contigs) {
    this.contigs = List.copyOf(contigs);
    for (int i = 0; i < contigs.size(); i++) {
      byName.putIfAbsent(contigs.get(i).name(), i);
      byKey.putIfAbsent(key(contigs.get(i).name()), i);
    }
  }

  /** The form in which a contig's UCSC, Ensembl, RefSeq and GenBank names agree. */
  public static String key(String name) {
    String upper = name.toUpperCase(Locale.ROOT);
    String bare = upper.startsWith("CHR") ? upper.substring(3) : Accessions.chromosomeOr(upper);
    return bare.equals("M") ? "MT" : bare;
  }

  /** The contig's position, or -1. */
  public int indexOf(String name) {
    Integer exact = byName.get(name);
    return exact != null ? exact : byKey.getOrDefault(key(name), -1);
  }

  public Contig get(int index) {
    return contigs.get(index);
  }

  public int size() {
    return contigs.size();
  }

  /** The leading contigs as text, which is enough to tell builds apart. */
  public String encode() {
    return String.join(
        "\t",
        contigs.stream().limit(ENCODED).map(each -> each.length() + " " + each.name()).toList());
  }

  /** Reads what {@link #encode} wrote; other text throws {@link IllegalArgumentException}. */
  public static Contigs decode(String text) {
    List<Contig> contigs = new ArrayList<>();
    for (String entry : text.isEmpty() ? new String[0] : text.split("\t")) {
      int space = entry.indexOf(' ');
      int length = Integer.parseInt(entry.substring(0, Math.max(0, space)));
      contigs.add(new Contig(entry.substring(space + 1), length));
    }
    return new Contigs(contigs);
  }

  /** The human genome build, if this is one. */
  public Optional<String> build() {
    int first = indexOf("1");
    return Optional.ofNullable(
        first < 0 ? null : BUILDS_BY_LENGTH_OF_CHR1.get(get(first).length()));
  }

  /** How a contig that both have differs in length; mitochondria differ within builds too. */
  public Optional<String> conflictWith(Contigs other) {
    for (int index = 0; index < size(); index++) {
      Optional<String> conflict = conflictAt(index, other);
      if (conflict.isPresent()) {
        return conflict;
      }
    }
    return Optional.empty();
  }

  /** As {@link #conflictWith}, for one of these contigs. */
  @Internal
  public Optional<String> conflictAt(int index, Contigs other) {
    Contig contig = get(index);
    int match = other.indexOf(contig.name());
    if (match < 0
        || other.get(match).length() == contig.length()
        || key(contig.name()).equals("MT")) {
      return Optional.empty();
    }
    return Optional.of(
        "contig %s has %d bases%s against %d%s"
            .formatted(
                contig.name(),
                contig.length(),
                buildInBrackets(),
                other.get(match).length(),
                other.buildInBrackets()));
  }

  /** Such as " (GRCh38/hg38)", or nothing. */
  public String buildInBrackets() {
    return build().map(build -> " (" + build + ")").orElse("");
  }

  /** The first few names, for messages. */
  public String examples() {
    return String.join(", ", contigs.stream().limit(NAMES_SHOWN).map(Contig::name).toList())
        + (size() > NAMES_SHOWN ? ", ..." : "");
  }
}
