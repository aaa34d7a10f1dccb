package org.obliq.debug;

import static org.assertj.core.api.Assertions.assertThat;
import static org.obliq.debug.DapClient.list;
import static org.obliq.debug.DapClient.number;
import static org.obliq.debug.DapClient.text;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A breakpoint that is shown as set is hit, and any other says why not. */
class PlacementIT extends DapFixture {
  private static boolean verified(JsonObject breakpoint) {
    return breakpoint.get("verified").getAsBoolean();
  }

  private JsonObject changed() {
    return dap.event("breakpoint").getAsJsonObject("breakpoint");
  }

  @Test
  void followsAFileThatIsEditedDuringTheRun() {
    sandbox.write("step.obl", "let step = proc(n)\n  n + 1\nend;\n");
    sandbox.write("a.obl", "load step;\nstep(1);\nstep(2);\nload step;\nstep(3);\n");
    dap.breakAt("step.obl", 2);
    dap.launch("a.obl");
    Stopped at = dap.stop("breakpoint");
    sandbox.write("step.obl", "(* new *)\nlet step = proc(n)\n    let m = n;\n    n + 1\nend;\n");
    List<JsonObject> set = dap.breakAt("step.obl", 3, 4);
    assertThat(set).map(PlacementIT::verified).containsExactly(false, true);
    assertThat(text(set.get(0), "message")).contains("another version of step.obl");
    at.resume();
    at = dap.stop("breakpoint");
    assertThat(at.locals(0)).containsExactly("n = 2");
    assertThat(at.top()).endsWith("step.obl:2");
    at.resume();
    assertThat(changed())
        .matches(PlacementIT::verified)
        .matches(one -> number(one, "id") == number(set.get(0), "id"));
    assertThat(dap.stop("breakpoint").top()).endsWith("step.obl:3");
  }

  @Test
  void findsARoutineByItsQualifiedNameAndStepsThroughItsImport() {
    sandbox.write(
        "Stack.obl",
        "module Stack for st;\nlet push = proc(v)\n  v\nend; let more = 1;\nend module;\n");
    sandbox.write("a.obl", "let push = proc(v) v end; push(0);\nimport Stack;\nst_push(1);\n");
    List<JsonObject> set =
        list(
            dap.ask(
                "setFunctionBreakpoints",
                Map.of("breakpoints", List.of(Map.of("name", "st_push"), Map.of("name", "pusj")))),
            "breakpoints");
    assertThat(set)
        .noneMatch(PlacementIT::verified)
        .allMatch(one -> text(one, "message").contains("no file loaded so far"));
    dap.start(
        "launch",
        Map.of("program", "a.obl", "cwd", sandbox.folder.toString(), "stopOnEntry", true));
    Stopped at = dap.stop("entry").step("next");
    assertThat(at.top()).endsWith("a.obl:2");
    at = at.step("stepIn");
    assertThat(at.stack()).containsExactly("top level @ a Stack.obl:2", "top level @ a a.obl:2");
    assertThat(number(changed(), "id")).isEqualTo(number(set.get(0), "id"));
    assertThat(at.step("stepOut").stack()).containsExactly("top level @ a a.obl:2");
    at.resume();
    assertThat(dap.stop("breakpoint").stack())
        .containsExactly("push @ a Stack.obl:3", "top level @ a a.obl:3");
    assertThat(dap.unread("breakpoint")).isEmpty();
  }

  @Test
  void aConditionSeesWhatItsLineBindsAndHasATimeLimit() {
    sandbox.write(
        "a.obl",
        """
        let spin = proc() loop ok end end;
        for i = 1 to 9 do i end;
        array_gen(4, proc(k) k end); let a = 1; let b = 2;
        let c = 3; let d = 4;
        """);
    dap.breakAt(
        "a.obl",
        Map.of("line", 2, "condition", "i is 7"),
        Map.of("line", 3, "condition", "k is 2"),
        Map.of("line", 4, "condition", "spin()"));
    dap.launch("a.obl");
    for (String local : List.of("i = 7", "k = 2")) {
      Stopped at = dap.stop("breakpoint");
      assertThat(at.locals(0)).containsExactly(local);
      at.resume();
    }
    dap.stop("breakpoint").resume();
    assertThat(dap.exitCode()).isZero();
    assertThat(dap.output()).containsOnlyOnce("no result within 5 seconds");
  }

  @Test
  void aWatchFollowsAliasesAndShowsTheOldValue() {
    sandbox.write(
        "a.obl",
        """
        let target = {n => 1}; let early = {n => alias n of target end}, late = {n => 2}, other = {n => 0};
        target.n := 3;
        redirect late to other end;
        late.n := 4;
        """);
    dap.breakAt("a.obl", 2);
    dap.launch("a.obl");
    Stopped at = dap.stop("breakpoint");
    int frame = at.frameId(0);
    dap.ask(
        "setDataBreakpoints",
        Map.of(
            "breakpoints",
            Stream.of("early.n", "late.n")
                .map(
                    path ->
                        Map.of(
                            "dataId",
                            text(
                                dap.ask(
                                    "dataBreakpointInfo", Map.of("frameId", frame, "name", path)),
                                "dataId")))
                .toList()));
    for (String write : List.of("n := 3 (was 1)", "n := alias n of {...} end (was 2)", "n := 4")) {
      at.resume();
      assertThat(text(dap.stop("data breakpoint").event, "text")).isEqualTo(write);
    }
  }
}
