package org.obliq.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obliq.testkit.Await;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

final class UpIT {
  private static final String PID =
      "sys_printText(fmt_int(java_call(jvm, java_callStatic(jvm, \"ProcessHandle\", \"current\", []), \"pid\", [])) & \"\\n\");";

  @RegisterExtension final Sandbox sandbox = new Sandbox();

  private static List<ProcessHandle> sites(ObliqProcess up) {
    return Pattern.compile("] (\\d+)\n")
        .matcher(up.out())
        .results()
        .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid.group(1))).stream())
        .toList();
  }

  @Test
  void theNextSiteStartsWhenOneBlocksAfterExporting() throws IOException {
    sandbox.write(
        "a/site.obl",
        "pause(0.3); net_export(\"a\", \"\", {v => 1}); wr_putText(wr_open(fileSys, \"log\"), \"kept\"); sys_printText(\"no line end\"); pause(1e9);");
    sandbox.write(
        "b/site.obl",
        "sys_print([net_import(\"a\", \"\").v, rd_getLine(rd_stdin), sys_getParam(1)], 2); wr_putText(wr_stderr, \"x\\ny\\n\");");
    assertThat(
            sandbox
                .start("up", "--arg", "given", "a/site.obl", "b/site.obl")
                .send("typed\n")
                .finish())
        .isEqualTo(
            new ObliqProcess.Result(
                0,
                "[site-2] [1, \"typed\", \"given\"]\n[site] no line end\n",
                "[site-2] x\n[site-2] y\n"));
    assertThat(Files.readString(sandbox.folder.resolve("log"))).isEqualTo("kept");
  }

  @Test
  void aSiteThatFailsStopsTheRest() {
    sandbox.write("first.obl", PID + "net_export(\"a\", \"\", {m => meth(s) 1/0 end});");
    sandbox.write("second.obl", "net_import(\"a\", \"\").m;");
    sandbox.write("third.obl", "sys_printText(\"never\");");
    ObliqProcess up = sandbox.start("up", "first.obl", "second.obl", "third.obl");
    ObliqProcess.Result result = up.finish();
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).matches("\\[first] \\d+\n");
    assertThat(result.err())
        .startsWith("[second] first.obl:1:")
        .contains("division by zero", "@ first\n", "@ second\n");
    assertThat(sites(up)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"TERM", "KILL"})
  void noSiteOutlivesIt(String signal) {
    sandbox.write("first.obl", PID + "net_export(\"a\", \"\", {});");
    sandbox.write("second.obl", PID + "loop end;");
    ObliqProcess up = sandbox.start("up", "first.obl", "second.obl");
    Await.until("both sites", () -> sites(up).size() == 2);
    List<ProcessHandle> sites = sites(up);
    try {
      up.signal(signal);
      // An orphan may linger as a zombie, which has no command any more.
      Await.until(
          "the sites to end",
          () ->
              sites.stream()
                  .noneMatch(site -> site.isAlive() && site.info().command().isPresent()));
    } finally {
      sites.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
