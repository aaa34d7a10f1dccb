package org.obliq.debug;

import static org.assertj.core.api.Assertions.assertThat;
import static org.obliq.debug.DapClient.text;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

class TraceIT {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  @Test
  void writesEveryHopOfEverySite() throws IOException {
    DapFixture.startQuickly(sandbox);
    sandbox.write("server.obl", DapFixture.ENGINE);
    sandbox.write(
        "client.obl",
        """
          let engine = net_importEngine("engine", "");
          var n = 0;
          try engine(proc(arg) n := 1; 1 / 0 end) else ok end;
          """);
    assertThat(sandbox.run("up", "--trace", "hops.json", "server.obl", "client.obl"))
        .isEqualTo(new ObliqProcess.Result(0, "", ""));
    List<JsonObject> events =
        JsonParser.parseString(Files.readString(sandbox.folder.resolve("hops.json")))
            .getAsJsonArray()
            .asList()
            .stream()
            .map(JsonElement::getAsJsonObject)
            .toList();
    Map<String, String> sites =
        events.stream()
            .filter(event -> text(event, "name").equals("process_name"))
            .collect(
                Collectors.toMap(
                    event -> text(event, "pid"),
                    event -> text(event.getAsJsonObject("args"), "name")));
    List<JsonObject> slices = phases(events, "[BE]");
    assertThat(slices)
        .map(
            slice ->
                sites.get(text(slice, "pid"))
                    + " "
                    + text(slice, "ph")
                    + " "
                    + text(slice, "name")
                    + " "
                    + slice.get("args"))
        .containsExactly(
            "client B run {\"to\":\"server\",\"at\":\"client.obl:3:5\"}",
            "server B run {\"from\":\"client\"}",
            "server B store {\"to\":\"client\",\"at\":\"client.obl:3:22\"}",
            "client B store {\"from\":\"server\"}",
            "client E store {\"outcome\":\"returned\"}",
            "server E store {\"outcome\":\"returned\"}",
            "server E run {\"outcome\":\"failed\"}",
            "client E run {\"outcome\":\"failed\"}");
    assertThat(slices).map(slice -> slice.get("ts").getAsLong()).isSorted().doesNotHaveDuplicates();
    assertThat(slices).map(slice -> text(slice, "tid")).containsOnly(text(slices.get(0), "tid"));
    assertThat(phases(events, "s"))
        .hasSize(2)
        .map(flow -> text(flow, "id"))
        .isEqualTo(phases(events, "f").stream().map(flow -> text(flow, "id")).toList());

    assertThat(sandbox.run("up", "--trace", "no/such/folder.json", "client.obl").err())
        .contains("cannot write the trace no/such/folder.json");
  }

  private static List<JsonObject> phases(List<JsonObject> events, String pattern) {
    return events.stream().filter(event -> text(event, "ph").matches(pattern)).toList();
  }

  @Test
  void aSiteWithoutTheFlagsLoadsNoClassOfTheDebugger() throws IOException {
    sandbox.environment.put(
        "OBLIQ_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Xlog:class+load:file=classes.log");
    sandbox.write(
        "site.obl",
        DapFixture.ENGINE + "net_importEngine(\"engine\", \"\")(proc(arg) arg end); quit;");
    assertThat(sandbox.run("run", "site.obl").status()).isZero();
    List<String> loaded = Files.readAllLines(sandbox.folder.resolve("classes.log"));
    assertThat(loaded)
        .filteredOn(line -> line.contains(" org.obliq.runtime.net.site.Network "))
        .isNotEmpty();
    assertThat(loaded)
        .filteredOn(line -> line.matches(".* (org.obliq.debug|org.eclipse.lsp4j).*"))
        .isEmpty();
  }
}
