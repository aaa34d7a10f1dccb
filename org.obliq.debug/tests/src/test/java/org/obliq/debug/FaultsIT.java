package org.obliq.debug;

import static org.assertj.core.api.Assertions.assertThat;
import static org.obliq.debug.DapClient.text;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.obliq.runtime.platform.real.Carriers;

class FaultsIT extends DapFixture {
  @Test
  void aLongStopLosesNothingAndADeadSiteEndsNothing() {
    sandbox.write(
        "server.obl",
        """
        net_export("factory", "", {make => meth(self, back)
          let made = {n => 41};
          made
        end});
        """);
    sandbox.write(
        "client.obl",
        """
        let factory = net_import("factory", "");
        let mine = {n => 1};
        let first = factory.make(mine);
        let second = factory.make(mine);
        sys_printText(fmt_int(first.n + mine.n) & "\\n");
        try factory.make(mine) except net_failure =>
          sys_printText("lost\\n")
        end;
        """);
    dap.breakAt("server.obl", Map.of("line", 3, "hitCondition", ">= 2"));
    dap.breakAt("client.obl", 7);
    // The stop lasts longer than all of these.
    dap.start(
        "launch",
        Map.of(
            "programs",
            List.of("server.obl", "client.obl"),
            "flags",
            List.of("--limit=failure=3s", "--limit=lease=3s", "--limit=budget=3s")));
    Stopped at = dap.stop("breakpoint");
    Carriers.sleep(7000);
    assertThat(at.evaluate(0, "back.n + made.n")).isEqualTo("42");
    at.resume();
    dap.stop("breakpoint");
    dap.awaitOutput("[client] 42\n");

    dap.site("server").destroyForcibly();
    dap.awaitOutput("The site server ended with status 137.");
    dap.event("continued");
    at = dap.stop("breakpoint");
    assertThat(at.stack()).containsExactly("top level @ client client.obl:7");
    assertThat(
            dap.refusal(
                "variables",
                Map.of("variablesReference", at.open(at.scope(0, "Globals"), "first"))))
        .contains("net_failure");
    at.resume();
    assertThat(dap.exitCode()).isEqualTo(1);
    assertThat(dap.output()).contains("[client] lost\n");
  }

  @Test
  void stopsWhereADoubtfulHandlerLetsGoAndAtARunawayRecursion() {
    sandbox.write(
        "one.obl",
        """
        let other = proc() exception("other") end;
        let doubtful = proc()
          try
            raise(exception("mine"))
          except other() => ok end
        end;
        try join(fork(doubtful, 0)) else ok end;
        let rec forever = proc(n) 1 + forever(n + 1) end;
        join(fork(proc() forever(0) end, 0));
        """);
    dap.breakOn("uncaught");
    dap.launch("one.obl");
    Stopped at = dap.stop("exception");
    assertThat(at.stack()).containsExactly("doubtful @ one one.obl:4");
    at.resume();
    assertThat(text(dap.event("stopped"), "text"))
        .startsWith("uncaught error: the recursion is too deep");
  }

  @Test
  void runsWithoutDebuggingAndEndsWhenASiteCannotStart() {
    sandbox.write("first.obl", "sys_printText(\"first\\n\");\nlet = 1;");
    sandbox.write("second.obl", "sys_printText(\"second\\n\");");
    dap.breakAt("first.obl", 1);
    assertThat(text(dap.breakAt("first.obl", 1, 2).get(1), "message"))
        .startsWith("line 2 has a syntax error");
    dap.start("launch", Map.of("programs", List.of("first.obl", "second.obl"), "noDebug", true));
    assertThat(dap.exitCode()).isEqualTo(1);
    assertThat(dap.output())
        .contains(
            "[first] first\n",
            "[first] first.obl:2:5: error: ",
            "The site first ended with status 1.")
        .doesNotContain("second");
  }

  @Test
  void refusesBadRequestsAndLaunchesAsAsked() {
    sandbox.write(
        "sub/one.obl",
        """
        let rec down = proc(n) if n is 0 then
          0 else down(n - 1) end end;
        down(20000);
        sys_printText(sys_getParam(1) & " " & sys_getEnvVar("COLOUR") & " " & rd_getLine(rd_stdin));
        """);
    assertThat(dap.refusal("launch", Map.of())).contains("'program'");
    assertThat(dap.refusal("launch", Map.of("program", "missing.obl")))
        .isEqualTo("missing.obl does not exist");
    assertThat(dap.refusal("launch", Map.of("program", "sub/one.obl", "stopOnEntry", "yes")))
        .contains("true or false");
    assertThat(dap.refusal("continue", Map.of("threadId", 99))).isEqualTo("there is no thread 99");
    assertThat(dap.refusal("scopes", Map.of("frameId", 99))).contains("unknown");
    assertThat(text(dap.breakAt("missing.obl", 1).get(0), "verified")).isEqualTo("false");
    dap.breakAt("sub/one.obl", Map.of("line", 2, "column", 3));

    dap.start(
        "launch",
        Map.of(
            "program",
            "one.obl",
            "cwd",
            sandbox.folder.resolve("sub").toString(),
            "args",
            List.of("x y"),
            "env",
            Map.of("COLOUR", "red"),
            "input",
            "typed\n",
            "stopOnEntry",
            true));
    Stopped at = dap.stop("entry");
    assertThat(at.stack()).containsExactly("top level @ one one.obl:1");
    at.resume();
    dap.stop("breakpoint");
    JsonObject deep = dap.ask("stackTrace", Map.of("threadId", at.thread, "levels", 3));
    assertThat(text(deep, "totalFrames")).isEqualTo("20002");
    assertThat(deep.getAsJsonArray("stackFrames")).hasSize(3);
    at.resume();
    assertThat(dap.exitCode()).isZero();
    assertThat(dap.output()).contains("[one] x y red typed");
  }
}
