package org.slipstream.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Range;

/**
 * One spelling of a command's flag, as a line such as {@code tile --resize 1 =never =down =any}.
 *
 * @param arity how many values follow it
 * @param traits {@code required}, {@code repeatable}, and each choice after an equals sign
 */
record Flag(String command, String name, Range arity, List<String> traits) {
  private static final String POSITIONAL = "ARGUMENT";
  private static final String REQUIRED = "required";

  static List<Flag> of(String command, CommandSpec spec) {
    List<Flag> flags = new ArrayList<>();
    for (ArgSpec arg : spec.args()) {
      for (String name : namesOf(arg)) {
        flags.add(new Flag(command, name, arg.arity(), traitsOf(arg)));
      }
    }
    return flags;
  }

  static Flag parse(String line) {
    List<String> words = List.of(line.split(" "));
    return new Flag(
        words.get(0), words.get(1), Range.valueOf(words.get(2)), words.subList(3, words.size()));
  }

  /** Why a command line that suited the released flags may now be refused. */
  static List<String> breaks(String command, List<Flag> released, CommandSpec now) {
    List<String> breaks = new ArrayList<>();
    List<Flag> current = of(command, now);
    for (Flag flag : released) {
      if (current.stream().noneMatch(other -> other.serves(flag))) {
        breaks.add("gone or narrower: " + flag);
      }
    }
    for (ArgSpec arg : now.args()) {
      List<String> names = namesOf(arg);
      if (isRequired(arg)
          && released.stream()
              .noneMatch(flag -> names.contains(flag.name) && flag.traits.contains(REQUIRED))) {
        breaks.add("newly required: " + command + " " + names.get(0));
      }
    }
    return breaks;
  }

  private boolean serves(Flag released) {
    boolean hasChoices = traits.stream().anyMatch(trait -> trait.startsWith("="));
    return name.equals(released.name)
        && arity.min() <= released.arity.min()
        && arity.max() >= released.arity.max()
        && released.traits.stream()
            .filter(trait -> !trait.equals(REQUIRED) && (hasChoices || !trait.startsWith("=")))
            .allMatch(traits::contains);
  }

  private static List<String> namesOf(ArgSpec arg) {
    return arg instanceof OptionSpec option ? List.of(option.names()) : List.of(POSITIONAL);
  }

  private static boolean isRequired(ArgSpec arg) {
    return arg.required() && arg.group() == null;
  }

  private static List<String> traitsOf(ArgSpec arg) {
    List<String> traits = new ArrayList<>();
    if (isRequired(arg)) {
      traits.add(REQUIRED);
    }
    if (arg.isMultiValue()) {
      traits.add("repeatable");
    }
    Class<?> type = arg.auxiliaryTypes()[0];
    if (type.isEnum()) {
      Arrays.stream(type.getEnumConstants())
          .forEach(choice -> traits.add("=" + choice.toString().toLowerCase(Locale.ROOT)));
    }
    return traits;
  }

  @Override
  public String toString() {
    return String.join(" ", command, name, arity.toString(), String.join(" ", traits)).strip();
  }
}
