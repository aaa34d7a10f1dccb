package org.obliq.debug;

import static org.assertj.core.api.Assertions.assertThat;
import static org.obliq.debug.DapClient.number;
import static org.obliq.debug.DapClient.text;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class VariablesIT extends DapFixture {
  @Test
  void followAnObjectThatMoves() {
    sandbox.write("depot.obl", ENGINE);
    sandbox.write(
        "client.obl",
        """
        let depot = net_importEngine("engine", "");
        let stock = table_new();
        table_put(stock, "bricks", [1, 2]);
        let truck = {miles => 0, drive => meth(self)
          self.miles := self.miles + 1
        end};
        let kept = depot(proc(arg) {seen => truck} end);
        mobile_move(truck, depot);
        truck.drive();
        mobile_move(truck, mobile_here());
        truck.miles := 5;
        """);
    dap.breakAt("client.obl", 5, 8);
    dap.launch("depot.obl", "client.obl");
    Stopped at = dap.stop("breakpoint");
    assertThat(at.variables(at.open(at.scope(0, "Globals"), "stock")))
        .containsExactly("\"bricks\" = [1, 2] @ client");
    String miles =
        text(
            dap.ask("dataBreakpointInfo", Map.of("frameId", at.frameId(0), "name", "truck.miles")),
            "dataId");
    dap.ask("setDataBreakpoints", Map.of("breakpoints", List.of(Map.of("dataId", miles))));

    at.resume();
    assertThat(dap.stop("breakpoint").stack())
        .containsExactly("drive @ depot client.obl:5", "top level @ client client.obl:9");
    at.resume();
    assertThat(text(dap.stop("data breakpoint").event, "text")).isEqualTo("miles := 1 (was 0)");
    assertThat(at.evaluate(1, "truck")).isEqualTo("{...} @ depot");
    assertThat(at.variables(at.open(at.scope(1, "Globals"), "truck"))).contains("miles = 1");

    at.resume();
    assertThat(dap.stop("data breakpoint").stack())
        .containsExactly("top level @ client client.obl:11");
    assertThat(at.evaluate(0, "truck")).isEqualTo("{miles => 5, drive => meth(self)} @ client");
    assertThat(at.variables(at.open(at.scope(0, "Globals"), "kept", "seen"))).contains("miles = 5");
    at.resume();
    assertThat(dap.exitCode()).isZero();
  }

  @Test
  void areReadAndChangedAtTheirOwners() {
    sandbox.write(
        "server.obl",
        """
        var calls = 0;
        let vault = {protected, serialized,
          gold => 5,
          me => ok,
          big => array_gen(100000, proc(i) i * 2 end),
          noisy => meth(self) calls := calls + 1 end,
          run => meth(self, job)
            self.me := self;
            job(self.gold);
            self.gold
          end
        };
        net_export("vault", "", vault);
        """);
    sandbox.write(
        "client.obl",
        """
        let vault = net_import("vault", "");
        let main = proc(factor)
          var sum = 1;
          let mine = [option some => 1.5 end, 'c'];
          let gold = vault.run(proc(n)
            sum := sum + (n * factor);
          end);
          sys_printText(fmt_int(sum) & " " & fmt_int(gold) & " " & fmt_int(factor) & "\\n")
        end;
        main(10);
        """);
    dap.breakAt("client.obl", 6);
    dap.launch("server.obl", "client.obl");
    Stopped at = dap.stop("breakpoint");
    assertThat(at.stack())
        .containsExactly(
            "proc @ server client.obl:6",
            "run @ server server.obl:9",
            "main @ client client.obl:5",
            "top level @ client client.obl:10");
    assertThat(at.variables(at.scope(0, "Free identifiers")))
        .containsExactly("sum = 1 (var @ client)", "factor = 10");
    assertThat(at.locals(1).get(0))
        .startsWith("self = {protected, serialized, gold => 5, me => {...}")
        .endsWith("} @ server");
    assertThat(at.locals(2))
        .containsExactly("factor = 10", "sum = 1", "mine = [option some => ... end, 'c'] @ client");
    assertThat(at.variables(at.open(at.scope(2, "Locals"), "mine", "[0]")))
        .containsExactly("some = 1.5");

    // From the client, into a protected object whose mutex the stopped thread holds, and round its
    // cycle.
    assertThat(at.variables(at.scope(2, "Free identifiers")))
        .containsExactly("vault = {...} @ server");
    int vault = at.open(at.scope(2, "Free identifiers"), "vault", "me", "me", "me");
    assertThat(at.variables(vault)).contains("gold = 5", "noisy = meth(self) ... end");
    JsonObject big = dap.ask("evaluate", at.evaluation(2, "vault.big", "hover"));
    assertThat(number(big, "indexedVariables")).isEqualTo(100_000);
    int elements = number(big, "variablesReference");
    assertThat(
            at.variables(
                Map.of(
                    "variablesReference",
                    elements,
                    "filter",
                    "indexed",
                    "start",
                    99_998,
                    "count",
                    5)))
        .containsExactly("[99998] = 199996", "[99999] = 199998");
    assertThat(at.variables(elements)).hasSize(10);
    assertThat(at.variables(at.open(elements, "[10000 for 10000]", "[10100 for 100]")))
        .hasSize(100)
        .startsWith("[10100] = 20200");
    assertThat(text(dap.ask("evaluate", at.evaluation(2, "vault.noisy", "hover")), "result"))
        .isEqualTo("meth(self) ... end");
    assertThat(dap.refusal("evaluate", at.evaluation(1, "self.noisy()", "hover")))
        .contains("hover");
    assertThat(at.evaluate(2, "vault.big[21]")).isEqualTo("42");
    assertThat(at.evaluate(1, "calls")).isEqualTo("0");

    assertThat(at.evaluate(0, "n + sum")).isEqualTo("6");
    assertThat(at.evaluate(0, "{x => 1}")).isEqualTo("{x => 1} @ server");
    assertThat(at.evaluate(2, "{x => 1}")).isEqualTo("{x => 1} @ client");
    assertThat(at.evaluate(1, "self.noisy(); calls;")).isEqualTo("1");
    assertThat(at.evaluate(3, "@server calls")).isEqualTo("1");
    assertThat(dap.refusal("evaluate", at.evaluation(0, "calls", "repl"))).contains("calls");
    assertThat(dap.refusal("evaluate", at.evaluation(0, "1 +", "repl"))).contains("expected");
    assertThat(dap.refusal("evaluate", at.evaluation(0, "raise(exception(\"no\"))", "repl")))
        .isEqualTo("exception no");
    assertThat(dap.refusal("evaluate", at.evaluation(2, "vault.noisy()", "repl")))
        .contains("within 5 seconds");

    assertThat(at.assign(at.scope(0, "Free identifiers"), "sum", "100"))
        .isEqualTo("100 (var @ client)");
    assertThat(at.assign(at.scope(0, "Locals"), "n", "n + 1")).isEqualTo("6");
    assertThat(at.assign(vault, "gold", "factor * 7")).isEqualTo("70");
    assertThat(at.assign(elements, "[3]", "\"three\"")).isEqualTo("\"three\"");
    assertThat(at.assign(at.scope(2, "Locals"), "factor", "~1")).isEqualTo("~1");
    assertThat(
            dap.refusal(
                "setVariable",
                Map.of(
                    "variablesReference",
                    at.scope(0, "Free identifiers"),
                    "name",
                    "factor",
                    "value",
                    "1")))
        .contains("constant");
    assertThat(at.evaluate(1, "self.big[3] & \"!\"")).isEqualTo("\"three!\"");

    at.resume();
    assertThat(dap.exitCode()).isZero();
    assertThat(dap.output()).containsPattern("\\[client] 160 70 [~-]1\n");
    assertThat(dap.refusal("variables", Map.of("variablesReference", vault))).contains("gone on");
  }
}
