package org.slipstream.core.draft;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.draft.Draft.Remark;
import org.slipstream.core.draft.FoundFile.Kind;
import org.slipstream.core.draft.NameReading.Role;

/** Sorts found files by patient. */
final class Pairing {
  private static final Pattern ATTACHED_ROLE = Pattern.compile("(.*[0-9])([TN])");
  private static final Pattern RNA = Pattern.compile("(?i)(^|[._ -])rna([._ -]|seq|$)");

  private final List<Remark> guessed = new ArrayList<>();
  private final List<Remark> leftOut;
  private final @Nullable Pattern patientPattern;
  private final Map<String, PatientFiles> patients = new TreeMap<>();

  Pairing(List<Remark> leftOut, @Nullable Pattern patientPattern) {
    this.leftOut = leftOut;
    this.patientPattern = patientPattern;
  }

  Draft draft(List<FoundFile> files) {
    Map<FoundFile, NameReading> readings = read(files);
    splitAttachedRoles(readings);
    // Reads come first, so that slides can join their patients; masks last, to join their slides.
    for (Kind kind : List.of(Kind.READS, Kind.SLIDE, Kind.FEATURES, Kind.MASK)) {
      readings.forEach(
          (file, reading) -> {
            if (file.kind() == kind) {
              place(file, reading);
            }
          });
    }
    boolean expectBoth =
        patients.values().stream().anyMatch(PatientFiles::hasTumor)
            && patients.values().stream().anyMatch(PatientFiles::hasImage);
    List<Draft.Row> rows = new ArrayList<>();
    List<Remark> unpaired = new ArrayList<>();
    for (PatientFiles patient : patients.values()) {
      rows.addAll(patient.rows());
      unpaired.addAll(patient.unpaired(expectBoth));
    }
    leftOut.sort(Comparator.comparing(Remark::file));
    return new Draft(rows, guessed, unpaired, leftOut);
  }

  private Map<FoundFile, NameReading> read(List<FoundFile> files) {
    Map<FoundFile, NameReading> readings = new LinkedHashMap<>();
    for (FoundFile file : files) {
      NameReading reading = NameReading.of(file, patientPattern);
      String objection = objection(file, reading);
      if (objection.isEmpty()) {
        readings.put(file, reading);
      } else {
        leftOut.add(new Remark(file.path(), objection));
      }
    }
    return readings;
  }

  private String objection(FoundFile file, NameReading reading) {
    if (file.kind() == Kind.UNALIGNED_READS) {
      return "must first be aligned and sorted into a BAM or CRAM";
    }
    if (file.kind() == Kind.ANNOTATION) {
      return "is an annotation; to tile only within it, put it under mask";
    }
    if (file.path().toString().chars().anyMatch(Character::isISOControl)) {
      return "has a line break or another control character in its path";
    }
    if (file.kind() == Kind.READS && RNA.matcher(file.stem()).find()) {
      return "seems to hold RNA reads";
    }
    if (file.kind() != Kind.READS && reading.role() == Role.NORMAL) {
      return "seems to show normal tissue";
    }
    if (reading.patient().isBlank()) {
      return patientPattern == null ? "names no patient" : "does not match --pattern";
    }
    return "";
  }

  /** P01T and P01N are one patient's, but a lone 12N may be a name. */
  private void splitAttachedRoles(Map<FoundFile, NameReading> readings) {
    Set<String> names =
        readings.values().stream()
            .map(reading -> NameReading.key(reading.patient()))
            .collect(Collectors.toSet());
    readings.replaceAll(
        (file, reading) -> {
          Matcher parts = ATTACHED_ROLE.matcher(reading.patient());
          if (reading.exact() || reading.role() != Role.UNSTATED || !parts.matches()) {
            return reading;
          }
          boolean tumor = parts.group(2).equals("T");
          String base = NameReading.key(parts.group(1));
          return (tumor || file.kind() == Kind.READS)
                  && (names.contains(base) || names.contains(base + (tumor ? "n" : "t")))
              ? new NameReading(parts.group(1), tumor ? Role.TUMOR : Role.NORMAL, false)
              : reading;
        });
  }

  private void place(FoundFile file, NameReading reading) {
    String key = NameReading.key(reading.patient());
    PatientFiles namesake = patients.get(key);
    PatientFiles likely =
        namesake == null && file.kind() != Kind.READS && !reading.exact()
            ? likelyOwner(file, key)
            : null;
    PatientFiles patient =
        likely != null
            ? likely
            : patients.computeIfAbsent(key, unused -> new PatientFiles(reading.patient(), leftOut));
    int place = patient.add(file, reading.role());
    if (place > 0 && likely != null) {
      guessed.add(
          new Remark(
              file.path(),
              "taken as "
                  + patient.name()
                  + "'s, going by the start of its name or by its folder"));
    } else if (place > 1 && !reading.exact()) {
      // CRC-T-01 and CRC-T-02 may as well be two patients.
      guessed.add(
          new Remark(
              file.path(),
              "taken as one more of " + patient.name() + "'s; if it is another's, see --pattern"));
    }
  }

  private @Nullable PatientFiles likelyOwner(FoundFile file, String key) {
    PatientFiles patient = sequencedPatientBeginning(key);
    return patient != null || file.folders().isEmpty()
        ? patient
        : sequencedPatient(NameReading.key(file.folders().get(0)));
  }

  /** The patient with the longest name that is whole words at the start of this one. */
  private @Nullable PatientFiles sequencedPatientBeginning(String key) {
    for (int end = key.lastIndexOf('_'); end > 0; end = key.lastIndexOf('_', end - 1)) {
      PatientFiles patient = sequencedPatient(key.substring(0, end));
      if (patient != null) {
        return patient;
      }
    }
    return null;
  }

  private @Nullable PatientFiles sequencedPatient(String key) {
    PatientFiles patient = patients.get(key);
    return patient != null && patient.hasTumor() ? patient : null;
  }
}
