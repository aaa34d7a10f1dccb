package org.obliq.debug;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.obliq.debug");

  @Test
  void onlyTheAdapterKnowsItsProtocol() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..dap")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.eclipse.lsp4j.debug..")
        .check(CLASSES);
  }

  @Test
  void onlyTheProtocolLeadsToAnAgent() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..agent")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.obliq.debug.agent")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage("..agent")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.obliq.debug.session")
        .check(CLASSES);
    slices().matching("org.obliq.debug.(*)").should().beFreeOfCycles().check(CLASSES);
  }
}
