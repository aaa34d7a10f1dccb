package org.obliq.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;
import org.w3c.dom.Element;

/** Of {@code obliq test}. */
final class RunnerIT {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  private static Map<String, JsonObject> verdicts(ObliqProcess.Result result) {
    Map<String, JsonObject> verdicts = new LinkedHashMap<>();
    result
        .out()
        .lines()
        .map(line -> JsonParser.parseString(line).getAsJsonObject())
        .forEach(
            one ->
                verdicts.put(
                    one.has("name") && !one.get("name").isJsonNull()
                        ? one.get("name").getAsString()
                        : "file",
                    one));
    return verdicts;
  }

  private static String failure(JsonObject verdict, String part) {
    return verdict.getAsJsonObject("failure").get(part).getAsString();
  }

  @Test
  void eachWayToFailIsToldAndTheNextTestRuns() throws Exception {
    sandbox.write(".hidden/no_test.obl", "1 / 0;");
    sandbox.write("deep/Help.obl", "let check = proc(x) test_equal([1], x) end;");
    sandbox.write(
        "deep/a_test.obl",
        """
        load Help;
        test_case("<differs>", proc() sys_printText("\\001&");
          check([2]) end);
        test_case("spins", proc() loop end end);
        test_case("own limit", proc() thread_within(0.01, proc() loop end end) end);
        test_case("exits", proc() sys_exit(0) end);
        test_case("forks", proc() fork(proc() test_fail("aside") end, 0); loop end end);
        test_case("passes", proc() end);
        let = ;
        """);
    ObliqProcess.Result result =
        sandbox.run("test", "--format=json", "--timeout=1500ms", "--junit=out/all.xml");
    Map<String, JsonObject> verdicts = verdicts(result);
    assertThat(result.status()).isEqualTo(1);
    assertThat(verdicts.keySet())
        .containsExactly("<differs>", "spins", "own limit", "exits", "forks", "passes", "file");
    assertThat(
            Stream.of("line", "expected", "actual")
                .map(part -> failure(verdicts.get("<differs>"), part)))
        .containsExactly("3", "[1]", "[2]");
    assertThat(failure(verdicts.get("spins"), "message"))
        .isEqualTo("the test has not ended after 1.5 s");
    assertThat(failure(verdicts.get("own limit"), "message")).contains("thread_timeout");
    assertThat(failure(verdicts.get("exits"), "message")).contains("exited with status 0");
    assertThat(failure(verdicts.get("forks"), "message")).isEqualTo("aside");
    assertThat(verdicts.get("passes").get("passed").getAsBoolean()).isTrue();
    assertThat(failure(verdicts.get("file"), "line")).isEqualTo("9");

    Element all =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(sandbox.folder.resolve("out/all.xml").toFile())
            .getDocumentElement();
    assertThat(Stream.of("tests", "failures", "errors").map(all::getAttribute))
        .containsExactly("7", "2", "4");
    assertThat(((Element) all.getElementsByTagName("testcase").item(0)).getAttribute("name"))
        .isEqualTo("<differs>");
    assertThat(all.getElementsByTagName("system-out").item(0).getTextContent())
        .isEqualTo("\uFFFD&");
  }

  @Test
  void aRaceIsFoundWithACommandThatRepeatsIt() {
    sandbox.write("counter.obl", "net_export(\"counter\", \"\", {n => 0});");
    sandbox.write("broken.obl", "1 / 0;");
    sandbox.write(
        "sites_test.obl",
        """
        test_withSites("broken", ["broken.obl"], proc() end);
        test_explore("it's a race", ["counter.obl"], {}, proc()
          let c = net_import("counter", ""); let add = proc() c.n := c.n + 1 end;
          let other = fork(add, 0); add(); join(other); test_equal(2, c.n) end);
        test_explore("at " & fmt_int(round(sys_timeNow) / 100000), [], {runs => 2}, proc() end);
        """);
    List<JsonObject> verdicts =
        List.copyOf(verdicts(sandbox.run("test", "--format=json")).values());
    assertThat(failure(verdicts.get(0), "message"))
        .isEqualTo("the site broken has ended with status 1");
    assertThat(verdicts.get(0).get("output").getAsString())
        .contains("[broken] broken.obl:1:3: error: division by zero");
    assertThat(failure(verdicts.get(2), "message"))
        .isEqualTo("no simulated run has come to this test");

    String repeat =
        failure(verdicts.get(1), "report")
            .replaceAll("(?s).*\n  obliq (up [^\n]*).*", "\"\\$0\" $1");
    ObliqProcess.Result again =
        sandbox.command(List.of("sh", "-c", repeat, Sandbox.launcher())).finish();
    assertThat(again.status()).isEqualTo(1);
    assertThat(again.err()).contains("sites_test.obl:4:", "but got 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--test=one --filter=wo --runs=3| 0| 2 passed, 0 failed",
        "--test=on| 1| no test has such a name",
        "--cut=nobody| 2| no test has a site nobody",
        "nowhere| 2| nowhere does not exist"
      })
  void choosesAndRefuses(String flags, int status, String said) {
    sandbox.write(
        "a_test.obl",
        "foreach name in [\"one\", \"two\", \"three\"] do test_case(name, proc() end) end;");
    ObliqProcess.Result result = sandbox.run(("test " + flags).split(" "));
    assertThat(result.status()).isEqualTo(status);
    assertThat(result.out() + result.err()).contains(said);
  }
}
