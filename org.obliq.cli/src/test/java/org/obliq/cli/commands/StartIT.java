package org.obliq.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

/** What makes a start fast is used when it is sound, and is harmless and silent when it is not. */
final class StartIT {
  private static final ObliqProcess.Result HELLO = new ObliqProcess.Result(0, "hello\n", "");
  private static final String PARSER = "org.obliq.dsl.syntax.SyntaxTree ";
  private static final String SHARED_MAIN = "org.obliq.cli.Main source: shared objects file";

  @RegisterExtension final Sandbox sandbox = new Sandbox();

  @BeforeEach
  void writeProgram() {
    sandbox.write("hello.obl", "sys_printText(\"hello\\n\");");
  }

  /** Runs the program, and gives the JVM's log of the classes that it loaded. */
  private String classesLoaded(String launcher) throws IOException {
    sandbox.environment.put("OBLIQ_JAVA_OPTS", "-Xlog:class+load:file=classes.log::filecount=0");
    assertThat(sandbox.command(List.of(launcher, "run", "hello.obl")).finish()).isEqualTo(HELLO);
    return Files.readString(sandbox.folder.resolve("classes.log"));
  }

  @Test
  void anUnchangedProgramNeedsNeitherParserNorNetworkNorCompiler() throws IOException {
    sandbox.environment.put("OBLIQ_TIER", "auto");
    assertThat(classesLoaded(Sandbox.launcher())).contains(PARSER, SHARED_MAIN);
    assertThat(classesLoaded(Sandbox.launcher()))
        .doesNotContain(PARSER, "picocli.CommandLine ", "java.net.Socket ", " org.objectweb.asm");

    sandbox.write("hello.obl", "sys_printText(\"howdy\\n\");");
    assertThat(sandbox.run("hello.obl").out()).isEqualTo("howdy\n");
  }

  @Test
  void theCacheCanBeMovedOrTurnedOff() {
    sandbox.environment.put("OBLIQ_CACHE", "off");
    assertThat(sandbox.run("hello.obl")).isEqualTo(HELLO);
    sandbox.environment.remove("OBLIQ_CACHE");
    sandbox.environment.put("XDG_CACHE_HOME", sandbox.folder.resolve("elsewhere").toString());
    assertThat(sandbox.run("hello.obl")).isEqualTo(HELLO);
    assertThat(sandbox.folder.resolve(".cache")).doesNotExist();
    assertThat(sandbox.folder.resolve("elsewhere/obliq/code")).isNotEmptyDirectory();
  }

  @Test
  void firstRunsMayRaceAndHomeMayBeUnusable() {
    List<ObliqProcess> racing = Stream.generate(() -> sandbox.start("hello.obl")).limit(3).toList();
    racing.forEach(process -> assertThat(process.finish()).isEqualTo(HELLO));
    assertThat(sandbox.folder.resolve(".cache/obliq/code").toFile().list()).hasSize(1);

    // A file in the way stops even root.
    sandbox.environment.put("HOME", sandbox.write("home/.cache", "").getParent().toString());
    assertThat(sandbox.run("hello.obl")).isEqualTo(HELLO);
    sandbox.environment.put("HOME", sandbox.folder.resolve("nowhere").toString());
    assertThat(sandbox.run("hello.obl")).isEqualTo(HELLO);
    assertThat(sandbox.folder.resolve("nowhere")).doesNotExist();
  }

  @Test
  void anArchiveThatIsDamagedOrForOtherJarsIsLeftOut() throws IOException {
    String original = Sandbox.distribution().toString();
    assertThat(sandbox.command(List.of("cp", "-Rp", original, "copy")).finish().status()).isZero();
    String launcher = sandbox.folder.resolve("copy/bin/obliq").toString();
    assertThat(classesLoaded(launcher)).doesNotContain(SHARED_MAIN);

    ObliqProcess.Result prepared = sandbox.command(List.of(launcher, "prepare")).finish();
    assertThat(prepared.err()).isEmpty();
    assertThat(classesLoaded(launcher)).contains(SHARED_MAIN);

    Path archive = Path.of(prepared.out().strip().replace("Prepared ", ""), "classes.jsa");
    byte[] bytes = Files.readAllBytes(archive);
    Arrays.fill(bytes, bytes.length / 8, bytes.length, (byte) 0x55);
    Files.delete(archive);
    Files.write(archive, bytes);
    assertThat(classesLoaded(launcher)).doesNotContain(SHARED_MAIN);
    // JUnit would warn of the links in it.
    sandbox.command(List.of("rm", "-rf", "copy")).finish();
  }

  @Test
  void aVirtualThreadMeetsTheLimitOnCallsBeforeItsStackEnds() {
    useNewerJava();
    sandbox.write(
        "deep.obl",
        """
        var open = 0;
        let rec down = proc() open := open + 1; try down() finally open := open - 1 end end;
        sys_printLine(join(fork(proc() try down() else [open, sys_failure().message] end end, 0)));
        """);
    assertThat(sandbox.run("deep.obl").out())
        .startsWith("[0, ")
        .contains("calls may nest 250000 deep");
  }

  private void useNewerJava() {
    String java = System.getProperty("newerJava", "");
    assumeFalse(java.isEmpty(), "needs Java 21 or later: see scripts/newer-java");
    sandbox.environment.put("JAVA_HOME", java);
  }

  @Test
  void aHundredThousandThreadsWaitInLittleMemory() {
    useNewerJava();
    sandbox.environment.put("OBLIQ_JAVA_OPTS", "-Xmx700m");
    String program = Sandbox.CHECKOUT.resolve("benchmarks/start/threads.obl").toString();
    assertThat(sandbox.run("run", program, "100000"))
        .isEqualTo(new ObliqProcess.Result(0, "100000 threads\n", ""));
  }

  @Test
  void refusesAnUnknownTier() {
    assertThat(sandbox.run("run", "--tier=compiled", "hello.obl")).isEqualTo(HELLO);
    assertThat(sandbox.run("run", "--tier=fast", "hello.obl").status()).isEqualTo(2);
    sandbox.environment.put("OBLIQ_TIER", "fast");
    assertThat(sandbox.run("hello.obl").err()).contains("error: there is no tier 'fast'");
  }
}
