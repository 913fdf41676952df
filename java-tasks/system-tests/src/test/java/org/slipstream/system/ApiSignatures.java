package org.slipstream.system;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * What a program that has one jar on its class path can rely on, as lines of text. A later release
 * is compatible if it can still say every line.
 */
final class ApiSignatures implements AutoCloseable {
  private final Path jar;
  private final URLClassLoader loader;

  ApiSignatures(Path jar) throws IOException {
    this.jar = jar;
    loader =
        new URLClassLoader(new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
  }

  /** The public types within a package, nested ones too. None is initialised. */
  List<Class<?>> publicTypes(String packageName) throws IOException, ClassNotFoundException {
    List<Class<?>> types = new ArrayList<>();
    try (JarFile file = new JarFile(jar.toFile())) {
      for (String entry : file.stream().map(JarEntry::getName).sorted().toList()) {
        String name = entry.replace('/', '.');
        if (name.startsWith(packageName + ".") && name.endsWith(".class")) {
          types.add(load(name.substring(0, name.length() - ".class".length())));
        }
      }
    }
    return types.stream().filter(ApiSignatures::isVisible).toList();
  }

  Class<?> load(String name) throws ClassNotFoundException {
    return Class.forName(name, false, loader);
  }

  /** Inherited members count, so that one may move to a supertype. */
  static SortedSet<String> of(Class<?> type) {
    SortedSet<String> lines = new TreeSet<>();
    if (!isVisible(type)) {
      return lines;
    }
    lines.add(type.isInterface() ? "is an interface" : "is a class");
    if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !type.isEnum()) {
      lines.add("can be extended by supplying " + abstractMethods(type));
    }
    addSupertypes(type, lines);
    Stream.of(type.getConstructors(), type.getMethods(), type.getFields())
        .flatMap(Arrays::stream)
        .filter(member -> !member.isSynthetic() && isOurs(member) && !isImplicit(member))
        .forEach(member -> lines.add(describe(member)));
    return lines;
  }

  private static boolean isVisible(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isOurs(Member member) {
    return member.getDeclaringClass().getName().startsWith("org.slipstream.");
  }

  /** Every object or enum has these. */
  private static boolean isImplicit(Member member) {
    return member instanceof Method method
        && switch (method.getName()) {
          case "toString", "hashCode", "equals" -> !Modifier.isStatic(method.getModifiers());
          case "values", "valueOf" -> method.getDeclaringClass().isEnum();
          default -> false;
        };
  }

  private static List<String> abstractMethods(Class<?> type) {
    return Arrays.stream(type.getMethods())
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .map(Method::getName)
        .sorted()
        .toList();
  }

  private static void addSupertypes(Class<?> type, SortedSet<String> lines) {
    Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
        .filter(parent -> parent != Object.class && parent != Record.class)
        .forEach(
            parent -> {
              if (isVisible(parent)) {
                lines.add("is a " + nameOf(parent));
              }
              if (parent != Enum.class) {
                addSupertypes(parent, lines);
              }
            });
  }

  private static String describe(Member member) {
    String start = Modifier.isStatic(member.getModifiers()) ? "static " : "";
    if (member instanceof Field field) {
      return start + field.getName() + ": " + nameOf(field.getGenericType());
    }
    Executable code = (Executable) member;
    return start
        + (code instanceof Constructor ? "new" : code.getName())
        + "("
        + namesOf(code.getGenericParameterTypes())
        + (code.isVarArgs() ? "...)" : ")")
        + (code instanceof Method method ? ": " + nameOf(method.getGenericReturnType()) : "")
        + (code.getExceptionTypes().length > 0
            ? " throws " + namesOf(code.getExceptionTypes())
            : "");
  }

  private static String namesOf(Type[] types) {
    return Arrays.stream(types).map(ApiSignatures::nameOf).collect(joining(", "));
  }

  private static String nameOf(Type type) {
    return type.getTypeName()
        .replaceAll("\\borg\\.slipstream\\.|\\bjava\\.(lang|util(\\.function)?|nio\\.file)\\.", "");
  }

  @Override
  public void close() throws IOException {
    loader.close();
  }
}
