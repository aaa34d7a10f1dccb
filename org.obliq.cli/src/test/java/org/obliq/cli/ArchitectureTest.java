package org.obliq.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.obliq.testkit.Sandbox;

/** What holds between the modules. Each has a test of this name for what holds within it. */
final class ArchitectureTest {
  private static final String RUNTIME = "org.obliq.runtime..";
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.obliq");

  @Test
  void theRuntimeKnowsNoToolingFramework() {
    noClasses()
        .that()
        .resideInAPackage(RUNTIME)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.eclipse..",
            "org.antlr..",
            "com.google..",
            "picocli..",
            "org.obliq.dsl..",
            "org.obliq.debug..",
            "org.obliq.cli..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheGrammarParses() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.obliq.dsl..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.antlr..", "org.eclipse.xtext..", "org.eclipse.emf..")
        .check(PRODUCT);
  }

  @Test
  void javaSerializationIsNeverUsed() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(java.io.ObjectInputStream.class, java.io.ObjectOutputStream.class)
        .check(PRODUCT);
  }

  private static List<Path> sources() throws IOException {
    List<Path> sources = new ArrayList<>();
    try (DirectoryStream<Path> modules =
        Files.newDirectoryStream(Sandbox.CHECKOUT, "org.obliq.*")) {
      for (Path module : modules) {
        try (Stream<Path> files = Files.walk(module.resolve("src/main/java"))) {
          files.filter(Files::isRegularFile).forEach(sources::add);
        }
      }
    }
    return sources;
  }

  @Test
  void everyPackageSaysWhatItIsFor() throws IOException {
    assertThat(sources())
        .isNotEmpty()
        .allSatisfy(file -> assertThat(file.resolveSibling("package-info.java")).exists());
  }

  @Test
  void noTwoClassesHaveOneName() throws IOException {
    List<String> names = sources().stream().map(file -> file.getFileName().toString()).toList();
    // The released API names both classes called Variable.
    assertThat(names.stream().filter(name -> Collections.frequency(names, name) > 1).distinct())
        .containsExactlyInAnyOrder("package-info.java", "Variable.java");
  }
}
