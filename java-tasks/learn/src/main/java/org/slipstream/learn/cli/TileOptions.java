package org.slipstream.learn.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.learn.data.FeatureFiles;
import org.slipstream.learn.data.Roster;
import org.slipstream.learn.data.SlideFaults;
import org.slipstream.learn.nn.Workers;
import org.slipstream.learn.tiles.TileFolder;
import org.slipstream.learn.tiles.TiledPatient;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The flags that say where tiles are, as pictures or as features, and what is known of them. */
final class TileOptions {
  @Option(
      names = "--tiles",
      paramLabel = "DIR",
      description =
          "Tile pictures, in folders such as train/MSI/PATIENT or train/MSIMUT with TCGA names.")
  private @Nullable Path folder;

  @Option(
      names = "--patient-pattern",
      paramLabel = "REGEX",
      description = "Finds the patient in a picture's path, as its first group.")
  private @Nullable Pattern patientPattern;

  @Mixin private BagOptions bags;
  @Mixin private ClinicalOptions clinical;

  boolean arePictures(CommandSpec spec) {
    if (bags.given() + (folder == null ? 0 : 1) != 1) {
      throw new ParameterException(
          spec.commandLine(),
          "give one of --tiles, --instances, --input, --features and --results");
    }
    return folder != null;
  }

  List<TiledPatient<Path>> pictures(CommandSpec spec, @Nullable Path output) {
    List<TiledPatient<Path>> patients =
        TileFolder.read(Objects.requireNonNull(folder), patientPattern);
    List<Roster.Entry> entries =
        patients.stream()
            .map(
                own ->
                    new Roster.Entry(own.id(), List.of(Roster.Source.named(own.id())), own.known()))
            .toList();
    Roster joined = clinical.join(spec, new Roster(entries, List.of()), output);
    Messages.warn(spec, joined.warnings());
    Map<String, List<Path>> tiles =
        patients.stream().collect(Collectors.toMap(TiledPatient::id, TiledPatient::tiles));
    return joined.entries().stream()
        .map(
            entry ->
                new TiledPatient<>(
                    entry.patient(),
                    entry.known(),
                    entry.slides().stream()
                        .flatMap(own -> tiles.getOrDefault(own.id(), List.of()).stream())
                        .toList()))
        .toList();
  }

  List<Roster.Opened> features(
      CommandSpec spec,
      FeatureFiles files,
      @Nullable FeatureSpace space,
      Workers workers,
      @Nullable Path output) {
    SlideFaults faults = bags.faults();
    Roster roster =
        bags.withReads(clinical.join(spec, bags.roster(spec, files, space), output), faults);
    Messages.warn(spec, roster.warnings());
    List<Roster.Opened> opened = roster.open(workers, space, faults);
    if (opened.isEmpty()) {
      faults.throwIfAny();
    }
    Messages.warn(spec, faults.leftOut());
    return opened;
  }
}
