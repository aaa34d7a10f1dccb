package org.obliq.debug;

import static org.assertj.core.api.Assertions.assertThat;
import static org.obliq.debug.DapClient.list;
import static org.obliq.debug.DapClient.number;
import static org.obliq.debug.DapClient.text;

import com.google.gson.JsonObject;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the specification asks of an adapter, and that nothing is cut in silence. */
class ProtocolIT extends DapFixture {
  @Test
  void theSchemaCanFail() {
    assertThat(DapSchema.violations("{seq:1,type:event,event:stopped,body:{threadId:1.5}}"))
        .singleElement()
        .asString()
        .contains("reason", "threadId");
  }

  @Test
  void refusesWhatItLacksInWords() {
    for (String command : List.of("cancel", "modules", "goto", "readMemory", "noSuchThing")) {
      assertThat(dap.refusal(command, Map.of()))
          .isEqualTo("the request '" + command + "' is not supported");
    }
    assertThat(dap.refusal("restart", Map.of()))
        .isEqualTo("nothing has been launched or attached to");
    assertThat(dap.refusal("next", Map.of("threadId", 9))).isEqualTo("there is no thread 9");
  }

  @Test
  void refusesBadArgumentsWhereverTheyStandInTheMessage() {
    for (String last : List.of("seq", "type", "command", "arguments")) {
      dap.memberOrder.sort(
          Comparator.<String, Boolean>comparing(last::equals).thenComparing("arguments"::equals));
      assertThat(dap.refusal("next", Map.of("threadId", "nine")))
          .as("%s", dap.memberOrder)
          .isEqualTo("Message could not be parsed.");
    }
  }

  @Test
  void restartsWithItsBreakpointsAndANewConfiguration() {
    sandbox.write("a.obl", "let word = sys_getParam(1);\nsys_printText(word & \"\\n\");\n");
    int id = number(dap.breakAt("a.obl", 2).get(0), "id");
    dap.start(
        "launch",
        Map.of("program", "a.obl", "cwd", sandbox.folder.toString(), "args", List.of("first")));
    assertThat(dap.stop("breakpoint").evaluate(0, "word")).isEqualTo("\"first\"");
    ProcessHandle old = dap.site("a");
    dap.ask(
        "restart",
        Map.of(
            "arguments",
            Map.of(
                "program", "a.obl", "cwd", sandbox.folder.toString(), "args", List.of("second"))));
    Stopped at = dap.stop("breakpoint");
    assertThat(old.isAlive()).isFalse();
    assertThat(at.event.get("hitBreakpointIds").toString()).isEqualTo("[" + id + "]");
    at.resume();
    assertThat(dap.exitCode()).isZero();
    dap.ask("restart", Map.of());
    assertThat(dap.stop("breakpoint").evaluate(0, "word")).isEqualTo("\"second\"");
  }

  private List<String> completions(Stopped at, String typed) {
    return list(
            dap.ask(
                "completions",
                Map.of(
                    "frameId", at.frameId(0), "text", typed + ")", "column", typed.length() + 1)),
            "targets")
        .stream()
        .map(item -> text(item, "label"))
        .toList();
  }

  @Test
  void completesAndKeepsTheConsolesDefinitionsAcrossSites() {
    sandbox.write(
        "server.obl",
        "net_export(\"o\", \"\", {count => 1, colour => 2, m => meth(s)\n  s.count\nend});\n");
    sandbox.write("client.obl", "let shop = net_import(\"o\", \"\");\nshop.m;\n");
    dap.breakAt("client.obl", 2);
    dap.launch("server.obl", "client.obl");
    Stopped at = dap.stop("breakpoint");
    assertThat(completions(at, "f(sho")).containsExactly("shop");
    assertThat(completions(at, "1 + shop.co")).containsExactly("count", "colour");
    assertThat(completions(at, "fmt_i")).containsExactly("fmt_int");
    assertThat(at.evaluate(0, "let base = shop.count + 40")).isEqualTo("41");
    at.evaluate(0, "let twice = proc(n) 2 * n end;");
    at.evaluate(0, "var tally = 0");
    at.evaluate(0, "tally := tally + 5");
    assertThat(at.evaluate(0, "tally")).isEqualTo("5");
    assertThat(at.step("stepIn").evaluate(0, "twice(base + s.count)")).isEqualTo("84");
  }

  @Test
  void longValuesAndDeepStacksComeInPages() {
    sandbox.write(
        "a.obl",
        """
        var long = "";
        for i = 1 to 2500 do long := long & "x" end;
        long := long & "END";
        let big = table_new();
        for i = 1 to 25000 do table_put(big, i, i * i) end;
        let rec down = proc(n)
          if n is 0 then
            0
          else 1 + down(n - 1) end
        end;
        down(30000);
        """);
    dap.breakAt("a.obl", 8);
    dap.launch("a.obl");
    Stopped at = dap.stop("breakpoint");
    JsonObject page =
        dap.ask("stackTrace", Map.of("threadId", at.thread, "startFrame", 30000, "levels", 20));
    assertThat(number(page, "totalFrames")).isEqualTo(30002);
    assertThat(list(page, "stackFrames"))
        .map(frame -> text(frame, "name"))
        .containsExactly("down @ a", "top level @ a");
    int frame = number(list(page, "stackFrames").get(0), "id");
    assertThat(text(dap.ask("evaluate", Map.of("frameId", frame, "expression", "n")), "result"))
        .isEqualTo("30000");

    assertThat(
            text(
                dap.ask(
                    "evaluate",
                    Map.of("frameId", frame, "expression", "long", "context", "clipboard")),
                "result"))
        .hasSize(2505)
        .endsWith("END\"");
    JsonObject shown =
        dap.ask("evaluate", Map.of("frameId", frame, "expression", "long", "context", "hover"));
    assertThat(text(shown, "result")).endsWith("... (2503 characters)");
    assertThat(at.variables(number(shown, "variablesReference")))
        .hasSize(3)
        .last()
        .asString()
        .startsWith("[2000 for 503]")
        .endsWith("END\"");
    JsonObject table = dap.ask("evaluate", Map.of("expression", "@a big"));
    assertThat(number(table, "indexedVariables")).isEqualTo(25000);
    assertThat(
            at.variables(
                Map.of(
                    "variablesReference",
                    number(table, "variablesReference"),
                    "filter",
                    "indexed",
                    "start",
                    24999,
                    "count",
                    5)))
        .containsExactly("25000 = 625000000");
  }
}
