package org.slipstream.core.mimsi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.io.InputFiles;

/**
 * One case's pair of vector files: {@code NAME_LABEL_data.npy} and {@code
 * NAME_LABEL_locations.npy}.
 *
 * @param labelledMsi whether the label is 1; MiMSI writes -1 for MSS and for unknown alike
 */
public record CaseFiles(CaseName name, boolean labelledMsi, Path data) {
  private static final String DATA_ENDING = "_data.npy";
  private static final Pattern DATA_NAME = Pattern.compile("(.+)_(-1|1)_data\\.npy");

  public static CaseFiles in(Path folder, CaseName name, boolean labelledMsi) {
    String file = name.fileStem() + (labelledMsi ? "_1" : "_-1") + DATA_ENDING;
    return new CaseFiles(name, labelledMsi, folder.resolve(file));
  }

  /** The cases of a folder, by file name. There must be some, and none twice. */
  public static List<CaseFiles> list(Path folder) {
    Problems problems = new Problems();
    List<CaseFiles> cases = new ArrayList<>();
    Map<CaseName, Path> seen = new HashMap<>();
    for (Path data : dataFiles(folder)) {
      problems.check(
          () -> {
            CaseFiles found = of(data);
            Path twin = seen.putIfAbsent(found.name(), data);
            if (twin != null) {
              throw new InputException(data, "is the same case as " + twin + "; remove one");
            }
            cases.add(found);
          });
    }
    problems.throwIfAny();
    if (cases.isEmpty()) {
      throw new InputException(folder, "holds no *" + DATA_ENDING + "; run mimsi-vectors first");
    }
    return cases;
  }

  private static List<Path> dataFiles(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new InputException(folder, Files.exists(folder) ? "is not a folder" : "no such folder");
    }
    try (Stream<Path> files = Files.list(folder)) {
      // macOS leaves a "._NAME" beside each file that it copies to a foreign disk.
      return files
          .filter(file -> fileName(file).endsWith(DATA_ENDING) && !fileName(file).startsWith("._"))
          .sorted()
          .toList();
    } catch (IOException problem) {
      throw InputFiles.cannotRead(folder, problem);
    }
  }

  private static CaseFiles of(Path data) {
    Matcher parts = DATA_NAME.matcher(fileName(data));
    if (!parts.matches()) {
      throw new InputException(data, "is not named CASE_1_data.npy (MSI) or CASE_-1_data.npy");
    }
    return new CaseFiles(CaseName.ofFileStem(parts.group(1)), parts.group(2).equals("1"), data);
  }

  private static String fileName(Path file) {
    return String.valueOf(file.getFileName());
  }

  public Path locations() {
    return locationsBeside(data);
  }

  /** The locations file that belongs to a data file. */
  public static Path locationsBeside(Path data) {
    return data.resolveSibling(fileName(data).replaceFirst("(data)?\\.npy$|$", "locations.npy"));
  }
}
