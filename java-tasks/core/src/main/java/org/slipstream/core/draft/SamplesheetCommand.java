package org.slipstream.core.draft;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.draft.Draft.Remark;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code samplesheet} command. */
@Command(
    description =
        "Draft a samplesheet from folders of slides and reads, pairing them by name or TCGA barcode.",
    footer = {
      "%nIt opens no file, so check the draft; it lists guesses, files without a partner and what it left out. The patient is the name up to the first word for a role or a processing step (p1.tumor.bam, p1_N.sorted.bam, P1-HE.svs), or the folder (p1/tumor.bam, normals/p1.bam). P01T.bam and P01N.bam are a pair. TCGA sample types 10 to 19 are normal, and their slides are left out. control01.bam and controls/x.bam are controls, or the normal of a tumour of the same name. p1_mask.tif and masks/p1.png are masks; a folder of .dcm files is one slide; PNG and JPEG files are never slides."
    })
public final class SamplesheetCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "FOLDER", description = "Searched with its subfolders.")
  private List<Path> folders;

  @Option(names = "--output", paramLabel = "CSV", description = "Default: ${DEFAULT-VALUE}.")
  private Path output = Path.of("samplesheet.csv");

  @Option(
      names = "--pattern",
      paramLabel = "REGEX",
      description = "Its first group, found in a file's name, is the patient, as in '^(S\\d+)-'.")
  private @Nullable String pattern;

  @Option(names = "--force", description = "Replace the output if it exists.")
  private boolean force;

  @Override
  public void run() {
    if (Files.isRegularFile(output) && !force) {
      throw new InputException(
          output, "exists; choose another --output, or replace it with --force");
    }
    Draft draft = Draft.of(folders, pattern == null ? null : compiled(pattern));
    PrintWriter out = spec.commandLine().getOut();
    list(out, "Paired by a guess", draft.guessed());
    list(out, "In the samplesheet, but not paired", draft.unpaired());
    list(out, "Left out", draft.leftOut());
    if (draft.rows().isEmpty()) {
      throw new InputException(
          folders.stream().map(Path::toString).collect(Collectors.joining(", "))
              + ": found no usable BAM, CRAM, slide or feature file");
    }
    draft.write(output);
    long patients = draft.rows().stream().map(Draft.Row::patient).distinct().count();
    out.printf(
        "Wrote %s with %d %s. It goes by file names alone, so check it before a run.%n",
        output, patients, patients == 1 ? "patient" : "patients");
  }

  private static Pattern compiled(String regex) {
    try {
      Pattern compiled = Pattern.compile(regex);
      if (compiled.matcher("").groupCount() == 0) {
        throw new InputException("--pattern needs parentheses around the patient's part of a name");
      }
      return compiled;
    } catch (PatternSyntaxException problem) {
      throw new InputException(
          "--pattern is not a regular expression: " + problem.getDescription());
    }
  }

  private static void list(PrintWriter out, String title, List<Remark> remarks) {
    if (!remarks.isEmpty()) {
      out.println(title + " (" + remarks.size() + "):");
    }
    for (Remark remark : remarks) {
      out.println(("  " + remark.file() + ": " + remark.text()).replaceAll("\\p{Cc}", "?"));
    }
  }
}
