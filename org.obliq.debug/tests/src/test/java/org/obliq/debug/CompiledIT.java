package org.obliq.debug;

import static org.assertj.core.api.Assertions.assertThat;
import static org.obliq.debug.DapClient.text;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Hot code runs compiled under the debugger, and shows no less. */
class CompiledIT extends DapFixture {
  private static final String HOT =
      """
      var rounds = 0, failing = false;
      let box = {n => 0};
      let leaf = proc(x)
        if failing then x / 0 end;
        x + 1
      end;
      let middle = proc(k, r)
        let a = k * 2, half = r / 2.0, odd = (k % 2) is 1, b = 1, c = 2, d = 3, word = "w";
        var sum = a;
        sum := sum + leaf(k);
        box.n := sum;
        sum
      end;
      let work = proc(go)
        for i = 1 to 1000000000000 do
          rounds := i;
          middle(i, 3.0);
          if i is 200000 then sys_printText("hot\\n") end
        end
      end;
      work(true);
      """;

  @BeforeEach
  void warmUp() {
    sandbox.write("a.obl", HOT);
    dap.breakOn("uncaught");
    dap.launch("a.obl");
    dap.awaitOutput("hot");
  }

  @Test
  void aBreakpointSetLaterShowsTheCompiledCallersAndStepsIntoThem() {
    dap.breakAt("a.obl", Map.of("line", 5, "hitCondition", ">= 2"));
    Stopped at = dap.stop("breakpoint");
    dap.breakAt("a.obl");
    long i = Long.parseLong(at.evaluate(0, "rounds"));
    assertThat(at.stack())
        .containsExactly(
            "leaf @ a a.obl:5",
            "middle @ a a.obl:10",
            "work @ a a.obl:17",
            "top level @ a a.obl:21");
    assertThat(at.locals(1))
        .containsExactly(
            "k = " + i,
            "r = 3.0",
            "a = " + 2 * i,
            "half = 1.5",
            "odd = " + (i % 2 == 1),
            "b = 1",
            "c = 2",
            "d = 3",
            "word = \"w\"",
            "sum = " + 2 * i);
    assertThat(at.locals(2)).containsExactly("go = true", "i = " + i);
    assertThat(
            dap.refusal(
                "setVariable",
                Map.of("variablesReference", at.scope(1, "Locals"), "name", "k", "value", "1")))
        .contains("compiled code");
    at.assign(at.scope(0, "Locals"), "x", "9");

    at = at.step("stepOut");
    assertThat(at.locals(0)).contains("(returned) = 10");
    at = at.step("next");
    at.assign(at.scope(0, "Locals"), "sum", "77");
    at = at.step("next");
    assertThat(at.evaluate(0, "box.n")).isEqualTo("77");
    at = at.step("stepOut").step("next").step("next").step("next").step("stepIn");
    assertThat(at.top()).isEqualTo("middle @ a a.obl:8");
    assertThat(at.locals(1)).contains("i = " + (i + 1));
  }

  @Test
  void itCanBePausedAndWatchedAndStopsAtAFailure() {
    dap.ask("pause", Map.of("threadId", 1));
    Stopped at = dap.stop("pause");

    for (String path : List.of("box.n", "rounds")) {
      String id =
          text(
              dap.ask("dataBreakpointInfo", Map.of("frameId", at.frameId(0), "name", path)),
              "dataId");
      dap.ask("setDataBreakpoints", Map.of("breakpoints", List.of(Map.of("dataId", id))));
      at.resume();
      at = dap.stop("data breakpoint");
      assertThat(at.top()).endsWith(path.equals("rounds") ? "a.obl:16" : "a.obl:11");
    }
    dap.ask("setDataBreakpoints", Map.of("breakpoints", List.of()));
    at.evaluate(0, "failing := true");
    at.resume();
    at = dap.stop("exception");
    assertThat(at.stack()).hasSize(4).startsWith("leaf @ a a.obl:4", "middle @ a a.obl:10");
    assertThat(at.locals(0)).containsExactly("x = " + at.evaluate(0, "rounds"));
  }
}
