package org.obliq.runtime.net;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.obliq.testkit.Await;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

final class NamesIT {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  private static void awaitName(ObliqProcess site, String name, String answer) {
    Await.until(
        name + " to give " + answer,
        () ->
            site.ask("try net_import(\"" + name + "\", \"\").v except net_failure => 0 end;")
                .equals(answer));
  }

  @Test
  void theFirstExporterHostsTheServerAndAnotherTakesOver() {
    ObliqProcess first = sandbox.start();
    ObliqProcess second = sandbox.start();
    ObliqProcess client = sandbox.start();
    client.ask("net_import(\"first\", \"\");");
    client.awaitErr("the name server of this machine: nothing listens there");
    first.ask("net_export(\"first\", \"\", {v => 1});");
    second.ask("net_export(\"second\", \"\", {v => 2});");
    awaitName(client, "first", "1");
    first.kill();
    awaitName(client, "second", "2");
    awaitName(client, "first", "0");
  }

  @Test
  void sitesRegisterAgainAfterARestartAndNamesVanishWithThem() {
    String address = "[::1]:" + Sandbox.freePort();
    ObliqProcess server = sandbox.nameServer("--listen", address);
    ObliqProcess site = sandbox.start("--name", "shop", "--listen", "::1");
    ObliqProcess client =
        sandbox.start("--name", "buyer", "--listen", "localhost", "--advertise", "127.0.0.1");
    site.ask(
        "net_export(\"till\", \"" + address + "\", {v => 1, wait => meth(s) pause(1e9) end});");
    server.kill();
    sandbox.nameServer("--listen", address);
    awaitName(client, "till", "1");
    client.ask("fork(proc() net_import(\"till\", \"\").wait end, 0);");
    Await.until(
        "the call to arrive",
        () -> sandbox.run("status").out().contains("thread from buyer: waits for a pause"));
    assertThat(sandbox.run("status", address).out())
        .contains(
            "1 name\n  \"till\" from shop at [::1]:",
            ": 1 export\n  peer buyer at 127.0.0.1:",
            "holds 1 of the exports",
            "thread 1: is at shop");
    site.kill();
    Await.until("the name to vanish", () -> sandbox.run("status").out().startsWith("0 names"));
  }

  @Test
  void aBusyPortAndAnAbsentServerAreExplained() {
    sandbox.nameServer();
    assertThat(sandbox.run("nameserver").err())
        .startsWith("obliq: error: cannot listen at 127.0.0.1:");
    ObliqProcess.Result status = sandbox.run("status", "127.0.0.1:" + Sandbox.freePort());
    assertThat(status.status()).isEqualTo(1);
    assertThat(status.err())
        .startsWith("obliq: error: the name server at")
        .contains("nothing listens there");
  }
}
