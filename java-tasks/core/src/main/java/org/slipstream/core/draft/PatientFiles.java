package org.slipstream.core.draft;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.draft.Draft.Remark;
import org.slipstream.core.draft.Draft.Row;
import org.slipstream.core.draft.FoundFile.Kind;
import org.slipstream.core.draft.NameReading.Role;

/** One patient's files, and the rows that they make. */
final class PatientFiles {
  private final String name;
  private final List<Remark> leftOut;
  private final List<FoundFile> tumors = new ArrayList<>();
  private final List<FoundFile> normals = new ArrayList<>();
  private final List<FoundFile> images = new ArrayList<>();
  private final Map<FoundFile, Path> masks = new HashMap<>();
  private boolean calledControl;

  /** Files that find no place are added to {@code leftOut}. */
  PatientFiles(String name, List<Remark> leftOut) {
    this.name = name;
    this.leftOut = leftOut;
  }

  String name() {
    return name;
  }

  boolean hasTumor() {
    return !tumors.isEmpty();
  }

  boolean hasImage() {
    return !images.isEmpty();
  }

  /**
   * Slides must come before their masks and features.
   *
   * @return the file's place among the patient's tumours or slides, from 1; else 0
   */
  int add(FoundFile file, Role role) {
    if (file.kind() == Kind.MASK) {
      addMask(file);
      return 0;
    }
    if (file.kind() == Kind.READS && (role == Role.NORMAL || role == Role.CONTROL)) {
      calledControl |= role == Role.CONTROL;
      addUnlessCopy(file, normals);
      return 0;
    }
    List<FoundFile> ofItsKind = file.kind() == Kind.READS ? tumors : images;
    return addUnlessCopy(file, ofItsKind) ? ofItsKind.size() : 0;
  }

  /** Beside a tumour, "control" means its matched normal; alone, a sample for the baseline. */
  List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    Path matched = hasTumor() && normals.size() == 1 ? normals.get(0).path() : null;
    for (int i = 0; i < Math.max(tumors.size(), images.size()); i++) {
      Path tumor = i < tumors.size() ? tumors.get(i).path() : null;
      FoundFile image = i < images.size() ? images.get(i) : null;
      rows.add(
          new Row(
              name,
              tumor,
              tumor == null ? null : matched,
              false,
              pathIf(image, Kind.SLIDE),
              image == null ? null : masks.get(image),
              pathIf(image, Kind.FEATURES)));
    }
    for (FoundFile normal : matched == null ? normals : List.<FoundFile>of()) {
      if (hasTumor()) {
        leftOut.add(
            new Remark(normal.path(), "is one of several normals of " + name + "; choose one"));
      } else if (calledControl) {
        rows.add(new Row(name, normal.path(), null, true, null, null, null));
      } else {
        rows.add(new Row(name, null, normal.path(), false, null, null, null));
      }
    }
    return rows;
  }

  /**
   * @param expectBoth whether the cohort has both reads and slides
   */
  List<Remark> unpaired(boolean expectBoth) {
    List<Remark> remarks = new ArrayList<>();
    if (!hasTumor() && !calledControl) {
      normals.forEach(file -> remarks.add(new Remark(file.path(), "a normal without a tumour")));
    }
    if (expectBoth && !hasImage()) {
      tumors.forEach(file -> remarks.add(new Remark(file.path(), "no slide for " + name)));
    }
    if (expectBoth && !hasTumor()) {
      images.forEach(file -> remarks.add(new Remark(file.path(), "no tumour reads for " + name)));
    }
    return remarks;
  }

  /** A BAM and a CRAM of one name are one sample, and a slide and its features one slide. */
  private boolean addUnlessCopy(FoundFile file, List<FoundFile> others) {
    FoundFile twin = sameStem(file, others);
    if (twin == null) {
      others.add(file);
    } else {
      leftOut.add(new Remark(file.path(), "has the same name as " + twin.path()));
    }
    return twin == null;
  }

  private void addMask(FoundFile mask) {
    FoundFile slide = sameStem(mask, images);
    if (slide == null || slide.kind() != Kind.SLIDE) {
      leftOut.add(new Remark(mask.path(), "is a mask, but no slide has its name"));
    } else if (masks.putIfAbsent(slide, mask.path()) != null) {
      leftOut.add(new Remark(mask.path(), "is a second mask of " + slide.path()));
    }
  }

  private static @Nullable FoundFile sameStem(FoundFile file, List<FoundFile> others) {
    return others.stream()
        .filter(other -> other.stem().equalsIgnoreCase(file.stem()))
        .findFirst()
        .orElse(null);
  }

  private static @Nullable Path pathIf(@Nullable FoundFile file, Kind kind) {
    return file != null && file.kind() == kind ? file.path() : null;
  }
}
