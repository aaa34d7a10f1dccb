package org.obliq.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.obliq.testkit.ObliqProcess.Result;
import org.obliq.testkit.Sandbox;

/** {@code obliq} among other commands: programs that are no files, and output that nobody reads. */
final class PipelineIT {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  private Result shell(String line) {
    return sandbox
        .command(List.of("bash", "-o", "pipefail", "-c", line, Sandbox.launcher()))
        .finish();
  }

  @Test
  void codeOnTheCommandLineKeepsItsArgumentsAndInput() {
    String code = "sys_printLine([site_name, sys_getParam(1), rd_getLine(rd_stdin)]); 1";
    assertThat(sandbox.start("--name", "n", "-e", code, "--help").send("in\n").finish())
        .isEqualTo(new Result(0, "[\"n\", \"--help\", \"in\"]\n", ""));
    Result unfinished = sandbox.run("-e", "if true then 1");
    assertThat(unfinished.err()).startsWith("<-e>:1:15: error: ");
    assertThat(unfinished.status()).isEqualTo(1);
  }

  @Test
  void aProgramCanComeThroughAPipe() {
    Result piped =
        sandbox.start("run", "-", "a").send("sys_printLine(sys_getParam(1));\n1/0").finish();
    assertThat(piped.out()).isEqualTo("a\n");
    assertThat(piped.err()).startsWith("<stdin>:2:2: error: division by zero");
    assertThat(shell("\"$0\" <(echo 'sys_printLine(2);')")).isEqualTo(new Result(0, "2\n", ""));
  }

  @Test
  void aClosedPipeEndsASiteQuietlyAndInOrder() {
    sandbox.write(
        "dots.obl",
        """
        wr_putText(wr_open(fileSys, "log"), "flushed");
        loop sys_printText("."); sys_printFlush() end;
        """);
    assertThat(shell("\"$0\" dots.obl | head -c 3")).isEqualTo(new Result(141, "...", ""));
    assertThat(sandbox.folder.resolve("log")).hasContent("flushed");
    assertThat(shell("\"$0\" < <(yes '1;' 2>&-) | head -n 1"))
        .isEqualTo(new Result(141, "1\n", ""));
  }

  @Test
  void aClosedPipeThatAServerMeetsEndsAllSitesQuietly() {
    sandbox.write("s.obl", "net_export(\"o\", \"\", {say => meth(s) sys_printLine(1) end});");
    sandbox.write("c.obl", "let o = net_import(\"o\", \"\"); loop o.say end;");
    assertThat(shell("\"$0\" up s.obl c.obl | head -n 1"))
        .isEqualTo(new Result(141, "[s] 1\n", ""));
  }
}
