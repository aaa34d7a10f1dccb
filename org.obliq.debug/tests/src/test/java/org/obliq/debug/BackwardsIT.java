package org.obliq.debug;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A run with a seed, which stops as a whole and goes backwards. */
class BackwardsIT extends DapFixture {
  @BeforeEach
  void write() {
    sandbox.write(
        "server.obl",
        """
        var calls = 0;
        net_export("counter", "", {
          total => 0,
          add => meth(self, n, told)
            calls := calls + 1;
            self.total := self.total + n;
            told(self.total)
          end
        });
        """);
    sandbox.write(
        "client.obl",
        """
        let counter = net_import("counter", "");
        var heard = 0;
        let told = proc(total)
          heard := total;
          sys_printText("total " & fmt_int(total) & " " & fmt_int(random_int(0, 999999)) & "\\n")
        end;
        for n = 1 to 3 do
          counter.add(n, told)
        end;
        sys_printText("end " & fmt_int(counter.total) & "\\n");
        """);
  }

  private void launch(String... programs) {
    dap.start("launch", Map.of("programs", programs, "cwd", sandbox.folder.toString(), "seed", 7));
    assertThat(dap.event("capabilities").toString()).contains("\"supportsStepBack\":true");
  }

  private Stopped stopAt(String file, Object breakpoint) {
    dap.breakAt(file, breakpoint);
    launch("server.obl", "client.obl");
    Stopped at = dap.stop("breakpoint");
    assertThat(at.event.get("allThreadsStopped").getAsBoolean()).isTrue();
    dap.breakAt(file);
    return at;
  }

  private void expectTheSeedsOwnOutput() {
    assertThat(dap.exitCode()).isZero();
    assertThat(dap.output().lines().filter(line -> line.startsWith("[")))
        .hasSize(4)
        .containsExactlyElementsOf(
            sandbox.run("up", "--seed", "7", "server.obl", "client.obl").out().lines().toList());
  }

  @Test
  void stepsBackThroughSitesAndShowsValuesAsTheyWere() {
    Stopped at = stopAt("client.obl", 10).step("obliq/stepBackIn");
    assertThat(at.stack())
        .containsExactly(
            "told @ server client.obl:5",
            "add @ server server.obl:7",
            "top level @ client client.obl:8");
    assertThat(at.evaluate(0, "heard")).startsWith("6");
    at = at.step("stepBack");
    assertThat(at.evaluate(0, "heard")).startsWith("3");
    at = at.step("stepBack");
    assertThat(at.top()).isEqualTo("add @ server server.obl:7");
    at = at.step("stepBack");
    assertThat(at.evaluate(0, "[self.total, calls, n]")).startsWith("[3, 3, 3]");
    at = at.step("obliq/stepBackOut");
    assertThat(at.stack()).containsExactly("top level @ client client.obl:8");
    assertThat(at.evaluate(0, "@server calls")).isEqualTo("2");
    at = at.step("stepBack");
    assertThat(at.locals(0)).containsExactly("n = 2");
    assertThat(at.step("stepIn").top()).isEqualTo("add @ server server.obl:5");
    at.resume();
    expectTheSeedsOwnOutput();
  }

  @Test
  void theWayBackHonoursBreakpointsConditionsAndCounts() {
    dap.breakAt(
        "server.obl",
        Map.of("line", 5, "hitCondition", "1"),
        Map.of("line", 7, "logMessage", "logged {n}"));
    dap.breakAt("client.obl", 10);
    launch("server.obl", "client.obl");
    dap.stop("breakpoint").resume();
    Stopped at = dap.stop("breakpoint");
    dap.breakAt("client.obl", Map.of("line", 8, "condition", "counter.total is 1"));
    at.go("reverseContinue");
    at = dap.stop("breakpoint");
    assertThat(at.locals(0)).containsExactly("n = 2");
    at.go("stepBack");
    at = dap.stop("breakpoint");
    assertThat(at.top()).isEqualTo("add @ server server.obl:5");
    assertThat(at.locals(0)).contains("n = 1");
    at.go("reverseContinue");
    at = dap.stop("entry");
    assertThat(at.stack()).containsExactly("top level @ server server.obl:1");
    assertThat(dap.threads().values()).containsExactly("main (server)");
    dap.breakAt("client.obl");
    at.resume();
    dap.stop("breakpoint").resume();
    assertThat(dap.exitCode()).isZero();
    assertThat(dap.output()).containsOnlyOnce("logged 2").containsOnlyOnce("total 3");
  }

  @Test
  void goesBackToTheLastWriteOfAField() {
    Stopped at = stopAt("client.obl", 10);
    dap.ask(
        "obliq/lastWrite",
        Map.of("variablesReference", at.open(at.scope(0, "Globals"), "counter"), "name", "total"));
    at = dap.stop("data breakpoint");
    assertThat(at.top()).isEqualTo("add @ server server.obl:6");
    assertThat(at.locals(0)).contains("n = 3");
    dap.ask(
        "obliq/lastWrite",
        Map.of("variablesReference", at.open(at.scope(0, "Locals"), "self"), "name", "add"));
    at = dap.stop("step");
    assertThat(at.event.toString()).contains("add has not been written");
    assertThat(at.top()).isEqualTo("add @ server server.obl:6");
  }

  @Test
  void evaluatingChangesNothing() {
    Stopped at = stopAt("client.obl", Map.of("line", 8, "condition", "n is 2"));
    at.evaluate(
        0,
        "(counter.total := 1000; random_int(0, 9); fork(proc() loop heard := 5 end end, 0); ok)");
    at = at.step("next");
    assertThat(at.evaluate(0, "counter.total")).isEqualTo("3");
    at.resume();
    expectTheSeedsOwnOutput();
  }

  @Test
  void settingAValueStartsAFutureThatLasts() {
    Stopped at = stopAt("client.obl", Map.of("line", 8, "condition", "n is 3"));
    at.assign(at.open(at.scope(0, "Globals"), "counter"), "total", "100");
    dap.awaitOutput("new future");
    at = at.step("next");
    assertThat(at.evaluate(0, "heard")).isEqualTo("103");
    at = at.step("stepBack").step("stepBack");
    assertThat(at.evaluate(0, "counter.total")).isEqualTo("1");
    at.resume();
    assertThat(dap.exitCode()).isZero();
    assertThat(dap.output()).containsOnlyOnce("total 103").contains("end 103");
  }

  @Test
  void aHangStopsTheProgramAndAnyThreadCanStepBackFromIt() {
    sandbox.write(
        "hang.obl",
        """
        let m = mutex(), c = condition();
        fork(proc()
          pause(1.0);
          lock m do wait(m, c) end
        end, 0);
        lock m do wait(m, c) end;
        """);
    launch("hang.obl");
    assertThat(dap.stop("hang").top()).isEqualTo("top level @ hang hang.obl:6");
    assertThat(dap.output()).contains("hang: the site hang has not ended");
    int other = dap.thread("thread 2");
    dap.ask("stepBack", Map.of("threadId", other));
    Stopped at = dap.stop("step");
    assertThat(at.thread).isEqualTo(other);
    assertThat(at.step("stepBack").top()).endsWith("hang.obl:3");
  }

  @Test
  void pausesAndGoesOn() {
    sandbox.write(
        "spin.obl", "var n = 0;\nsys_printText(\"spinning\\n\");\nloop\n  n := n + 1\nend;\n");
    launch("spin.obl");
    dap.awaitOutput("spinning");
    dap.ask("pause", Map.of("threadId", dap.thread("main")));
    Stopped at = dap.stop("pause").step("stepIn").step("stepIn");
    long turns = Long.parseLong(at.evaluate(0, "n"));
    assertThat(at.step("stepBack").evaluate(0, "n")).isEqualTo(String.valueOf(turns - 1));
  }

  @Test
  void aLiveRunCannotGoBack() {
    dap.breakAt("client.obl", 10);
    dap.launch("server.obl", "client.obl");
    assertThat(dap.refusal("stepBack", Map.of("threadId", dap.stop("breakpoint").thread)))
        .contains("launch it with a seed");
  }

  @Test
  void goesToTheMomentOfAHopAndAheadAgain() {
    Stopped at = stopAt("client.obl", 10);
    List<JsonObject> adds =
        arrows(at).stream().filter(arrow -> arrow.toString().contains("invoke add")).toList();
    assertThat(adds).hasSize(6);
    dap.ask("obliq/goTo", Map.of("moment", adds.get(2).get("moment")));
    at = dap.stop("step");
    assertThat(at.stack()).containsExactly("top level @ client client.obl:8");
    assertThat(at.evaluate(0, "[n, counter.total]")).startsWith("[2, 1]");
    assertThat(arrows(at).stream().filter(arrow -> arrow.toString().contains("invoke add")))
        .map(arrow -> arrow.get("ahead").getAsBoolean())
        .containsExactly(false, false, true, true, true, true);
    dap.ask("obliq/goTo", Map.of("moment", adds.get(5).get("moment")));
    at = dap.stop("step");
    assertThat(at.evaluate(0, "[n, counter.total]")).startsWith("[3, 6]");
    at.resume();
    expectTheSeedsOwnOutput();
  }

  private List<JsonObject> arrows(Stopped at) {
    return DapClient.list(dap.ask("obliq/hops", Map.of("threadId", at.thread)), "arrows");
  }

  @Test
  void exploresAndOpensAtTheFailure() {
    sandbox.write(
        "race.obl",
        """
        var n = 0;
        let add = proc() n := n + 1 end;
        let other = fork(add, 0);
        add();
        join(other);
        if n isnot 2 then raise(exception("lost")) end;
        """);
    dap.breakAt("race.obl", 3);
    dap.start(
        "launch", Map.of("program", "race.obl", "cwd", sandbox.folder.toString(), "explore", true));
    Stopped at = dap.stop("exception");
    assertThat(dap.output()).contains("has failed", "To repeat it: obliq debug --seed");
    assertThat(at.evaluate(0, "n")).isEqualTo("1");
    at.go("reverseContinue");
    assertThat(dap.stop("breakpoint").top()).endsWith("race.obl:3");
  }

  @Test
  void stepsBackOverAndIntoAnImport() {
    sandbox.write("Lib.obl", "module Lib;\nlet a = 1;\nlet b = 2;\nend module;\n");
    sandbox.write("a.obl", "let x = 1;\nimport Lib;\nlet y = 2; let z = 3;\nok;\n");
    dap.breakAt("a.obl", 4);
    launch("a.obl");
    Stopped at = dap.stop("breakpoint").step("stepBack");
    assertThat(at.top()).endsWith("a.obl:3");
    assertThat(at.step("stepBack").top()).endsWith("a.obl:2");
    at = at.step("next").step("obliq/stepBackIn");
    assertThat(at.stack()).containsExactly("top level @ a Lib.obl:3", "top level @ a a.obl:2");
    assertThat(at.step("stepBack").top()).endsWith("Lib.obl:2");
  }
}
