package org.obliq.runtime.net;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.obliq.testkit.Await;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

/** A visitor fills a site's heap, and lets go. */
final class FullHeapIT {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  @Test
  void theSiteKeepsItsNameAndItsBudgetOrElseEnds() {
    sandbox.nameServer("--limit=failure=2s");
    ObliqProcess client = sandbox.start("--limit=failure=2s");
    sandbox.environment.put("OBLIQ_JAVA_OPTS", "-Xmx24m");
    ObliqProcess server = sandbox.start("--limit=failure=2s", "--limit=budget=6s");
    server.ask("net_exportEngine(\"e\", \"\", ok);");
    client.ask(
        """
        try net_importEngine("e", "")(proc(arg)
          var kept = ok;
          foreach size in [100000, 3000, 100, 4] do
            try loop kept := {next => kept, pad => array_new(size, ok)} end else ok end
          end;
          pause(3.0); kept := ok
        end) else ok end;
        """);
    String spin =
        "try net_importEngine(\"e\", \"\")(proc(arg) loop end end) else sys_failure().message end;";
    Await.until(
        () -> "the budget, or the end of " + server,
        () -> !server.process.isAlive() || client.ask(spin).contains("has used up its 6000 ms"));
    if (!server.process.isAlive()) {
      assertThat(server.finish().status()).isEqualTo(1);
      assertThat(server.err()).contains("obliq: error:");
    }
    assertThat(server.err()).doesNotContain("Exception in thread");
  }
}
