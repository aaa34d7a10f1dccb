package org.obliq.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

final class ExploreIT {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  private void writeRace() {
    sandbox.write("server.obl", "net_export(\"counter\", \"\", {n => 0});");
    sandbox.write(
        "my client.obl",
        """
        let counter = net_import("counter", "");
        let add = proc() counter.n := counter.n + 1 end;
        let other = fork(add, 0); add(); join(other);
        sys_printText(sys_getParam(1) & " <b> " & fmt_real(math_pow(random_real(), 0.3)) & "\\n");
        if counter.n isnot 2 then raise(exception("lost")) end;
        """);
  }

  /** Runs a command that explore has printed, as a shell would. */
  private ObliqProcess.Result shell(String command) {
    return sandbox
        .command(
            List.of("sh", "-c", "\"$0\"" + command.substring("obliq".length()), Sandbox.launcher()))
        .finish();
  }

  @Test
  void reportsAsJsonDrawsAndGivesACommandThatRepeatsTheRunOnAnyJava() {
    writeRace();
    ObliqProcess.Result result =
        sandbox.run(
            "explore",
            "--format",
            "json",
            "--diagram",
            "run.html",
            "--arg",
            "it's",
            "server.obl",
            "my client.obl");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).isEmpty();
    JsonObject report = JsonParser.parseString(result.out()).getAsJsonObject();
    assertThat(report.getAsJsonObject("failure").get("line").getAsInt()).isEqualTo(5);
    assertThat(report.get("switches").getAsInt()).isEqualTo(1);
    assertThat(
            report.getAsJsonArray("values").get(0).getAsJsonObject().getAsJsonArray("lastWrites"))
        .map(
            write ->
                write.getAsJsonObject().get("thread").getAsString()
                    + " "
                    + write.getAsJsonObject().get("text").getAsString())
        .containsExactlyInAnyOrder(
            "main (my client) writes counter.n := 1", "thread 1 (my client) writes counter.n := 1");
    assertThat(sandbox.folder.resolve("run.html"))
        .content(UTF_8)
        .contains("<svg", "writes counter.n := 1", "&lt;b&gt;")
        .doesNotContain("<b>", "http", "<script");

    ObliqProcess.Result again = shell(report.get("up").getAsString());
    assertThat(again.status()).isEqualTo(1);
    assertThat(again.out()).startsWith("[my client] it's <b> 0.");
    assertThat(again.err()).startsWith("[my client] my client.obl:5:27: uncaught exception: lost");
    // Without a newer Java, which ./test warns of, only the identity hashes and the compiler
    // differ.
    sandbox.environment.put(
        "JAVA_HOME",
        sandbox
            .command(List.of(Sandbox.CHECKOUT.resolve("scripts/newer-java").toString()))
            .finish()
            .out()
            .strip());
    sandbox.environment.put(
        "OBLIQ_JAVA_OPTS",
        "-XX:+UnlockExperimentalVMOptions -XX:hashCode=3 -XX:TieredStopAtLevel=1");
    assertThat(shell(report.get("up").getAsString())).isEqualTo(again);
  }

  @Test
  void aProgramThatPassesIsToldThatThisIsNoProof() {
    sandbox.write("fine.obl", "sys_printText(rd_getLine(rd_stdin));");
    ObliqProcess.Result result =
        sandbox.start("explore", "--runs", "30", "fine.obl").send("line\n").finish();
    assertThat(result.status()).isZero();
    assertThat(result.out())
        .startsWith("No failure in 30 runs")
        .contains("no proof")
        .doesNotContain("line");
    assertThat(
            sandbox.start("explore", "--time", "300ms", "fine.obl").send("line\n").finish().out())
        .matches("(?s)No failure in [1-9].*");
  }

  @Test
  void whatIsOutsideIsRefusedOrWarnedOf() {
    sandbox.write(
        "sort.obl", "sys_printText(process_filter(processor, [\"sort\"], \"b\\na\\n\"));");
    ObliqProcess.Result refused = sandbox.run("explore", "sort.obl");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("cannot use processes (process_filter)", "--allow-outside");
    assertThat(sandbox.run("up", "--seed", "1", "--allow-outside", "sort.obl"))
        .isEqualTo(
            new ObliqProcess.Result(
                0,
                "[sort] a\n[sort] b\n",
                "obliq: warning: the program uses processes (process_filter), so this run may not repeat\n"));
  }

  @Test
  void aSeededRunCanImportFromARealSite() {
    sandbox.nameServer();
    String server = sandbox.environment.get("OBLIQ_NAMESERVER");
    sandbox.start().ask("net_export(\"x\", \"\", {f => meth(s, p) p(20) + 1 end});");
    sandbox.write(
        "c.obl", "sys_print(net_import(\"x\", \"" + server + "\").f(proc(n) 2 * n end), 1);");
    assertThat(sandbox.run("up", "--seed", "1", "--allow-outside", "c.obl").out())
        .isEqualTo("[c] 41\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "explore --crash nobody a.obl| there is no site 'nobody'; there are a and nameserver",
        "explore --runs 0 a.obl| --runs must be more than 0",
        "explore --time soon a.obl| 'soon' is not a time",
        "explore --diagram no/where.html a.obl| is in no folder",
        "up --cut a a.obl| --cut is for a simulated run",
        "up --seed what a.obl| neither a number nor a seed",
        "debug --seed 1p3k0 a.obl| a fault that the flags do not allow"
      })
  void wrongUsageIsExplained(String command, String expected) {
    sandbox.write("a.obl", "");
    ObliqProcess.Result result = sandbox.run(command.split(" "));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(expected);
  }
}
