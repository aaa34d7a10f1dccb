package org.obliq.runtime.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.obliq.testkit.Await;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

/** Two machines, as two network namespaces that this test makes and joins with a cable. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "only Linux has network namespaces")
final class TwoMachinesIT {
  private static final String EAST = "10.99.0.1";
  private static final String WEST = "10.99.0.2";

  @RegisterExtension final Sandbox sandbox = new Sandbox();
  private long east;
  private long west;

  @BeforeEach
  void makeMachines() {
    sandbox.environment.put("PATH", System.getenv("PATH") + ":/usr/sbin:/sbin");
    String stay = "ip link set lo up && echo up && exec sleep 600";
    east =
        started(
            sandbox.command(
                List.of("unshare", "--user", "--map-root-user", "--net", "sh", "-c", stay)));
    west = started(on(east, "unshare", "--net", "sh", "-c", stay));
    shell(
        east,
        "ip link add east type veth peer name west netns "
            + west
            + " && ip address add "
            + EAST
            + "/24 dev east && ip link set east up");
    shell(west, "ip address add " + WEST + "/24 dev west && ip link set west up");
  }

  private static long started(ObliqProcess machine) {
    machine.awaitOut("up");
    return machine.process.pid();
  }

  private ObliqProcess on(long machine, String... command) {
    return sandbox.command(
        Stream.concat(
                Stream.of(
                    "nsenter",
                    "--target",
                    String.valueOf(machine),
                    "--user",
                    "--net",
                    "--preserve-credentials"),
                Stream.of(command))
            .toList());
  }

  private void shell(long machine, String script) {
    assertThat(on(machine, "sh", "-c", script).finish())
        .isEqualTo(new ObliqProcess.Result(0, "", ""));
  }

  private ObliqProcess site(long machine, String credentials) {
    return on(
        machine,
        Sandbox.launcher(),
        "--credentials",
        credentials,
        "--limit",
        "failure=4s",
        "--listen",
        "0.0.0.0",
        "--advertise",
        machine == east ? EAST : WEST);
  }

  private void assertRefused(String credentials, String reason) {
    assertThat(
            site(west, credentials)
                .send("net_import(\"engine\", \"" + EAST + "\");\n")
                .finish()
                .err())
        .contains("net_failure", reason);
  }

  @Test
  void sitesTalkOverTlsSurviveAPartitionAndRefuseStrangers() throws IOException {
    assertThat(sandbox.run("keygen", "ours").status()).isZero();
    assertThat(sandbox.run("keygen", "ours").err()).contains("exists already");
    ObliqProcess server = site(east, "ours");
    ObliqProcess client = site(west, "ours");
    server.ask(
        "let gate = {serialized, v => 1}; var calls = 0; net_exportEngine(\"engine\", \"\", {hold => meth(s, p) calls := calls + 1; gate.v := meth(g) gate.v := 1; p() end; gate.v end});");
    assertThat(
            client.ask(
                "let there = net_importEngine(\"engine\", \""
                    + EAST
                    + "\"); var x = 1; there(proc(a) x := x + 1; sys_address end); x;"))
        .endsWith("\"" + EAST + "\"\n2");

    client.ask(
        "let call = fork(proc() try there(proc(a) a.hold(proc() thread_alertPause(1e9) end) end) except net_failure => \"cut off\" end end, 0);");
    Await.until("the call to arrive", () -> server.ask("calls;").equals("1"));
    shell(
        east,
        "nft 'add table inet cut; add chain inet cut in {type filter hook input priority 0;}; add rule inet cut in iifname east drop'");
    assertThat(client.ask("join(call);")).isEqualTo("\"cut off\"");
    assertThat(server.ask("gate.v;")).as("the mutex is released").isEqualTo("1");
    shell(east, "nft delete table inet cut");
    assertThat(client.ask("there(proc(a) x end);")).as("%s", client).isEqualTo("2");

    assertThat(sandbox.run("keygen", "theirs").status()).isZero();
    Path ours = sandbox.folder.resolve("ours");
    Path theirs = sandbox.folder.resolve("theirs");
    Path mixed = Files.createDirectory(sandbox.folder.resolve("mixed"));
    Files.copy(
        ours.resolve("tls.p12"), mixed.resolve("tls.p12"), StandardCopyOption.COPY_ATTRIBUTES);
    Files.copy(
        ours.resolve("secret"),
        theirs.resolve("secret"),
        StandardCopyOption.COPY_ATTRIBUTES,
        StandardCopyOption.REPLACE_EXISTING);
    assertRefused("mixed", "do not share the same secret");
    assertRefused("theirs", "do not have the same key");
    assertRefused("keyless", "off loopback TLS is required");
  }

  @Test
  void plainTextNeedsAFlagAtBothEnds() {
    ObliqProcess server =
        on(east, Sandbox.launcher(), "--insecure", "--listen", "0.0.0.0", "--advertise", EAST);
    server.ask("net_export(\"o\", \"\", {v => 1});");
    String phrase = "net_import(\"o\", \"" + EAST + "\").v;\n";
    assertThat(on(west, Sandbox.launcher()).send(phrase).finish().err())
        .contains("off loopback TLS is required");
    assertThat(on(west, Sandbox.launcher(), "--insecure").send(phrase).finish().out())
        .isEqualTo("1\n");
  }
}
