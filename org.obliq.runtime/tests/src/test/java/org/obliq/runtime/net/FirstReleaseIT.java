package org.obliq.runtime.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

/** Sites, name servers and checkpoints of the first release, against today's. */
@EnabledIfSystemProperty(
    named = "obliq.firstRelease",
    matches = ".+",
    disabledReason = "this clone lacks the commit that scripts/first-release builds")
final class FirstReleaseIT {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  private ObliqProcess start(boolean old, String... arguments) {
    String launcher = old ? System.getProperty("obliq.firstRelease") : Sandbox.launcher();
    return sandbox.command(Stream.concat(Stream.of(launcher), Stream.of(arguments)).toList());
  }

  @ParameterizedTest
  @CsvSource({"true, false, true", "false, true, false", "true, true, false", "false, false, true"})
  void theyTalkInBothDirections(boolean oldNames, boolean oldServer, boolean oldClient) {
    start(oldNames, "nameserver").awaitOut("listens");
    ObliqProcess server = start(oldServer, "--name=server");
    ObliqProcess client = start(oldClient, "--name=client");
    server.ask(
        """
        let m = mutex(); var kept = ok;
        net_exportEngine("engine", "", [1, 2]);
        net_export("o", "", {protected, serialized, n => 0, keep => meth(s, o) kept := o end,
          grab => meth(s) thread_acquire(m) end, drop => meth(s) thread_release(m) end,
          lend => meth(s, e) e(proc(a) s.n := s.n + 1; s.n end) end, again => meth(s, other) other.poke(s) end,
          go => meth(s, e) mobile_move(s, e); s.n := s.n + 1 end});
        """);
    client.ask(
        "let o = net_import(\"o\", \"\"), e = net_importEngine(\"engine\", \"\"); var x = 1;");
    assertThat(
            client.ask(
                "[e(proc(a) x := x + a[1]; site_name end), x, o.lend(mobile_here()), (o.grab; o.drop)];"))
        .isEqualTo("[\"server\", 3, 1, ok]");
    assertThat(
            client.ask(
                "try e(proc(a) raise(exception(\"e\")) end) except exception(\"e\") => 1 end;"))
        .isEqualTo("1");
    assertThat(client.ask("try o.again({poke => meth(me, s) s.n end}) else \"deadlock\" end;"))
        .isEqualTo("\"deadlock\"");
    assertThat(
            client.ask(
                "(let t = fork(proc() try e(proc(a) x := 0; thread_alertPause(1e9) end) except thread_alerted => 2 end end, 0); loop if x is 0 then exit end end; thread_alert(t); join(t));"))
        .isEqualTo("2");
    client.ask("o.keep({v => site_name});");
    assertThat(server.ask("kept.v;")).isEqualTo("\"client\"");
    ObliqProcess newer = oldServer ? client : server;
    assertThat(newer.ask("[net_claim(\"o\", \"\", {}), net_claim(\"free\", \"\", {})];"))
        .isEqualTo("[false, true]");
    for (boolean old : new boolean[] {true, false}) {
      assertThat(start(old, "status").finish().out()).contains("site server at", "site client at");
    }
    assertThat(
            client.ask(
                "(mobile_move({}, e); let p = {n => 4}; mobile_move(p, e); p.n := p.n + 1; [p.n, mobile_locate(p)]);"))
        .isEqualTo("[5, \"server\"]");
    server.ask(
        "let traveller = net_export(\"traveller\", \"\", {serialized, n => 0, go => meth(s, e) mobile_move(s, e); s.n := 7 end});");
    assertThat(
            client.ask(
                "(let t = net_import(\"traveller\", \"\"); t.go(mobile_here()); [t.n, mobile_locate(t)]);"))
        .isEqualTo("[7, \"client\"]");
    assertThat(server.err() + client.err()).isEmpty();
  }

  @Test
  void eachOpensTheOthersCheckpointAndHonoursItsLock() {
    String open =
        "try let o = stable_open(fileSys, \"c\", proc() {n => 0} end); o.n := o.n + 1; stable_checkpoint(o); o.n except stable_failure => 0 end;";
    for (int round = 1; round <= 3; round++) {
      ObliqProcess holder = start(round % 2 == 1);
      assertThat(holder.ask(open)).isEqualTo(String.valueOf(round));
      assertThat(start(round % 2 == 0).ask(open)).isEqualTo("0");
      holder.kill();
    }
  }
}
