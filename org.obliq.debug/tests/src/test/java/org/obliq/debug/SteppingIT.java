package org.obliq.debug;

import static org.assertj.core.api.Assertions.assertThat;
import static org.obliq.debug.DapClient.list;
import static org.obliq.debug.DapClient.number;
import static org.obliq.debug.DapClient.text;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.obliq.testkit.Await;

class SteppingIT extends DapFixture {
  @Test
  void workUnderATimeLimitIsTheSameThread() {
    sandbox.write(
        "a.obl",
        """
        let answer = thread_within(60.0, proc()
          let half = 21;
          half * 2
        end);
        sys_printText(fmt_int(answer) & "\\n");
        """);
    dap.breakAt("a.obl", 2);
    dap.launch("a.obl");
    Stopped at = dap.stop("breakpoint").step("next");
    assertThat(dap.threads()).containsExactly(Map.entry(at.thread, "main (a)"));
    assertThat(at.stack()).hasSize(2).endsWith("top level @ a a.obl:1");
    assertThat(at.locals(0)).contains("half = 21");
    assertThat(at.step("stepOut").top()).startsWith("top level @ a");
  }

  @Test
  void followsOneThreadThroughThreeSitesAndACallBack() {
    sandbox.write(
        "c.obl",
        """
        net_export("c", "", {
          twice => meth(self, n, back)
            let doubled = n * 2;
            back.note(doubled);
            doubled
          end
        });
        """);
    sandbox.write(
        "b.obl",
        """
        let c = net_import("c", "");
        net_export("b", "", {
          relay => meth(self, n, back)
            let more = n + 1;
            c.twice(more, back)
          end
        });
        """);
    sandbox.write(
        "a.obl",
        """
        let b = net_import("b", "");
        let back = {note => meth(self, seen)
          sys_printText("noted " & fmt_int(seen) & "\\n")
        end};
        let first = b.relay(20, back);
        let second = b.relay(1, back);
        let third = b.relay(2, back);
        sys_printText("done\\n");
        """);
    dap.breakAt("a.obl", 5);
    dap.launch("c.obl", "b.obl", "a.obl");
    Stopped at = dap.stop("breakpoint").step("stepIn");
    assertThat(at.stack()).containsExactly("relay @ b b.obl:4", "top level @ a a.obl:5");
    at = at.step("next").step("stepIn").step("next").step("stepIn");
    assertThat(at.stack())
        .containsExactly(
            "note @ a a.obl:3", "twice @ c c.obl:4", "relay @ b b.obl:5", "top level @ a a.obl:5");
    assertThat(dap.threads()).containsExactly(Map.entry(at.thread, "main (a)"));
    assertThat(at.locals(0)).contains("seen = 42");
    assertThat(at.locals(1)).contains("n = 21", "doubled = 42", "back = {...} @ a");
    assertThat(at.locals(2)).contains("n = 20", "more = 21");
    JsonObject page =
        dap.ask("stackTrace", Map.of("threadId", at.thread, "startFrame", 1, "levels", 2));
    assertThat(number(page, "totalFrames")).isEqualTo(4);
    assertThat(list(page, "stackFrames"))
        .map(frame -> text(frame, "name"))
        .containsExactly("twice @ c", "relay @ b");
    assertThat(dap.ask("obliq/hops", Map.of("threadId", at.thread)).getAsJsonArray("hops"))
        .map(JsonElement::getAsString)
        .containsExactly(
            "a -> b  invoke relay  (a.obl:5)",
            "  b -> c  invoke twice  (b.obl:5)",
            "    c -> a  invoke note  (c.obl:4)");

    at = at.step("stepOut");
    assertThat(at.top()).isEqualTo("twice @ c c.obl:4");
    at = at.step("next").step("next");
    assertThat(at.top()).isEqualTo("relay @ b b.obl:5");
    assertThat(at.locals(0)).contains("(returned) = 42");
    at = at.step("stepOut").step("next");
    assertThat(at.stack()).containsExactly("top level @ a a.obl:6");
    at = at.step("next");
    assertThat(at.stack()).containsExactly("top level @ a a.obl:7");

    // A breakpoint on the way ends a step over, which then stops nowhere else.
    dap.breakAt("c.obl", 5);
    at.go("next");
    at = dap.stop("breakpoint");
    assertThat(at.top()).isEqualTo("twice @ c c.obl:5");
    at.resume();
    assertThat(dap.exitCode()).isZero();
    assertThat(dap.output()).contains("[a] noted 42\n[a] noted 4\n[a] noted 6\n[a] done\n");
  }

  @Test
  void stepsAndPausesOneThreadAmongOthersInTheSameCode() {
    sandbox.write("server.obl", ENGINE);
    sandbox.write(
        "client.obl",
        """
        let engine = net_importEngine("engine", "");
        let work = proc(who)
          engine(proc(arg)
            var turns = 0;
            loop
              turns := turns + 1;
            end
          end)
        end;
        fork(proc() work("other") end, 0);
        fork(proc() engine(proc(arg) pause(1000.0) end) end, 0);
        work("main");
        """);
    dap.breakAt("client.obl", 12);
    dap.launch("server.obl", "client.obl");
    Stopped main = dap.stop("breakpoint").step("stepIn").step("stepIn");
    assertThat(main.stack())
        .containsExactly(
            "proc @ server client.obl:4",
            "work @ client client.obl:3",
            "top level @ client client.obl:12");
    main = main.step("next").step("next");
    for (int turn = 0; turn < 5; turn++) {
      assertThat(main.locals(0)).contains("turns = " + turn);
      main = main.step("next");
    }

    int other = dap.thread("thread 3 (client)");
    dap.ask("pause", Map.of("threadId", other));
    Stopped paused = dap.stop("pause");
    assertThat(paused.thread).isEqualTo(other);
    assertThat(paused.top()).isEqualTo("proc @ server client.obl:6");
    assertThat(paused.locals(1)).containsExactly("who = \"other\"");

    int sleeper = dap.thread("thread 4 (client) waits at server for a pause");
    dap.ask("pause", Map.of("threadId", sleeper));
    assertThat(dap.stop("pause").stack())
        .containsExactly("proc @ server client.obl:11", "proc @ client client.obl:11");

    List<ProcessHandle> sites = dap.process.descendants().toList();
    dap.ask("disconnect", Map.of());
    assertThat(sites).hasSize(2).noneMatch(ProcessHandle::isAlive);
    assertThat(Await.result(dap.process.onExit()).exitValue()).isZero();
  }
}
