package org.slipstream.learn.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.Problems;
import org.slipstream.core.TcgaBarcode;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.core.cohort.CohortRow;
import org.slipstream.core.cohort.InputFile;
import org.slipstream.core.cohort.Samplesheet;
import org.slipstream.core.features.FeatureFile;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.features.TileFeatures;
import org.slipstream.core.io.Folders;
import org.slipstream.core.io.InputFiles;
import org.slipstream.core.io.PendingFile;
import org.slipstream.core.io.SafeNames;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.learn.bags.NoFeatures;
import org.slipstream.learn.bags.Slide;
import org.slipstream.torch.weights.Checkpoints;
import org.slipstream.torch.weights.Weights;

/**
 * Finds and opens users' feature files. HDF5 and PyTorch files are copied to Arrow in a hidden
 * folder, so that they too are streamed; closing removes the copies.
 */
public final class FeatureFiles implements AutoCloseable {
  private static final Pattern ENDING =
      Pattern.compile("(?i)[^.].*\\.(features\\.arrow|h5|hdf5|pt)");

  private final Path scratchParent;
  private final List<Path> copies = new ArrayList<>();
  private @Nullable Path scratch;

  public FeatureFiles(Path scratchParent) {
    this.scratchParent = scratchParent;
  }

  /** The rows with {@code features}; slides have to be embedded first. */
  public Roster ofSamplesheet(Path samplesheet) {
    Cohort cohort = Samplesheet.readLeavingOut(samplesheet);
    Problems problems = new Problems();
    List<Roster.Entry> entries = new ArrayList<>();
    cohort
        .byPatient()
        .forEach(
            (patient, rows) -> {
              List<Roster.Source> sources = new ArrayList<>();
              for (CohortRow row : rows) {
                InputFile features = row.features();
                if (features != null) {
                  sources.add(source(features.id(), features.path()));
                } else if (row.slide() != null) {
                  problems.add(
                      new InputException(
                          samplesheet,
                          row.row(),
                          "has a slide but no features; 'slipstream run' embeds slides and trains"));
                }
              }
              if (!sources.isEmpty()) {
                entries.add(new Roster.Entry(patient, sources, Annotation.of(rows.get(0))));
              }
            });
    problems.throwIfAny();
    if (entries.isEmpty()) {
      throw new InputException(samplesheet, "has no row with features");
    }
    return new Roster(entries, cohort.warnings());
  }

  /** Files, or folders of them. A patient is the TCGA barcode in a name, or else the name. */
  public Roster ofPaths(List<Path> paths) {
    return ofPaths(paths, EncoderChoice.ONLY);
  }

  /** Also takes slides' folders, and folders of those. */
  @Internal
  public Roster ofPaths(List<Path> paths, EncoderChoice encoder) {
    List<SlideFolder> stores = new ArrayList<>();
    Map<Path, Roster.Source> sources = new TreeMap<>();
    for (Path path : paths) {
      List<SlideFolder> own = Files.isDirectory(path) ? SlideFolder.at(path) : List.of();
      stores.addAll(own);
      for (Path file : own.isEmpty() ? filesAt(path) : List.<Path>of()) {
        sources.put(file, source(SafeNames.stem(Folders.nameOf(file)), file));
      }
    }
    Function<SlideFolder, Roster.Source> stored = encoder.among(stores, false);
    stores.forEach(store -> sources.put(store.folder(), stored.apply(store)));
    Map<String, Path> byName = new HashMap<>();
    Map<String, List<Roster.Source>> byPatient = new TreeMap<>();
    sources.forEach(
        (file, source) -> {
          Path namesake = byName.put(source.id(), file);
          if (namesake != null) {
            throw new InputException(
                file, "has the same name as " + namesake + "; keep one, or use a samplesheet");
          }
          byPatient
              .computeIfAbsent(TcgaBarcode.person(source.id()), unused -> new ArrayList<>())
              .add(source);
        });
    List<Roster.Entry> entries = new ArrayList<>();
    byPatient.forEach(
        (patient, slides) -> entries.add(new Roster.Entry(patient, slides, Annotation.NONE)));
    return new Roster(entries, List.of());
  }

  private static List<Path> filesAt(Path path) {
    if (!Files.isDirectory(path)) {
      return List.of(InputFiles.requireReadable(path));
    }
    List<Path> files = Folders.files(path, 1, name -> ENDING.matcher(name).matches());
    if (files.isEmpty()) {
      throw new InputException(
          path, "holds no .features.arrow, .h5 or .pt file, and no slide's folder");
    }
    return files;
  }

  private Roster.Source source(String id, Path file) {
    return new Roster.Source(id, () -> open(id, file));
  }

  private Slide open(String id, Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".arrow")) {
      return Slide.open(id, file);
    }
    FeatureFile content = name.matches("(?s).*\\.pth?") ? readTensor(file) : readHdf5(file);
    Path copy = newCopy();
    content.writeArrow(copy, Map.of());
    return Slide.open(id, copy, file.toString());
  }

  private static FeatureFile readHdf5(Path file) {
    try {
      return FeatureFile.read(file, 0);
    } catch (InputException problem) {
      String message = String.valueOf(problem.getMessage());
      throw message.contains(": holds no tiles;") ? new NoFeatures(message) : problem;
    }
  }

  private static FeatureFile readTensor(Path file) {
    Weights tensors = Checkpoints.read(file);
    String name = tensors.has("features") ? "features" : Checkpoints.BARE_TENSOR;
    long[] shape = tensors.has(name) ? tensors.get(name).shape() : new long[0];
    if (shape.length != 2 || shape[1] == 0) {
      throw new InputException(file, "is not one tensor of tiles by features");
    }
    float[] values = tensors.floats(name, shape);
    long[] nowhere = new long[(int) shape[0]];
    FeatureSpace space = new FeatureSpace("unknown", "", 0, 0, (int) shape[1]);
    return new FeatureFile(new TileFeatures(space, 0, nowhere, nowhere, values), 0, List.of());
  }

  private synchronized Path newCopy() {
    try {
      if (scratch == null) {
        scratch = Files.createTempDirectory(Files.createDirectories(scratchParent), ".features-");
      }
    } catch (IOException problem) {
      throw PendingFile.cannotWrite(scratchParent, problem);
    }
    Path copy = scratch.resolve(copies.size() + ".arrow");
    copies.add(copy);
    return copy;
  }

  @Override
  public synchronized void close() {
    try {
      for (Path copy : copies) {
        Files.deleteIfExists(copy);
      }
      if (scratch != null) {
        Files.deleteIfExists(scratch);
      }
    } catch (IOException problem) {
      throw PendingFile.cannotWrite(scratchParent, problem);
    }
  }
}
