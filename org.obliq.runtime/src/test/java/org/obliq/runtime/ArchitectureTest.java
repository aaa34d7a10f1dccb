package org.obliq.runtime;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.codec.Tags;
import org.obliq.runtime.files.Disk;
import org.obliq.runtime.jvm.JavaObject;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.Reentry;
import org.obliq.runtime.value.Applicable;
import org.obliq.runtime.value.Routine;

/** The layers of ARCHITECTURE.md, and the invariants that the runtime's dependencies can show. */
final class ArchitectureTest {
  private static final String ROOT = "org.obliq.runtime";
  private static final JavaClasses RUNTIME =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  /**
   * Lowest first. A package uses those of lower layers, and those before it in its own. Packages
   * joined by a plus are one unit, and those parted by a bar do not know each other.
   */
  private static final List<String> LAYERS =
      List.of(
          "code files net.transport platform platform.real platform.simulated",
          "value+thread",
          "codec cache stream data net net.names",
          "resolve operation compiler interpreter | net.peers net.references net.calls net.remote net.registry net.mobility net.site",
          ".+library",
          "jvm stable toplevel testing library.standard",
          "embed launch simulation.schedule simulation.story simulation simulation.search");

  private record Place(int layer, int side, int unit) {
    boolean mayUse(Place other) {
      return other.layer < layer
          || (other.layer == layer && other.side == side && other.unit <= unit);
    }
  }

  private static Place placeOf(JavaClass type) {
    String name =
        type.getPackageName().equals(ROOT)
            ? "."
            : type.getPackageName().substring(ROOT.length() + 1);
    for (int layer = 0; layer < LAYERS.size(); layer++) {
      String[] sides = LAYERS.get(layer).split(" \\| ", -1);
      for (int side = 0; side < sides.length; side++) {
        String[] units = sides[side].split(" ", -1);
        for (int unit = 0; unit < units.length; unit++) {
          if (List.of(units[unit].split("\\+", -1)).contains(name)) {
            return new Place(layer, side, unit);
          }
        }
      }
    }
    throw new AssertionError(type.getPackageName() + " is in no layer");
  }

  @Test
  void noPackageLooksUp() {
    assertThat(
            RUNTIME.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(
                    use ->
                        use.getTargetClass()
                            .getBaseComponentType()
                            .getPackageName()
                            .startsWith(ROOT))
                .filter(
                    use ->
                        !placeOf(use.getOriginClass())
                            .mayUse(placeOf(use.getTargetClass().getBaseComponentType())))
                .map(Dependency::getDescription))
        .isEmpty();
  }

  /** What makes two runs differ, as the calls that reach it. */
  private static final Pattern UNREPEATABLE =
      Pattern.compile(
          String.join(
              "|",
              "java\\.lang\\.System\\.(nanoTime|currentTimeMillis|gc|identityHashCode)\\(.*",
              "java\\.time\\..*\\.(now|system\\w*)\\(.*|java\\.util\\.(Date|Timer)\\..*",
              "java\\.lang\\.Thread\\.(<init>|start|sleep|join|yield)\\(.*|.*\\.(wait|notify|notifyAll)\\((long.*)?\\)",
              "java\\.util\\.concurrent\\.locks\\.(LockSupport|Condition)\\..*",
              "java\\.util\\.concurrent\\.(\\w*Executor\\w*|ForkJoinPool|ThreadLocalRandom|CountDownLatch|Semaphore|\\w*BlockingQueue)\\..*",
              "java\\.util\\.concurrent\\.TimeUnit\\.(sleep|timed\\w+)\\(.*",
              "java\\.util\\.concurrent\\.CompletableFuture\\.(\\w+Async|\\w+Timeout|delayedExecutor)\\(.*",
              "java\\.util\\.(Splittable)?Random\\.<init>\\(\\)|java\\.security\\.SecureRandom\\..*|java\\.lang\\.Math\\.random.*|java\\.util\\.UUID\\..*",
              "java\\.lang\\.ref\\.(Weak|Phantom)?Reference(Queue)?\\.<init>.*",
              "java\\.net\\.\\w*Socket\\..*|javax\\.net\\.ssl\\.\\w*Socket\\w*\\..*|java\\.nio\\.channels\\.\\w*SocketChannel\\..*",
              "org\\.java_websocket\\..*|org\\.obliq\\.runtime\\.platform\\.real\\.Carriers\\..*"));

  private static List<String> unrepeatableCalls(boolean inPlatform) {
    return RUNTIME.stream()
        .filter(type -> type.getPackageName().startsWith(ROOT + ".platform") == inPlatform)
        // Neither the caches of shapes and layouts nor the hash of a Java object show in a run.
        .filter(type -> !type.getName().matches(".*\\.value\\.(Interner|ObjectLayout\\$Change)"))
        .filter(type -> !type.isEquivalentTo(JavaObject.class))
        .flatMap(type -> type.getAccessesFromSelf().stream())
        .filter(access -> UNREPEATABLE.matcher(access.getTarget().getFullName()).matches())
        .map(JavaAccess::getDescription)
        .toList();
  }

  @Test
  void onlyThePlatformHasClocksSleepsThreadsRandomnessAndSockets() {
    assertThat(unrepeatableCalls(false)).isEmpty();
    assertThat(String.join("\n", unrepeatableCalls(true)))
        .as("what the rule finds where it is allowed")
        .contains(
            "nanoTime",
            "parkNanos",
            "Thread.start",
            "SecureRandom",
            "Socket.connect",
            "WeakReference");
  }

  @Test
  void theCodeTreeStandsAloneAndIsImmutable() {
    classes()
        .that()
        .resideInAPackage(ROOT + ".code")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(ROOT + ".code", "java..", "org.jspecify..")
        .check(RUNTIME);
    classes().that().implement(Term.class).should().beRecords().check(RUNTIME);
  }

  @Test
  void aThreadIsAnExplicitContext() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(Reentry.class)
        .should()
        .dependOnClassesThat()
        .areAssignableTo(ThreadLocal.class)
        .check(RUNTIME);
  }

  @Test
  void aSiteIsAnObject() {
    fields()
        .that()
        .areStatic()
        .should()
        .notHaveRawType(ObliqThread.class)
        .andShould()
        .notHaveRawType(Site.class)
        .check(RUNTIME);
    noClasses()
        .that()
        .doNotBelongToAnyOf(SiteOptions.class)
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .accessField(System.class, "in")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(RUNTIME);
  }

  @Test
  void librariesReachFilesAndProcessesOnlyThroughEnablers() {
    noClasses()
        .that()
        .resideInAnyPackage(
            ROOT + ".library..", ROOT + ".interpreter", ROOT + ".value", ROOT + ".codec")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(
            Files.class,
            File.class,
            FileInputStream.class,
            FileOutputStream.class,
            RandomAccessFile.class,
            ProcessBuilder.class,
            Disk.class)
        .check(RUNTIME);
  }

  @Test
  void theThreadsThatAcceptAndKeepWatchCannotRunObliqCode() {
    noClasses()
        .that()
        .resideInAnyPackage(ROOT + ".net.names", ROOT + ".net.peers", ROOT + ".net.references")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Routine.class, Applicable.class)
        .check(RUNTIME);
  }

  @Test
  void noTagIsAnEnumsPosition() {
    assertThat(
            RUNTIME.stream()
                .filter(type -> type.getPackageName().matches(".*\\.(codec|cache|stable|net\\..*)"))
                .flatMap(type -> type.getMethodCallsFromSelf().stream())
                .filter(call -> call.getName().equals("values") && call.getTargetOwner().isEnum())
                .filter(call -> !call.getTargetOwner().isAssignableTo(Tags.Numbered.class)))
        .allMatch(
            call -> call.getOriginOwner().isAnonymousClass(), "the compiler's table for a switch");
  }
}
