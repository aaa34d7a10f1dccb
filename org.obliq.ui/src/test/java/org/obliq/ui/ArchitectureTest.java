package org.obliq.ui;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PLUGIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.obliq.ui");

  /** Lowest first. A package uses only those of the layers below its own. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of(""),
          List.of(".colour", ".workspace"),
          List.of(".breakpoints", ".refactor"),
          List.of(".debug"),
          List.of(".editor", ".launch", ".sites"),
          List.of(".wizards", ".startup"));

  private static int layerOf(JavaClass type) {
    String name = type.getPackageName().substring("org.obliq.ui".length());
    return IntStream.range(0, LAYERS.size())
        .filter(layer -> LAYERS.get(layer).contains(name))
        .findFirst()
        .orElseThrow(() -> new AssertionError(type.getPackageName() + " is in no layer"));
  }

  @Test
  void aPackageUsesOnlyLowerLayers() {
    assertThat(PLUGIN.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
        .filteredOn(use -> use.getTargetClass().getPackageName().startsWith("org.obliq.ui"))
        .filteredOn(
            use -> !use.getTargetClass().getPackage().equals(use.getOriginClass().getPackage()))
        .allMatch(use -> layerOf(use.getTargetClass()) < layerOf(use.getOriginClass()));
  }

  @Test
  void usesNoInternalApi() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.eclipse..internal..", "org.eclipse.e4..")
        .check(PLUGIN);
  }
}
