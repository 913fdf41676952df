package org.slipstream.system;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.properties.CanBeAnnotated.Predicates.annotatedWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the arrows between modules that docs/architecture.md draws, in the jars as shipped. */
class ArchitectureTest {
  private static final List<String> MODULES =
      List.of("core", "slide", "torch", "msi", "embed", "learn", "mimsi", "report", "simulate");

  @ParameterizedTest
  @CsvSource({
    "core, core, core",
    "slide, slide, core slide",
    "torch, learn, core torch",
    "msi, msi, core msi",
    "embed, embed, core slide torch embed",
    "learn, learn, core torch learn",
    "mimsi, mimsi, core msi torch learn mimsi",
    "report, report, core slide report",
    "simulate, simulate, core slide msi simulate"
  })
  void aModuleUsesOnlyWhatItMayAndHasNoPackageCycle(
      String module, String jarName, String allowedModules) throws IOException {
    List<String> allowed = Arrays.asList(allowedModules.split(" "));
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    try (JarFile jar =
        new JarFile(Launcher.jars().resolve("slipstream-" + jarName + ".jar").toFile())) {
      JavaClasses classes =
          new ClassFileImporter()
              .withImportOption(location -> location.contains("!/org/slipstream/" + module + "/"))
              .importJar(jar);
      String[] forbidden =
          MODULES.stream()
              .filter(other -> !allowed.contains(other))
              .map(other -> "org.slipstream." + other + "..")
              .toArray(String[]::new);
      noClasses().should().dependOnClassesThat().resideInAnyPackage(forbidden).check(classes);
      // A deprecated type only forwards from where an earlier release had it.
      slices()
          .matching("org.slipstream.(**)")
          .should()
          .beFreeOfCycles()
          .ignoreDependency(annotatedWith(Deprecated.class), alwaysTrue())
          .check(classes);
      assertThat(jar.stream().anyMatch(entry -> entry.getName().startsWith("ai/djl/")))
          .as("DJL in the jar")
          .isEqualTo(allowed.contains("torch"));
      assertThat(jar.stream())
          .as("LibTorch stays outside the jars")
          .noneMatch(entry -> entry.getName().contains("libtorch_cpu"));
    }
  }
}
