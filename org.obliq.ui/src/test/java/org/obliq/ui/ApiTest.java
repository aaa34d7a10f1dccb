package org.obliq.ui;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class ApiTest {
  @Test
  void usesNoInternalApi() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.eclipse..internal..", "org.eclipse.e4..")
        .check(new ClassFileImporter().importPackages("org.obliq.ui"));
  }
}
