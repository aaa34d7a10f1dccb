package org.obliq.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

/** {@code obliq} on a pipe, and {@code obliq run}. */
final class RunIT {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  @Test
  void aPipeGetsAnAnswerAfterEachLine() {
    sandbox.write(".obliq", "let fromProfile = 40;");
    ObliqProcess top = sandbox.start("-std");
    assertThat(top.ask("fromProfile +\n 2;")).isEqualTo("42");
    assertThat(top.ask("1; 2 3; 4;\n5;")).isEqualTo("1\n5");
    assertThat(top.ask("rd_getLine(rd_stdin);\ndata, not code")).isEqualTo("\"data, not code\"");
    ObliqProcess.Result result = top.send("quit;\n6;\n").finish();
    assertThat(result.status()).isZero();
    assertThat(result.out()).doesNotContain("6");
    assertThat(result.err()).startsWith("<stdin>:4:6: error: ").containsOnlyOnce("error");
  }

  @Test
  void aPhraseThatThePipeLeavesUnfinishedIsReported() {
    assertThat(sandbox.start().send("1;\nif true then\n").finish().err())
        .contains("error: ", "'end'");
  }

  @Test
  void aFailureShowsItsLineAndStackAndStopsTheProgram() {
    sandbox.write(
        "p.obl",
        "sys_printText(\"before\");\nlet half = proc(n)\n\t100 / n\nend;\nhalf(0);\nsys_printText(\"after\");\n");
    assertThat(sandbox.run("run", "p.obl"))
        .isEqualTo(
            new ObliqProcess.Result(
                1,
                "before",
                """
        p.obl:3:6: error: division by zero
          3 | \t100 / n
            | \t    ^
          at half (p.obl:3:6)
          at top level (p.obl:5:1)
        """));
  }

  @Test
  void aScriptGetsItsArgumentsWhateverTheyLookLike() throws IOException {
    Path script =
        sandbox.write(
            "tool",
            "#!"
                + Sandbox.launcher()
                + "\nsys_print(array_gen(sys_paramCount - 1, proc(i) sys_getParam(i + 1) end), 2);");
    assertThat(script.toFile().setExecutable(true)).isTrue();
    String expected = "[\"--help\", \"@file\", \"a b\", \"check\"]";
    assertThat(
            sandbox
                .command(List.of(script.toString(), "--help", "@file", "a b", "check"))
                .finish()
                .out())
        .isEqualTo(expected);
    assertThat(sandbox.run("run", "--name", "x", "tool", "--help", "@file", "a b", "check").out())
        .isEqualTo(expected);
  }

  @Test
  void loadLooksBesideTheFileAndThenAlongThePath() {
    sandbox.write("app/main.obl", "import Near; import Far; sys_print([near, far], 2);");
    sandbox.write("app/Near.obl", "let near = 1;");
    sandbox.write("lib/Near.obl", "let near = 0;");
    sandbox.write("lib/Far.obl", "let far = 2;");
    sandbox.environment.put("OBLIQPATH", "none:lib");
    assertThat(sandbox.run("app/main.obl").out()).isEqualTo("[1, 2]");
  }

  @Test
  void aServerStaysUntilASignalAndThenFlushesItsWriters() throws IOException {
    sandbox.write(
        "s.obl",
        "wr_putText(wr_open(fileSys, \"log\"), \"unflushed\"); net_export(\"s\", \"\", {v => 1}); sys_printText(\"up\\n\");");
    ObliqProcess server = sandbox.start("run", "s.obl");
    server.awaitOut("up");
    assertThat(sandbox.start().ask("net_import(\"s\", \"localhost\").v;")).isEqualTo("1");
    server.signal("TERM");
    assertThat(server.finish().err()).isEmpty();
    assertThat(Files.readString(sandbox.folder.resolve("log"))).isEqualTo("unflushed");
  }

  @Test
  void quitEndsAServerAndItsWritersAreFlushed() throws IOException {
    sandbox.write(
        "s.obl",
        "wr_putText(wr_open(fileSys, \"log\"), \"unflushed\"); net_export(\"s\", \"\", {}); quit; this is no Obliq (");
    assertThat(sandbox.run("run", "s.obl")).isEqualTo(new ObliqProcess.Result(0, "", ""));
    assertThat(Files.readString(sandbox.folder.resolve("log"))).isEqualTo("unflushed");
  }

  @Test
  void aClosedOutputEndsTheProgram() {
    sandbox.write("yes.obl", "loop sys_printText(\"y\\n\") end;");
    assertThat(
            sandbox
                .command(List.of("sh", "-c", "\"$0\" yes.obl | head -n 1", Sandbox.launcher()))
                .finish()
                .out())
        .isEqualTo("y\n");
  }

  @Test
  void runningOutOfMemoryIsAnErrorThatCanBeTrapped() {
    sandbox.environment.put("OBLIQ_JAVA_OPTS", "-Xmx96m");
    assertThat(
            sandbox
                .start()
                .ask(
                    "try array_new(1000000000, 0) else 1 end; try (proc() var a = ok; loop a := [a, array_new(1000, 0)] end end)() else 2 end;"))
        .isEqualTo("1\n2");
  }

  @Test
  void theClassPathAddsJavaClasses() throws IOException {
    Path source =
        sandbox.write(
            "classes/Greeter.java",
            "public class Greeter { public static String hi() { return \"hi\"; } }");
    assertThat(
            javax.tools.ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, source.toString()))
        .isZero();
    assertThat(
            sandbox
                .start("--classpath", "classes")
                .ask("java_callStatic(jvm, \"Greeter\", \"hi\", []);"))
        .isEqualTo("\"hi\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "run|FILE",
        "run absent.obl|absent.obl does not exist",
        "up .|is a folder",
        "chekc|did you mean 'check'",
        "--nonsense|--nonsense",
        "--limit size=1|there is no limit 'size'",
        "--allow all|--allow takes",
        "nameserver --listen a:b|HOST:PORT"
      })
  void wrongUsageHasStatusTwo(String arguments, String message) {
    ObliqProcess.Result result = sandbox.run(arguments.split(" ", -1));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).startsWith("obliq: error: ").contains(message).doesNotContain("\tat ");
  }

  @Test
  void theArchiveRunsWhereverItIsUnpacked() throws IOException {
    Path place = Files.createDirectory(sandbox.folder.resolve("some place"));
    assertThat(
            sandbox
                .command(
                    List.of(
                        "unzip",
                        "-q",
                        Sandbox.distribution().getParent() + ".zip",
                        "-d",
                        place.toString()))
                .finish()
                .status())
        .isZero();
    assertThat(place.resolve("obliq/bin/obliq.cmd")).exists();
    Path link =
        Files.createSymbolicLink(
            sandbox.folder.resolve("linked"), Path.of("some place/obliq/bin/obliq"));
    assertThat(
            sandbox
                .command(
                    List.of(
                        link.toString(),
                        "up",
                        "some place/obliq/examples/hello/server.obl",
                        "some place/obliq/examples/hello/client.obl"))
                .finish()
                .out())
        .endsWith("[client] Back home after 2 visits\n");
  }
}
