package org.slipstream.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.slipstream.core.testing.SharedData;

/** The record of what a release offered. Its folder's README.md describes the files. */
record Release(Path folder) {
  static final Release FIRST =
      new Release(SharedData.projectRoot().resolve("tests/compatibility/0.1.0"));

  /** Each module of that release, with the jar that its users put on the class path. */
  static final Map<String, String> JARS =
      Map.of(
          "core",
          "core",
          "slide",
          "slide",
          "torch",
          "learn",
          "msi",
          "msi",
          "embed",
          "embed",
          "learn",
          "learn",
          "report",
          "report",
          "simulate",
          "simulate");

  /** Writes the three generated lists into a folder, from the release in SLIPSTREAM_JARS. */
  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    Release release = new Release(Path.of(args[0]).toAbsolutePath());
    Path scratch = Files.createDirectories(Path.of(args[1]).toAbsolutePath());
    release.recordSignatures();
    release.recordFlags(scratch);
    release.recordOutputs(scratch);
  }

  static ApiSignatures api(String jar) throws IOException {
    return new ApiSignatures(Launcher.jars().resolve("slipstream-" + jar + ".jar"));
  }

  List<String> lines(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file)).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .toList();
  }

  /** A file of names, each followed by its indented lines. */
  Map<String, List<String>> sections(String file) throws IOException {
    Map<String, List<String>> sections = new LinkedHashMap<>();
    List<String> current = null;
    for (String line : lines(file)) {
      if (line.startsWith(" ")) {
        current.add(line.strip());
      } else {
        current = sections.computeIfAbsent(line, name -> new ArrayList<>());
      }
    }
    return sections;
  }

  /** Unpacks the stored files and runs the commands of uses.txt; returns those that failed. */
  List<String> use(Path scratch) throws IOException {
    try (ZipInputStream zip =
        new ZipInputStream(Files.newInputStream(folder.resolve("stored.zip")))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (!entry.isDirectory()) {
          Path file = scratch.resolve(entry.getName());
          Files.createDirectories(file.getParent());
          Files.copy(zip, file);
        }
      }
    }
    Launcher launcher = new Launcher(scratch);
    return sections("uses.txt").values().parallelStream()
        .flatMap(commands -> commands.stream().flatMap(line -> failure(launcher, line)))
        .toList();
  }

  private static Stream<String> failure(Launcher launcher, String line) {
    Launcher.Finished finished = launcher.run((Object[]) line.split(" "));
    return finished.status() == 0 ? Stream.of() : Stream.of(line + "\n" + finished.output());
  }

  private void recordSignatures() throws IOException, ClassNotFoundException {
    List<String> lines = new ArrayList<>();
    for (String module : JARS.keySet().stream().sorted().toList()) {
      try (ApiSignatures api = api(JARS.get(module))) {
        for (Class<?> type : api.publicTypes("org.slipstream." + module)) {
          if (Arrays.stream(type.getAnnotations()).noneMatch(Release::isInternal)) {
            lines.add(type.getName());
            ApiSignatures.of(type).forEach(line -> lines.add("  " + line));
          }
        }
      }
    }
    Files.write(folder.resolve("signatures.txt"), lines);
  }

  /** By name, as each jar's loader has a class of its own for the annotation. */
  static boolean isInternal(java.lang.annotation.Annotation annotation) {
    return annotation.annotationType().getName().equals("org.slipstream.core.Internal");
  }

  private void recordFlags(Path scratch) throws IOException, ReflectiveOperationException {
    try (CommandParsers parsers = new CommandParsers(new Launcher(scratch))) {
      Files.write(
          folder.resolve("flags.txt"),
          parsers.commands().stream()
              .flatMap(command -> Flag.of(command, parsers.spec(command)).stream())
              .map(Flag::toString)
              .toList());
    }
  }

  private void recordOutputs(Path scratch) throws IOException {
    List<String> failures = use(scratch);
    if (!failures.isEmpty()) {
      throw new IllegalStateException(String.join("\n", failures));
    }
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.walk(scratch.resolve("out"))) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        String name = scratch.relativize(file).toString();
        // Tiles are named by their places, and one patient stands for all.
        if (!name.matches(".*(\\d+_\\d+\\.|patient(?!01)\\d|control\\d).*")) {
          lines.add(name);
          OutputColumns.of(file).forEach(column -> lines.add("  " + column));
        }
      }
    }
    Files.write(folder.resolve("outputs.txt"), lines);
  }
}
