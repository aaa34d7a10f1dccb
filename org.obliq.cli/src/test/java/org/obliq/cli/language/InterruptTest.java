package org.obliq.cli.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obliq.cli.support.Await;
import org.obliq.cli.support.Cluster;
import org.obliq.cli.support.TestSite;
import org.obliq.runtime.thread.Carriers;
import org.obliq.runtime.value.LocalCell;

/** What Ctrl-C does: nothing traps it, it runs finally clauses, and the site goes on. */
final class InterruptTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "loop end",
        "loop try loop end else end end",
        "pause(1e9)",
        "lock m do wait(m, condition()) end",
        "join(fork(proc() pause(1e9) end, 0))",
        "seq_fold(seq_from(0), 0, proc(a, b) a end)",
        "regex_matches(\"(.*a){30}b\", text_new(60, 'a'))",
        "loop try try loop end finally 1/0 end else end end",
        "far(proc(a) loop end end)",
        "far(proc(a) loop try spin.go else end end end)",
        "loop try far(proc(a) pause(1e9) end) else end end"
      })
  void endsThePhrase(String endless) {
    try (Cluster cluster = new Cluster(folder)) {
      cluster.site("far").value("net_exportEngine(\"far\", \"\", ok);");
      TestSite main = cluster.site("main");
      main.value(
          "var stage = 0; let m = mutex(), far = net_importEngine(\"far\", \"\"), spin = {go => meth(s) loop end end};");
      LocalCell stage = (LocalCell) main.topLevel.bindings().get("stage");
      CompletableFuture<String> running =
          main.begin("try stage := 1; " + endless + " finally stage := 2 end;");
      Await.until("the phrase to start", () -> stage.get(main.thread).equals(1L));
      Carriers.sleep(100);
      main.thread.abort("interrupted");
      assertThat(Await.result(running)).contains("error: interrupted");
      assertThat(main.ask("[stage, lock m do far(proc(a) 3 end) end];")).isEqualTo("[2, 3]");
    }
  }
}
