package org.obliq.debug.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.Channel;
import org.obliq.debug.protocol.SessionProtocol;
import org.obliq.runtime.Site;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Connection;
import org.obliq.runtime.net.transport.Credentials;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.platform.real.WebSocketTransport;
import org.obliq.runtime.value.LocalCell;

/** The agent as docs/debug-protocol.md describes it, with the JSON written out. */
class AgentTest {
  @TempDir Path folder;

  private Site site;
  private Address address;

  @BeforeEach
  void start() throws IOException {
    Agent agent = new Agent();
    site =
        new Site(
            new SiteOptions()
                .name("a")
                .environment(Map.of("HOME", folder.toString()))
                .debugHook(agent.hook()));
    address =
        agent.listen(site, () -> Map.of("n", new LocalCell(3L)), new Address(Address.LOOPBACK, 0));
  }

  @AfterEach
  void end() {
    site.close();
  }

  private Connection dial(String credentials, String protocol, String session) throws IOException {
    return new WebSocketTransport(
            Credentials.load(folder.resolve(credentials), false), Duration.ofMinutes(1))
        .dial(address, protocol, Channel.quota(), session.getBytes(UTF_8))
        .connection();
  }

  private Connection dial(String session) throws IOException {
    return dial(".config/obliq", "obliq-debug.v1", session);
  }

  private static JsonObject ask(Connection agent, String method, String parameters)
      throws IOException {
    agent.send(
        UTF_8.encode(
            "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\""
                + method
                + "\",\"params\":"
                + parameters.replace('\'', '"')
                + "}"));
    return JsonParser.parseString(new String(agent.receive(), UTF_8)).getAsJsonObject();
  }

  @Test
  void demandsTheSecretAndItsOwnProtocol() {
    assertThatThrownBy(() -> dial("other", "obliq-debug.v1", "s"))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("secret");
    assertThatThrownBy(() -> dial(".config/obliq", "obliq-debug.v2", "s"))
        .isInstanceOf(Refusal.class);
  }

  @Test
  void takesOneDebuggerAtATime() throws IOException {
    try (Connection first = dial("one")) {
      assertThatThrownBy(() -> dial("two")).hasMessage("another debugger is attached to it");
      assertThatThrownBy(() -> dial("one")).hasMessage(AgentProtocol.ATTACHED_ALREADY);
      assertThat(ask(first, "site", "null").getAsJsonObject("result").get("name").getAsString())
          .isEqualTo("a");
    }
  }

  @Test
  void answersBadRequestsWithErrorsAndGoesOn() throws IOException {
    try (Connection agent = dial("s")) {
      assertThat(ask(agent, "nonsense", "{}").getAsJsonObject("error").get("code").getAsInt())
          .isEqualTo(-32601);
      assertThat(ask(agent, "configure", "{'triggers':[{'id':1,'kind':'nonsense'}]}").has("error"))
          .isTrue();
      assertThat(ask(agent, "configure", "{'triggers':[{'id':1,'kind':'line'}]}").toString())
          .contains("does not say where it is");
      assertThat(
              ask(agent, "variables", "{'holder':{'handle':7}}")
                  .getAsJsonObject("error")
                  .get("message")
                  .getAsString())
          .isEqualTo("that value is no longer at hand");

      assertThat(ask(agent, "configure", "{'triggers':[{'id':1,'kind':'uncaught'}]}").has("error"))
          .isFalse();
      JsonObject n =
          ask(agent, "variables", "{'holder':{'scope':'Globals'}}")
              .getAsJsonArray("result")
              .get(0)
              .getAsJsonObject();
      assertThat(
              Stream.of("name", "value", "type", "role", "writable")
                  .map(member -> n.get(member).getAsString()))
          .containsExactly("n", "3", "integer", "variable", "true");
    }
  }

  @Test
  void everyMethodIsInTheReference() throws IOException {
    String reference = Files.readString(Path.of("../docs/debug-protocol.md"));
    for (Class<?> side : List.of(AgentProtocol.class, SessionProtocol.class)) {
      assertThat(ServiceEndpoints.getSupportedMethods(side).keySet())
          .isNotEmpty()
          .allSatisfy(method -> assertThat(reference).contains("| `" + method + "` |"));
    }
  }
}
