package org.obliq.debug;

import static org.assertj.core.api.Assertions.assertThat;
import static org.obliq.debug.DapClient.number;
import static org.obliq.debug.DapClient.text;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.obliq.testkit.Await;
import org.obliq.testkit.ObliqProcess;

class AttachIT extends DapFixture {
  private ObliqProcess serve(String name, String program, String... flags) {
    sandbox.write(name + ".obl", program + "\nsys_printText(\"ready\\n\");");
    ObliqProcess site =
        sandbox.start(
            Stream.concat(
                    Stream.concat(Stream.of("run"), Stream.of(flags)), Stream.of(name + ".obl"))
                .toArray(String[]::new));
    site.awaitOut("ready");
    return site;
  }

  /** The first site to export hosts the name server, at the sandbox's own port. */
  @Test
  void joinsTheSitesThatAThreadReachesAndLetsThemGo() throws IOException {
    ObliqProcess server =
        serve(
            "server",
            """
        net_export("server", "", {ask => meth(self, plain, back)
          plain.relay(back)
        end});
        """,
            "--debug");
    serve(
        "plain",
        "net_export(\"plain\", \"\", {secret => 1, relay => meth(self, back) back.answer() + 1 end});");
    sandbox.write(
        "client.obl",
        """
        let plain = net_import("plain", "");
        let back = {answer => meth(self)
          41
        end};
        sys_printText(fmt_int(net_import("server", "").ask(plain, back)) & "\\n");
        """);
    ObliqProcess client = sandbox.start("run", "--debug-wait", "client.obl");
    dap.breakAt("server.obl", 2);
    Files.delete(sandbox.folder.resolve("server.obl"));

    assertThat(dap.refusal("attach", Map.of("sites", List.of("nowhere")))).contains("HOST:PORT");
    assertThat(
            dap.refusal(
                "attach",
                Map.of(
                    "sites",
                    List.of(agentOf(client)),
                    "credentials",
                    sandbox.folder.resolve("other").toString())))
        .contains("secret");
    dap.attach(agentOf(client));
    Stopped at = dap.stop("breakpoint");
    assertThat(at.stack())
        .containsExactly("ask @ server server.obl:2", "top level @ client client.obl:5");
    JsonObject source = at.frames().get(0).getAsJsonObject("source");
    assertThat(source.has("path")).isFalse();
    assertThat(
            text(
                dap.ask("source", Map.of("sourceReference", number(source, "sourceReference"))),
                "content"))
        .contains("  plain.relay(back)\n");
    assertThat(at.variables(at.open(at.scope(0, "Locals"), "plain")))
        .contains("secret = <the site plain is not being debugged>");
    assertThat(sandbox.run("debug", "--attach", agentOf(server)).err())
        .contains("another debugger is attached");

    at = at.step("stepIn");
    assertThat(at.stack())
        .containsExactly(
            "answer @ client client.obl:3",
            "(no debugging) @ plain",
            "ask @ server server.obl:2",
            "top level @ client client.obl:5");
    at = at.step("stepOut");
    assertThat(at.locals(0)).contains("(returned) = 42");

    dap.ask("disconnect", Map.of());
    assertThat(client.finish().out()).isEqualTo("42\n");
    assertThat(server.process.isAlive()).isTrue();
  }

  @Test
  void findsAHotLoopAndItsCallerAndTypedSource() {
    ObliqProcess server = serve("server", ENGINE, "--debug");
    ObliqProcess client = sandbox.start("--debug");
    client.ask("let engine = net_importEngine(\"engine\", \"\");");
    client.send(
        "engine(proc(arg) var go = true; wr_putText(wr_stdout, \"looping\\n\");\nloop if not(go) then exit end end; \"out\" end);\n");
    Await.until("the loop", () -> (server.out() + client.out()).contains("looping"));

    dap.attach(agentOf(server));
    dap.ask("pause", Map.of("threadId", dap.thread("main (main)")));
    Stopped at = dap.stop("pause");
    assertThat(at.stack()).containsExactly("proc @ server <stdin>:4", "top level @ main <stdin>:3");
    int reference = number(at.frames().get(0).getAsJsonObject("source"), "sourceReference");
    assertThat(
            text(dap.ask("source", Map.of("sourceReference", reference)), "content")
                .lines()
                .toList()
                .get(3))
        .startsWith("loop if");
    at.assign(at.scope(0, "Locals"), "go", "false");
    at.resume();
    client.awaitOut("\"out\"");
    client.finish();
    dap.awaitOutput("The site main ended.");
    server.kill();
    dap.awaitOutput("The site server was lost.");
    dap.event("terminated");
  }
}
