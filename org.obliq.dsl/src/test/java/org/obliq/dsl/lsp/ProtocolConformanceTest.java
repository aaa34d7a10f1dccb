package org.obliq.dsl.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What LSP 3.17 asks of a server, with the JSON written out. */
@Timeout(120)
class ProtocolConformanceTest {
  @TempDir Path folder;
  private final List<JsonObject> heard = new ArrayList<>();
  private OutputStream toServer;
  private InputStream fromServer;
  private Thread server;

  @BeforeEach
  void start() throws IOException {
    Pipe in = Pipe.open();
    Pipe out = Pipe.open();
    toServer = Channels.newOutputStream(in.sink());
    fromServer = Channels.newInputStream(out.source());
    server =
        new Thread(
            () ->
                ObliqLanguageServer.serve(
                    Channels.newInputStream(in.source()), Channels.newOutputStream(out.sink())));
    server.start();
  }

  @AfterEach
  void stop() throws Exception {
    toServer.close();
    server.join();
  }

  private void raw(String body) throws IOException {
    byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
    toServer.write(
        ("Content-Length: " + bytes.length + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));
    toServer.write(bytes);
  }

  private void tell(String method, String params) throws IOException {
    raw(
        JsonParser.parseString("{jsonrpc: '2.0', method: '" + method + "', params: " + params + "}")
            .toString());
  }

  private JsonObject ask(String method, String params) throws IOException {
    raw(
        JsonParser.parseString(
                "{jsonrpc: '2.0', method: '" + method + "', params: " + params + ", id: 7}")
            .toString());
    return await("\"id\":7");
  }

  /** The first message not yet taken that has all these parts. */
  private JsonObject await(String... parts) throws IOException {
    for (int i = 0; ; i++) {
      if (i == heard.size()) {
        StringBuilder head = new StringBuilder();
        while (!head.toString().endsWith("\r\n\r\n")) {
          head.append((char) fromServer.read());
        }
        byte[] body =
            fromServer.readNBytes(Integer.parseInt(head.toString().replaceAll("\\D", "")));
        heard.add(
            JsonParser.parseString(new String(body, StandardCharsets.UTF_8)).getAsJsonObject());
      }
      if (Stream.of(parts).allMatch(heard.get(i).toString()::contains)) {
        return heard.remove(i);
      }
    }
  }

  private static int code(JsonObject answer) {
    return answer.getAsJsonObject("error").get("code").getAsInt();
  }

  private String uri(String name) {
    return folder.toUri() + name;
  }

  private void initialize(String capabilities) throws IOException {
    ask("initialize", "{rootUri: '" + uri("") + "', capabilities: " + capabilities + "}");
    tell("initialized", "{}");
  }

  private void open(String uri, String text) throws IOException {
    tell(
        "textDocument/didOpen",
        "{textDocument: {uri: '"
            + uri
            + "', languageId: obliq, version: 1, text: '"
            + text
            + "'}}");
  }

  private JsonObject at(String request, String file, int column, String more) throws IOException {
    return ask(
        "textDocument/" + request,
        "{textDocument: {uri: '"
            + uri(file)
            + "'}, position: {line: 0, character: "
            + column
            + "}"
            + more
            + "}");
  }

  @Test
  void namesWhatIsWrongWithARequest() throws IOException {
    assertThat(code(at("hover", "a.obl", 0, ""))).isEqualTo(-32002);
    initialize("{}");
    assertThat(code(ask("initialize", "{capabilities: {}}"))).isEqualTo(-32600);
    assertThat(code(at("typeDefinition", "a.obl", 0, ""))).isEqualTo(-32601);
    assertThat(code(ask("$/nothing", "{}"))).isEqualTo(-32601);
    assertThat(code(ask("textDocument/hover", "null"))).isEqualTo(-32602);
    assertThat(code(ask("textDocument/hover", "{}"))).isEqualTo(-32602);
    assertThat(code(ask("textDocument/hover", "{textDocument: 5}"))).isEqualTo(-32602);
    raw("{\"id\": ");
    assertThat(code(await("\"id\":null"))).isEqualTo(-32700);
    ask("shutdown", "null");
    assertThat(code(at("hover", "a.obl", 0, ""))).isEqualTo(-32600);
  }

  @Test
  void sendsABareClientOnlyWhatItKnows() throws IOException {
    Files.writeString(folder.resolve("M.obl"), "module M; end module;");
    initialize("{workspace: {applyEdit: true}}");
    open(uri("a.obl"), "let twice = proc(n) n end; twice(1); twicee; import M;");
    assertThat(at("hover", "a.obl", 5, "").toString()).contains("plaintext");
    assertThat(at("documentSymbol", "a.obl", 0, "").toString()).contains("location");
    assertThat(at("signatureHelp", "a.obl", 33, "").toString()).contains("[{\"label\":\"n\"}]");
    assertThat(at("rename", "a.obl", 52, ", newName: N").toString())
        .contains("cannot rename a file");
    JsonElement command =
        at(
                "codeAction",
                "a.obl",
                0,
                ", context: {diagnostics: []}, range: {start: {line: 0, character: 0}, end: {line: 1, character: 0}}")
            .getAsJsonArray("result")
            .get(0);
    raw(
        "{\"jsonrpc\": \"2.0\", \"id\": 8, \"method\": \"workspace/executeCommand\", \"params\": "
            + command
            + "}");
    assertThat(await("workspace/applyEdit").toString()).contains("\"newText\":\"twice\"");
  }

  @Test
  void findsAFileHoweverItsAddressIsSpelt() throws IOException {
    for (String name : List.of("[old] 100%", "a+b#")) {
      Files.writeString(Files.createDirectory(folder.resolve(name)).resolve("M.obl"), "let x = 1;");
    }
    initialize("{}");
    for (String uri :
        List.of(
            uri("[old] 100%/a.obl"), uri("a+b%23/a.obl").replace("file://", "FILE://localhost"))) {
      open(uri, "load M; x;");
      assertThat(await("publishDiagnostics", uri).toString()).contains("\"diagnostics\":[]");
    }
  }

  @Test
  void tellsOfTestsAsFilesChange() throws IOException {
    Path site = Files.writeString(folder.resolve("site.obl"), "test_case(\"no\", proc() end);");
    Path lib = Files.createDirectory(folder.resolve("lib"));
    Files.writeString(
        lib.resolve("a_test.obl"),
        "\ntest_explore(\"one\", [\"site.obl\"], {cut => [\"site\"]}, proc()\nend);");
    initialize("{experimental: {obliqTests: true}}");
    JsonElement expected =
        JsonParser.parseString(
            """
            {uri: '%s', tests: [{name: one, explored: true, sites: ['%s'], faults: {cut: [site]},
              range: {start: {line: 1, character: 0}, end: {line: 2, character: 4}}}]}"""
                .formatted(uri("lib/a_test.obl"), site));
    assertThat(await("obliq/testsChanged").get("params")).isEqualTo(expected);
    assertThat(ask("obliq/tests", "null").getAsJsonArray("result")).containsExactly(expected);

    open(uri("lib/a_test.obl"), "test_case(\"unsaved\", proc() end);");
    assertThat(await("obliq/testsChanged").toString()).contains("unsaved");
    tell("textDocument/didClose", "{textDocument: {uri: '" + uri("lib/a_test.obl") + "'}}");
    assertThat(await("obliq/testsChanged").get("params")).isEqualTo(expected);

    Files.move(lib, folder.resolve("moved"));
    tell("workspace/didChangeWatchedFiles", "{changes: [{uri: '" + uri("lib") + "', type: 3}]}");
    assertThat(await("obliq/testsChanged").toString())
        .contains("lib/a_test.obl")
        .doesNotContain("\"tests\"");
    assertThat(await("obliq/testsChanged").toString()).contains("moved/a_test.obl", "\"one\"");
  }

  @Test
  void tellsNoOtherClientOfTests() throws IOException {
    initialize("{}");
    open(uri("a_test.obl"), "test_case(\"one\", proc() end);");
    assertThat(at("documentSymbol", "a_test.obl", 0, "").toString()).contains("\"one\"");
    assertThat(heard.toString()).doesNotContain("obliq/testsChanged");
  }

  @Test
  void followsClosedFilesAndTheDisk() throws IOException {
    Path lib = Files.createDirectory(folder.resolve("lib"));
    Files.writeString(lib.resolve("server.obl"), "net_export(\"b\", \"\", {x => 1});");
    Files.writeString(folder.resolve("closed.obl"), "net_import(\"b\", \"\").y;");
    initialize(
        "{workspace: {didChangeWatchedFiles: {dynamicRegistration: true}, inlayHint: {refreshSupport: true},"
            + " workspaceEdit: {documentChanges: true, resourceOperations: [rename]}}}");
    assertThat(await("client/registerCapability").toString()).contains("\"**/*.obl\"", "\"**/*\"");
    await("closed.obl", "missing-field");
    open(uri("a.obl"), "load \"lib/server.obl\";");
    await("a.obl", "\"diagnostics\":[]");
    open(uri("lib/server.obl"), "net_export(\"b\", \"\", {y => 1});");
    await("closed.obl", "\"diagnostics\":[]");
    await("workspace/inlayHint/refresh");
    tell("textDocument/didClose", "{textDocument: {uri: '" + uri("lib/server.obl") + "'}}");
    Files.move(lib, folder.resolve("moved"));
    tell("workspace/didChangeWatchedFiles", "{changes: [{uri: '" + uri("lib") + "', type: 3}]}");
    await("a.obl", "module-not-found");
    open(uri("M.obl"), "module M; end module;");
    assertThat(at("rename", "M.obl", 7, ", newName: N").toString())
        .contains("\"version\":1", "\"kind\":\"rename\"", "/N.obl");
  }
}
