package org.obliq.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.RandomAccessFile;
import java.net.Socket;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.obliq.runtime.Site;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.Reentry;
import org.obliq.runtime.value.Applicable;
import org.obliq.runtime.value.Routine;

/** The invariants of ARCHITECTURE.md that dependencies can show. */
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
  void theCodeTreeStandsAloneAndIsImmutable() {
    classes()
        .that()
        .resideInAPackage("org.obliq.runtime.code")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("org.obliq.runtime.code", "java..", "org.jspecify..")
        .check(PRODUCT);
    classes().that().implement(Term.class).should().beRecords().check(PRODUCT);
  }

  @Test
  void javaSerializationIsNeverUsed() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(java.io.ObjectInputStream.class, java.io.ObjectOutputStream.class)
        .check(PRODUCT);
  }

  @Test
  void aThreadIsAnExplicitContext() {
    noClasses()
        .that()
        .resideInAPackage(RUNTIME)
        .and()
        .doNotBelongToAnyOf(Reentry.class)
        .should()
        .dependOnClassesThat()
        .areAssignableTo(ThreadLocal.class)
        .check(PRODUCT);
  }

  @Test
  void aSiteIsAnObject() {
    fields()
        .that()
        .areDeclaredInClassesThat()
        .resideInAPackage(RUNTIME)
        .and()
        .areStatic()
        .should()
        .notHaveRawType(ObliqThread.class)
        .andShould()
        .notHaveRawType(Site.class)
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAPackage(RUNTIME)
        .and()
        .doNotBelongToAnyOf(SiteOptions.class)
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .accessField(System.class, "in")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(PRODUCT);
  }

  @Test
  void librariesReachFilesAndProcessesOnlyThroughEnablers() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "org.obliq.runtime.library..",
            "org.obliq.runtime.interpreter",
            "org.obliq.runtime.value",
            "org.obliq.runtime.codec")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(
            Files.class,
            File.class,
            FileInputStream.class,
            FileOutputStream.class,
            RandomAccessFile.class,
            ProcessBuilder.class,
            Socket.class)
        .check(PRODUCT);
  }

  @Test
  void onePackageKnowsWebSocket() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.obliq.runtime.net.transport")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.java_websocket..")
        .check(PRODUCT);
  }

  @Test
  void theThreadsThatAcceptAndKeepWatchCannotRunObliqCode() {
    noClasses()
        .that()
        .resideInAnyPackage("org.obliq.runtime.net.transport", "org.obliq.runtime.net.names")
        .or()
        .haveNameMatching(".*\\.net\\.(Heartbeat|Monitor)")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(ObliqThread.class, Routine.class, Applicable.class)
        .check(PRODUCT);
  }

  @Test
  void theInterpreterDoesNotKnowTheNetwork() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "org.obliq.runtime.interpreter",
            "org.obliq.runtime.resolve",
            "org.obliq.runtime.value",
            "org.obliq.runtime.codec")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.obliq.runtime.net", "org.obliq.runtime.net.transport")
        .check(PRODUCT);
  }
}
