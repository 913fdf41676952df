package org.slipstream.core.draft;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.TcgaBarcode;

/**
 * Whose a file is and what it holds, going by its name and its folders' names.
 *
 * @param patient empty if the names do not tell
 * @param exact whether a barcode or the user's pattern gave the patient
 */
record NameReading(String patient, Role role, boolean exact) {
  private static final Pattern WORD = Pattern.compile("[^._ -]+");
  private static final Pattern TUMOR_WORD = Pattern.compile("(tumou?rs?|t)[0-9]?");
  private static final Pattern NORMAL_WORD = Pattern.compile("(normals?|n|blood|germline)[0-9]?");
  private static final Pattern CONTROL_WORD = Pattern.compile("(controls?|ctrl)[0-9]*");
  private static final Pattern FILLER_WORD =
      Pattern.compile(
          "sort(ed)?|dedup(ed)?|markdups?|md|recal|bqsr|aligned|final|wes|wgs|hg19|hg38|b37|grch3[78]"
              + "|bams?|crams?|reads|he|h&e|hne|wsis?|slides?[0-9]{0,2}|dx[0-9]?|[24]0x|features");

  /** A file whose name states no role counts as a tumour's. */
  enum Role {
    UNSTATED,
    TUMOR,
    NORMAL,
    CONTROL
  }

  /**
   * @param custom its first group, found in the file's name, is the patient
   */
  static NameReading of(FoundFile file, @Nullable Pattern custom) {
    String stem = file.stem();
    Optional<TcgaBarcode> barcode = TcgaBarcode.find(stem);
    Role role = barcode.map(NameReading::roleOf).orElse(Role.UNSTATED);
    role = role == Role.UNSTATED ? roleIn(stem) : role;
    for (String folder : file.folders()) {
      role = role == Role.UNSTATED && patientIn(folder).isEmpty() ? roleIn(folder) : role;
    }
    if (custom != null) {
      Matcher match = custom.matcher(String.valueOf(file.path().getFileName()));
      return new NameReading(
          match.find() && match.group(1) != null ? match.group(1) : "", role, true);
    }
    if (barcode.isPresent()) {
      return new NameReading(barcode.get().participant(), role, true);
    }
    if (stem.matches("(?is)(control|ctrl)[._ -]?[0-9].*")) {
      return new NameReading(stem.replaceFirst("(?s)([0-9]+).*", "$1"), Role.CONTROL, false);
    }
    String patient = patientIn(stem);
    for (String folder : file.folders()) {
      patient = patient.isEmpty() ? patientIn(folder) : patient;
    }
    return new NameReading(patient, role, false);
  }

  /** Names that differ only in case or separators are one patient's. */
  static String key(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[._ -]+", "_");
  }

  /** The first stretch of words that say neither a role nor how the file was made. */
  private static String patientIn(String name) {
    List<MatchResult> words = WORD.matcher(name).results().toList();
    int first = 0;
    while (first < words.size() && isDescriptive(words.get(first).group(), true)) {
      first++;
    }
    int end = first + 1;
    while (end < words.size() && !isDescriptive(words.get(end).group(), false)) {
      end++;
    }
    return first == words.size()
        ? ""
        : name.substring(words.get(first).start(), words.get(end - 1).end());
  }

  /**
   * At the start of a name, a short or numbered word is more likely the patient: T1, MD-7, N-12.
   */
  private static boolean isDescriptive(String word, boolean leading) {
    String lower = word.toLowerCase(Locale.ROOT);
    if (leading && mayBeName(lower)) {
      return false;
    }
    return roleOf(lower) != Role.UNSTATED || FILLER_WORD.matcher(lower).matches();
  }

  private static boolean mayBeName(String word) {
    return (word.length() < 3 && !word.equals("he")) || word.matches(".*[0-9]");
  }

  private static Role roleIn(String name) {
    List<String> words =
        WORD.matcher(name.toLowerCase(Locale.ROOT)).results().map(MatchResult::group).toList();
    for (int i = 0; i < words.size(); i++) {
      Role role = roleOf(words.get(i));
      if (role != Role.UNSTATED && (i > 0 || words.get(i).length() > 2)) {
        return role;
      }
    }
    return Role.UNSTATED;
  }

  private static Role roleOf(String word) {
    if (TUMOR_WORD.matcher(word).matches()) {
      return Role.TUMOR;
    }
    if (NORMAL_WORD.matcher(word).matches()) {
      return Role.NORMAL;
    }
    return CONTROL_WORD.matcher(word).matches() ? Role.CONTROL : Role.UNSTATED;
  }

  private static Role roleOf(TcgaBarcode barcode) {
    return switch (barcode.sample()) {
      case UNSTATED -> Role.UNSTATED;
      case TUMOR -> Role.TUMOR;
      case NORMAL -> Role.NORMAL;
      case CONTROL -> Role.CONTROL;
    };
  }
}
