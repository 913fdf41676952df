package org.slipstream.msi.genome;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The human chromosomes behind RefSeq's and GenBank's accessions, of any version. */
final class Accessions {
  /** Bare, or as in NCBI's old titles: {@code gi|224589800|ref|NC_000001.10|}. */
  private static final Pattern ACCESSION =
      Pattern.compile("(?:GI\\|\\d+\\|[A-Z]+\\|)?((?:NC_|CM|CP|J)\\d{5,6})(?:\\.\\d+)?\\|?");

  private static final int SHORTEST = 6;
  private static final int AUTOSOMES = 22;
  private static final Map<String, String> CHROMOSOMES = chromosomes();

  private Accessions() {}

  private static Map<String, String> chromosomes() {
    Map<String, String> names = new HashMap<>();
    for (int i = 0; i < AUTOSOMES + 2; i++) {
      String name = i < AUTOSOMES ? Integer.toString(i + 1) : i == AUTOSOMES ? "X" : "Y";
      // The Genome Reference Consortium's builds, then T2T-CHM13.
      names.put(accession("NC_", 1 + i), name);
      names.put(accession("CM", 663 + i), name);
      names.put(accession("NC_", 60_925 + i), name);
      names.put(accession("CP", name.equals("Y") ? 86_569 : 68_277 - i), name);
    }
    for (String mitochondrion : List.of("NC_012920", "NC_001807", "J01415", "CP068254")) {
      names.put(mitochondrion, "MT");
    }
    return names;
  }

  private static String accession(String prefix, int number) {
    return prefix.concat(Integer.toString(1_000_000 + number).substring(1));
  }

  /** The chromosome that an upper-case name stands for, or else that name. */
  static String chromosomeOr(String name) {
    if (name.length() < SHORTEST) {
      return name;
    }
    Matcher matcher = ACCESSION.matcher(name);
    return matcher.matches() ? CHROMOSOMES.getOrDefault(matcher.group(1), name) : name;
  }
}
