package org.slipstream.core.cohort;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.Problems;
import org.slipstream.core.Spelling;
import org.slipstream.core.io.SafeNames;
import org.slipstream.core.io.SlideEndings;
import org.slipstream.core.table.Header;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;

/** Reads a samplesheet into a {@link Cohort}, reporting every problem at once. */
public final class Samplesheet {
  /** A file of this name beside a samplesheet marks its cohort as simulated. */
  public static final String SIMULATED_MARKER = "SIMULATED.txt";

  public static final int MOST_ROWS = 200_000;

  private static final List<String> COLUMNS =
      List.of(
          "patient",
          "tumor",
          "normal",
          "control",
          "slide",
          "mask",
          "mpp",
          "features",
          "label",
          "split",
          "site",
          "time",
          "event");
  private static final List<String> INPUT_COLUMNS =
      List.of("tumor", "normal", "bam", "cram", "slide", "features");
  private static final double FINEST_MPP = 0.05;
  private static final double COARSEST_MPP = 20;

  private final Path file;
  private final boolean simulated;
  private final Problems problems = new Problems();
  private final InputCatalog reads;
  private final InputCatalog images;
  private final InputCatalog masks;

  private Samplesheet(Path file, String base) {
    this.file = file;
    simulated = !InputCatalog.isUrl(base) && Files.exists(Path.of(base, SIMULATED_MARKER));
    reads = new InputCatalog(base, "baseline.arrow", "loci.tsv", "calls.csv");
    images = new InputCatalog(base, "quality.csv");
    masks = new InputCatalog(base);
  }

  public static Cohort read(Path file) {
    return read(file, folderOf(file));
  }

  /** Reads a copy of a samplesheet whose relative paths start at {@code base}, a folder or URL. */
  public static Cohort read(Path file, String base) {
    return new Samplesheet(file, base).parse(false);
  }

  /** For learning: a row without an input, or whose features are gone, is left out and named. */
  @Internal
  public static Cohort readLeavingOut(Path file) {
    return new Samplesheet(file, folderOf(file)).parse(true);
  }

  private static String folderOf(Path file) {
    return String.valueOf(file.toAbsolutePath().getParent());
  }

  private Cohort parse(boolean leaveOut) {
    List<Row> table = new ArrayList<>();
    Header header =
        TableReader.requiring()
            .optional(COLUMNS.toArray(String[]::new))
            .alias("patient", "patient_id", "tumor_id")
            .alias("tumor", "tumour", "tumor_bam", "tumour_bam")
            .alias("normal", "normal_bam")
            .alias("slide", "wsi_path", "slide_path")
            .alias("mask", "mask_path", "segmentation_mask_path")
            .forEach(
                file,
                row -> {
                  if (table.size() == MOST_ROWS) {
                    throw row.error("is past the limit of " + MOST_ROWS + " rows");
                  }
                  table.add(row);
                });
    checkColumns(header);
    if (table.isEmpty()) {
      throw new InputException(file, "has a header but no rows");
    }
    List<String> warnings = new ArrayList<>(unusedColumns(header));
    if (ReadsColumns.isSarek(header) && !header.has("status")) {
      warnings.add("The samplesheet has no column status, so all its reads are taken for tumours.");
    }
    List<Row> kept = table.stream().filter(row -> !leaveOut || hasInput(row, warnings)).toList();
    // Where nothing is left, each row's own error says more.
    List<CohortRow> rows = (kept.isEmpty() ? table : kept).stream().map(this::parse).toList();
    List<CohortRow> joined = new CrossRowChecks(file, problems).join(rows);
    problems.throwIfAny();
    return new Cohort(joined, simulated, List.copyOf(warnings));
  }

  private boolean hasInput(Row row, List<String> warnings) {
    String why;
    if (INPUT_COLUMNS.stream().allMatch(row::isMissing)) {
      why = "it names no input";
    } else if (!row.isMissing("features") && images.isGone(row.text("features"))) {
      why = row.text("features") + " does not exist";
    } else {
      return true;
    }
    warnings.add(
        "Row %d (%s) is left out: %s".formatted(row.rowNumber(), row.text("patient"), why));
    return false;
  }

  private void checkColumns(Header header) {
    COLUMNS.forEach(column -> problems.check(() -> header.indexOf(column)));
    // hs2p's list names no patients: each slide is its own.
    if (!header.has("patient") && !header.has("wsi_path") && !header.has("slide_path")) {
      problems.add(
          new InputException(
              file,
              header.row(),
              "the header has no column patient (found: "
                  + String.join(", ", header.names())
                  + ")"));
    }
    if (INPUT_COLUMNS.stream().noneMatch(header::has)) {
      String advice =
          header.has("fastq_1")
              ? "; FASTQ must be aligned first, and sarek's csv/recalibrated.csv then serves"
              : "";
      problems.add(
          new InputException(
              file,
              header.row(),
              "the header needs one of the columns tumor, slide and features (found: "
                  + String.join(", ", header.names())
                  + ")"
                  + advice));
    }
    problems.throwIfAny();
  }

  private List<String> unusedColumns(Header header) {
    List<String> absent =
        COLUMNS.stream().filter(column -> !header.has(column) && column.length() > 4).toList();
    List<String> known = new ArrayList<>(COLUMNS);
    if (ReadsColumns.isSarek(header)) {
      known.addAll(ReadsColumns.SAREK);
    }
    List<String> unused =
        header.otherColumns(known, name -> Spelling.nearest(Header.key(name), absent, 1), problems);
    return unused.isEmpty()
        ? List.of()
        : List.of("These samplesheet columns are not used: " + String.join(", ", unused));
  }

  private CohortRow parse(Row row) {
    Optional<ReadsColumns> known =
        problems.getOr(() -> Optional.of(ReadsColumns.of(row)), Optional.empty());
    ReadsColumns columns = known.orElse(ReadsColumns.OWN);
    InputFile tumor = input(row, columns.tumor(), reads);
    InputFile normal = input(row, columns.normal(), reads);
    boolean control = problems.getOr(() -> row.flag("control"), false);
    if (known.isPresent()) {
      problems.check(() -> checkCombination(row, !columns.areMissing(row), control));
    }
    boolean controlInNormalColumn = control && tumor == null;
    return new CohortRow(
        row.rowNumber(),
        problems.getOr(() -> patient(row), ""),
        controlInNormalColumn ? normal : tumor,
        controlInNormalColumn ? null : normal,
        control,
        input(row, "slide", images),
        input(row, "mask", masks),
        cell(row, "mpp", () -> mpp(row)),
        input(row, "features", images),
        cell(row, "label", () -> Labels.status(row, "label")),
        cell(row, "split", () -> Labels.split(row, "split")),
        cell(row, "site", () -> row.name("site")),
        cell(row, "time", () -> time(row)),
        cell(row, "event", () -> row.flag("event")));
  }

  private static String patient(Row row) {
    if (!row.header().has("patient")) {
      return SafeNames.stem(row.identifier("slide").replaceFirst(".*[/\\\\]", ""));
    }
    String patient = row.name("patient");
    if (patient.chars().anyMatch(Character::isISOControl)) {
      throw row.cellError("patient", "holds a line break or another control character");
    }
    return patient;
  }

  private static void checkCombination(Row row, boolean hasReads, boolean control) {
    if (!hasReads && row.isMissing("slide") && row.isMissing("features")) {
      throw row.error("names no input: give tumor, slide or features");
    }
    if (control && !hasReads) {
      throw row.error("is a control but names no reads");
    }
    if (!row.isMissing("slide") && !row.isMissing("features")) {
      throw row.error("has both slide and features; features stand in for a slide, so give one");
    }
    if (!row.isMissing("mask") && row.isMissing("slide")) {
      throw row.error("has a mask but no slide");
    }
    if (row.isMissing("time") != row.isMissing("event")) {
      throw row.error("needs both time and event, or neither");
    }
  }

  private @Nullable InputFile input(Row row, String column, InputCatalog catalog) {
    return cell(
        row,
        column,
        () -> {
          String name = InputCatalog.fileName(row.text(column)).toLowerCase(Locale.ROOT);
          if (catalog == reads
              && (SlideEndings.matches(name)
                  || name.matches(".*\\.(bai|crai|csi|sam|f(ast)?q(\\.gz)?)"))) {
            throw row.cellError(column, "is not a BAM or CRAM file of aligned reads");
          }
          if (catalog != reads && name.matches(".*\\.(bam|cram)")) {
            throw row.cellError(column, "holds reads, which belong under tumor or normal");
          }
          return catalog.find(row, column);
        });
  }

  /** Null if the cell is missing, or wrong and noted. */
  private <T> @Nullable T cell(Row row, String column, Supplier<@Nullable T> value) {
    try {
      return row.isMissing(column) ? null : value.get();
    } catch (InputException problem) {
      problems.add(problem);
      return null;
    }
  }

  private static double mpp(Row row) {
    double mpp = row.number("mpp");
    if (mpp < FINEST_MPP || mpp > COARSEST_MPP) {
      throw row.cellError(
          "mpp", "is not a plausible µm per pixel; 20× scans have about 0.5 and 40× scans 0.25");
    }
    return mpp;
  }

  private static double time(Row row) {
    double time = row.number("time");
    if (time < 0) {
      throw row.cellError("time", "is negative");
    }
    return time;
  }
}
