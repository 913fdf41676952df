package org.slipstream.core.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.slipstream.core.Failure;
import org.slipstream.core.InputException;
import org.slipstream.core.Version;
import org.slipstream.core.pipeline.Task;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Runs one of a jar's commands and turns every failure into one message and an exit status.
 *
 * <p>Commands are picocli classes that implement {@code Runnable} or {@code Callable}; they get
 * {@code --help} and {@code --version} from here.
 */
public final class Cli {
  /** The input is wrong, or a file could not be read or written. */
  public static final int BAD_INPUT = Failure.BAD_INPUT;

  /** The command line is wrong. */
  public static final int BAD_USAGE = 2;

  private final Map<String, Class<?>> commands;

  /** Only the command that runs is inspected by picocli, which keeps start-up short. */
  public Cli(Map<String, Class<?>> commands) {
    this.commands = Map.copyOf(commands);
  }

  /** Tells the user, and in a pipeline's task {@code status.csv} too. */
  public static void warn(CommandSpec spec, String warning) {
    spec.commandLine().getErr().println("warning: " + warning);
    Task.recorder().ifPresent(recorder -> recorder.warned(warning));
  }

  /** The whole of a jar's {@code main}. */
  public void runAndExit(String... args) {
    Locale.setDefault(Locale.ROOT);
    PrintWriter out = writer(System.out);
    PrintWriter err = writer(System.err);
    Task task = Task.ofThisProcess().orElse(null);
    try {
      System.exit(
          task == null
              ? run(out, err, args)
              : task.run(List.of(args), words -> run(out, err, words.toArray(String[]::new))));
    } catch (IOException | InputException problem) {
      System.exit(report(problem, err));
    }
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), true);
  }

  public int run(PrintWriter out, PrintWriter err, String... args) {
    if (args.length == 0 || !commands.containsKey(args[0])) {
      err.println(
          "error: name one of these commands: "
              + String.join(", ", new TreeSet<>(commands.keySet())));
      return BAD_USAGE;
    }
    CommandLine line = parser(args[0]);
    line.setOut(out)
        .setErr(err)
        .setParameterExceptionHandler((problem, unused) -> reportUsage(problem, err))
        .setExecutionExceptionHandler((problem, unusedLine, unusedResult) -> report(problem, err));
    try {
      return line.execute(respelled(line, Arrays.copyOfRange(args, 1, args.length)));
    } catch (OutOfMemoryError | LinkageError problem) {
      return report(problem, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** The parser of one of the commands. */
  public CommandLine parser(String command) {
    CommandLine line = new CommandLine(Objects.requireNonNull(commands.get(command), command));
    CommandSpec spec = line.getCommandSpec();
    spec.name("slipstream " + command).mixinStandardHelpOptions(true).version(Version.current());
    spec.usageMessage()
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .width(100)
        .longOptionsMaxWidth(30);
    addOutdir(spec);
    return line.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
  }

  /** Takes {@code run}'s spelling of a flag too: {@code --tile_size} for {@code --tile-size}. */
  private static String[] respelled(CommandLine line, String[] args) {
    Set<String> flags = line.getCommandSpec().optionsMap().keySet();
    for (int i = 0; i < args.length && !args[i].equals("--"); i++) {
      String given = args[i].split("=", 2)[0];
      String dashed = given.replace('_', '-');
      if (given.startsWith("--") && !flags.contains(given) && flags.contains(dashed)) {
        args[i] = dashed + args[i].substring(given.length());
      }
    }
    return args;
  }

  /** A folder of results also answers to {@code run}'s name for it. */
  private static void addOutdir(CommandSpec spec) {
    for (OptionSpec option : List.copyOf(spec.options())) {
      List<String> names = new ArrayList<>(List.of(option.names()));
      if (option.paramLabel().equals("DIR")
          && (names.contains("--output") || names.contains("--output-dir"))
          && !spec.optionsMap().containsKey("--outdir")) {
        names.add("--outdir");
        spec.remove(option);
        spec.addOption(option.toBuilder().names(names.toArray(String[]::new)).build());
      }
    }
  }

  private static void error(String message, PrintWriter err) {
    err.println("error: " + message);
    Task.recorder().ifPresent(recorder -> recorder.failed(message));
  }

  private static int reportUsage(ParameterException problem, PrintWriter err) {
    error(String.valueOf(problem.getMessage()), err);
    UnmatchedArgumentException.printSuggestions(problem, err);
    err.println("See '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return BAD_USAGE;
  }

  private static int report(Throwable problem, PrintWriter err) {
    Failure failure = Failure.of(problem);
    error(failure.message(), err);
    if (System.getenv("SLIPSTREAM_DEBUG") != null) {
      problem.printStackTrace(err);
    }
    return failure.exitStatus();
  }
}
