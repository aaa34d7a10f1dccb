package org.obliq.runtime.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obliq.runtime.platform.real.Carriers;
import org.obliq.runtime.value.LocalCell;
import org.obliq.testkit.Await;
import org.obliq.testkit.Cluster;
import org.obliq.testkit.TestSite;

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
        "regex_matches(\"(((((^){1000}){1000}){1000}){1000}){1000}x\", \"\")",
        "regex_matches(\"((((((?<!a)b{0}){1000}){1000}){1000}){1000}){1000}x\", \"\")",
        "regex_find(text_replaceAll(\"a\", \"(|)\", text_new(60, 'a')) & \"(?!)\", \"\")",
        "regex_split(text_replaceAll(\"a\", \"^?\", text_new(60, 'a')) & \"(?!)\", \"\")",
        "regex_find(text_new(2000000, 'a') & \"b\", text_new(4000000, 'a'))",
        "loop text_findFirst(text_new(2000000, 'a') & \"b\", text_new(8000000, 'a'), 0) end",
        "loop text_findLast(\"b\" & text_new(2000000, 'a'), text_new(8000000, 'a'), 8000000) end",
        "loop text_replaceAll(text_new(2000000, 'a') & \"b\", \"\", text_new(8000000, 'a')) end",
        "text_explode(text_new(8000000, 'b'), text_new(8000000, 'a'))",
        "lex_scan(rd_new(text_new(8000000, 'a')), text_new(8000000, 'b') & \"a\")",
        "wr_putText(process_in(sleeper), text_new(1000000, 'a'))",
        "rd_open(fileSys, \"fifo\")",
        "wr_open(fileSys, \"fifo\")",
        "net_awaitLoss(far)",
        "thread_within(1e9, proc() loop end end)",
        "thread_within(1e9, proc() far(proc(a) pause(1e9) end) end)",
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
      main.value(
          "process_complete(process_new(processor, [\"mkfifo\", \"fifo\"], true)); let sleeper = process_new(processor, [\"sh\", \"-c\", \"while [ -p fifo ]; do sleep 1; done\"], true);");
      LocalCell stage = (LocalCell) main.topLevel.bindings().get("stage");
      CompletableFuture<String> running =
          main.begin("try stage := 1; " + endless + " finally stage := 2 end;");
      Await.until("the phrase to start", () -> stage.get(main.thread).equals(1L));
      // Time to get into the operation. An interrupt that comes sooner must work just as well.
      Carriers.sleep(200);
      main.thread.abort("interrupted");
      assertThat(Await.result(running)).contains("error: interrupted");
      assertThat(main.ask("[stage, lock m do far(proc(a) 3 end) end];")).isEqualTo("[2, 3]");
    }
  }
}
