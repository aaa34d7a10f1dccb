package org.obliq.debug;

import static org.assertj.core.api.Assertions.assertThat;
import static org.obliq.debug.DapClient.list;
import static org.obliq.debug.DapClient.number;
import static org.obliq.debug.DapClient.text;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BreakpointsIT extends DapFixture {
  @Test
  void belongToSourceWhereverItRuns() throws IOException {
    sandbox.write("real folder/server.obl", ENGINE);
    sandbox.write(
        "real folder/work.obl",
        """
        let work = proc(n)
          (* Nothing here. *)

          let square = n * n;
          let a = "😀"; let b = 2; let c = 3;
          square
        end;
        """);
    sandbox.write(
        "real folder/client.obl",
        """
        load work;
        let engine = net_importEngine("engine", "");
        for i = 1 to 4 do
          work(i);
          engine(proc(arg) work(10 * i) end)
        end;
        let home = {get => meth(self)
          "moved"
        end};
        redirect home to engine(proc(arg) clone(home) end) end;
        home.get();
        let last = proc()
          ok end;
        last();
        """);
    Path link =
        Files.createSymbolicLink(
            sandbox.folder.resolve("a link"), sandbox.folder.resolve("real folder"));
    Map<String, ?> work = Map.of("path", link.resolve("work.obl").toUri().toString());

    List<JsonObject> set =
        dap.breakAt(
            work,
            Map.of("line", 2, "condition", "@server n > 10"),
            8,
            Map.of("line", 4, "condition", "n >"),
            Map.of("line", 4, "hitCondition", "often"));
    assertThat(set)
        .map(one -> text(one, "verified") + " " + text(one, "line"))
        .startsWith("true 4", "false ");
    assertThat(set.subList(1, 4))
        .allMatch(one -> text(one, "verified").equals("false"))
        .map(one -> text(one, "message"))
        .satisfiesExactly(
            m -> assertThat(m).contains("no code"),
            m -> assertThat(m).contains("in the condition"),
            m -> assertThat(m).contains("hit count"));
    assertThat(
            list(dap.ask("breakpointLocations", Map.of("source", work, "line", 5)), "breakpoints"))
        .map(one -> number(one, "column"))
        .containsExactly(3, 17, 28);
    dap.breakAt(
        "a link/client.obl",
        8,
        Map.of("line", 4, "logMessage", "turn {i} of {2 + 2}, {nothing}", "hitCondition", "% 2"));
    dap.ask("setFunctionBreakpoints", Map.of("breakpoints", List.of(Map.of("name", "last"))));
    dap.start(
        "launch", Map.of("programs", List.of("real folder/server.obl", "real folder/client.obl")));

    Stopped at = dap.stop("breakpoint");
    assertThat(at.event.getAsJsonArray("hitBreakpointIds")).containsExactly(set.get(0).get("id"));
    assertThat(at.stack())
        .containsExactly(
            "work @ server work.obl:4",
            "proc @ server client.obl:5",
            "top level @ client client.obl:5");
    assertThat(at.locals(0)).containsExactly("n = 20");
    assertThat(text(at.frames().get(0).getAsJsonObject("source"), "path"))
        .isEqualTo(link.resolve("work.obl").toString());

    // The hits at both sites count together: 20, 3, and then 30.
    dap.breakAt(work, Map.of("line", 5, "column", 20, "hitCondition", "3"));
    at.resume();
    at = dap.stop("breakpoint");
    assertThat(at.locals(0)).containsExactly("n = 30", "square = 900", "a = \"😀\"");
    assertThat(number(at.frames().get(0), "column")).isEqualTo(17);
    dap.ask("next", Map.of("threadId", at.thread, "granularity", "statement"));
    assertThat(number(dap.stop("step").frames().get(0), "column")).isEqualTo(28);

    dap.breakAt(work, Map.of("line", 6, "condition", "n"));
    at.resume();
    assertThat(dap.stop("breakpoint").top()).isEqualTo("work @ server work.obl:6");
    dap.awaitOutput(
        "The condition 'n' failed at server: a breakpoint's condition must be a boolean");
    dap.breakAt(work);
    at.resume();
    assertThat(dap.stop("breakpoint").stack())
        .containsExactly("get @ server client.obl:8", "top level @ client client.obl:11");
    at.resume();
    assertThat(dap.stop("breakpoint").top()).isEqualTo("last @ client client.obl:13");
    at.resume();
    assertThat(dap.exitCode()).isZero();
    assertThat(dap.output().lines().filter(line -> line.contains("turn")))
        .map(line -> line.replaceFirst("<.*nothing.*>", "<>"))
        .containsExactly("[client] turn 2 of 4, <>", "[client] turn 4 of 4, <>");
  }

  @Test
  void stopWhereAFailureHappens() {
    sandbox.write(
        "server.obl",
        """
        net_export("s", "", {
          refuse => meth(self, why)
            raise(exception(why))
          end,
          divide => meth(self, n)
            let hundred = 100;
            try hundred / n finally sys_printText("cleaned\\n") end
          end
        });
        """);
    sandbox.write(
        "client.obl",
        """
        let s = net_import("s", "");
        let busy = exception("busy");
        try s.refuse("busy") except busy => ok end;
        try s.divide(0) else ok end;
        try s.refuse("busy") except net_failure => ok, busy => ok end;
        try s.divide(0) else ok end;
        try s.refuse("gone") except busy => ok, net_failure => ok end;
        """);
    dap.breakOn("raised", "errors", "uncaught");
    dap.launch("server.obl", "client.obl");
    Stopped at = dap.stop("exception");
    assertThat(at.stack())
        .containsExactly("refuse @ server server.obl:3", "top level @ client client.obl:3");
    JsonObject info = dap.ask("exceptionInfo", Map.of("threadId", at.thread));
    assertThat(List.of(text(info, "exceptionId"), text(info, "breakMode")))
        .containsExactly("busy", "always");

    at.resume();
    at = dap.stop("exception");
    assertThat(at.top()).isEqualTo("divide @ server server.obl:7");
    assertThat(text(at.event, "text")).startsWith("error: ").contains("zero");
    assertThat(at.locals(0)).contains("n = 0", "hundred = 100");
    assertThat(dap.output()).doesNotContain("cleaned");

    // The handlers that trap the next two are at the other site.
    dap.breakOn("uncaught");
    at.resume();
    at = dap.stop("exception");
    assertThat(at.stack())
        .containsExactly("refuse @ server server.obl:3", "top level @ client client.obl:7");
    assertThat(at.locals(0)).contains("why = \"gone\"");
    assertThat(text(dap.ask("exceptionInfo", Map.of("threadId", at.thread)), "breakMode"))
        .isEqualTo("unhandled");
    at.resume();
    assertThat(dap.exitCode()).isEqualTo(1);
    assertThat(dap.output()).contains("[client] server.obl:3:5: uncaught exception: gone");
  }

  @Test
  void countAJavaExceptionAsCaughtByItsSuperclass() {
    sandbox.write(
        "server.obl",
        """
        net_export("numbers", "", {
          parse => meth(s) java_callStatic(jvm, "Long", "parseLong", ["x"]) end});
        """);
    sandbox.write(
        "client.obl",
        """
        let numbers = net_import("numbers", ""), unchecked = exception("java.lang.RuntimeException");
        try java_callStatic(jvm, "Long", "parseLong", ["x"]) except unchecked => ok end;
        try numbers.parse except unchecked => ok end;
        try numbers.parse except exception("java.io.IOException") => ok end;
        """);
    dap.breakOn("uncaught");
    dap.launch("server.obl", "client.obl");
    assertThat(dap.stop("exception").stack())
        .containsExactly("parse @ server server.obl:2", "top level @ client client.obl:4");
  }

  @Test
  void stopTheThreadThatWrites() {
    sandbox.write("server.obl", ENGINE + "net_export(\"box\", \"\", {content => 0, other => 0});");
    sandbox.write(
        "client.obl",
        """
        let engine = net_importEngine("engine", "");
        let box = net_import("box", "");
        var total = 0;
        box.other := 1;
        join(fork(proc() box.content := 7 end, 0));
        engine(proc(arg)
          total := 1;
          total := 2
        end);
        """);
    dap.breakAt("client.obl", 4);
    dap.launch("server.obl", "client.obl");
    Stopped main = dap.stop("breakpoint");
    int globals = main.scope(0, "Globals");
    JsonObject content =
        dap.ask(
            "dataBreakpointInfo",
            Map.of("variablesReference", main.open(globals, "box"), "name", "content"));
    JsonObject total =
        dap.ask("dataBreakpointInfo", Map.of("variablesReference", globals, "name", "total"));
    assertThat(text(content, "description")).isEqualTo("content @ server");
    assertThat(
            text(
                dap.ask("dataBreakpointInfo", Map.of("variablesReference", globals, "name", "box")),
                "dataId"))
        .isEmpty();
    dap.ask(
        "setDataBreakpoints",
        Map.of(
            "breakpoints",
            List.of(
                Map.of("dataId", text(content, "dataId")),
                Map.of("dataId", text(total, "dataId"), "condition", "value > 1"))));

    main.resume();
    Stopped writer = dap.stop("data breakpoint");
    assertThat(writer.thread).isNotEqualTo(main.thread);
    assertThat(text(writer.event, "text")).isEqualTo("content := 7 (was 0)");
    assertThat(writer.stack()).containsExactly("proc @ client client.obl:5");
    writer.resume();
    writer = dap.stop("data breakpoint");
    assertThat(writer.thread).isEqualTo(main.thread);
    assertThat(writer.stack())
        .containsExactly("proc @ server client.obl:8", "top level @ client client.obl:6");
    assertThat(writer.evaluate(0, "total")).isEqualTo("2 (var @ client)");
    writer.resume();
    assertThat(dap.exitCode()).isZero();
  }
}
