package org.obliq.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

/** Files as people save them, and as programs generate them. */
final class SourceFilesIT {
  private static final String PROGRAM =
      "(* café\f*)\nlet t = \"déjà\nvu\";\f\nsys_printText(t & fmt_int(text_length(t)) & \"\\n\");";

  @RegisterExtension final Sandbox sandbox = new Sandbox();

  @Test
  void everyEncodingAndLineEndMeansTheSameInAnyLocale() {
    StringBuilder loads = new StringBuilder();
    int files = 0;
    for (String encoding :
        List.of(
            "UTF-8",
            "+UTF-8",
            "+UTF-16LE",
            "+UTF-16BE",
            "UTF-16LE",
            "UTF-16BE",
            "+UTF-32LE",
            "ISO-8859-1",
            "windows-1252")) {
      for (String end : List.of("\n", "\r\n", "\r")) {
        String text = (encoding.startsWith("+") ? "\uFEFF" : "") + PROGRAM.replace("\n", end);
        sandbox.write(
            "a folder/" + ++files + ".obl",
            text.getBytes(Charset.forName(encoding.replace("+", ""))));
        loads.append("load \"").append(files).append(".obl\";\n");
      }
    }
    sandbox.write("a folder/main.obl", loads.toString());
    sandbox.environment.put("LC_ALL", "C");
    // The shell makes the accented name, so that this test does not depend on its own locale.
    String renameAndRun =
        "name=$(printf 'a folder/\\303\\251.obl'); mv 'a folder/main.obl' \"$name\"; exec \"$0\" run \"$name\"";
    assertThat(sandbox.command(List.of("sh", "-c", renameAndRun, Sandbox.launcher())).finish())
        .isEqualTo(new ObliqProcess.Result(0, "déjà\nvu7\n".repeat(files), ""));
  }

  @Test
  void aWordProcessorsCharactersAreNamed() {
    String err = sandbox.start().send("let a = “x”;\nlet b =\u00A01;\n").finish().err();
    assertThat(err)
        .containsIgnoringCase("quot")
        .contains("U+201C")
        .containsIgnoringCase("no-break space");
  }

  @Test
  void hugeProgramsRun() {
    sandbox.write(
        "huge.obl",
        "var n = 0;\n"
            + "n := n + 1;\n".repeat(100_000)
            + "let a = ["
            + "1, ".repeat(50_000)
            + "];\n"
            + "let chain = proc() "
            + "\"x\" & ".repeat(5_000)
            + "\"\" end;\nnet_exportEngine(\"e\", \"\", ok);\n"
            + "let w = wr_new(); pickle_write(w, chain); sys_print([n, #(a), text_length(pickle_read(rd_new(wr_toText(w)))())], 2); quit;");
    assertThat(sandbox.run("run", "huge.obl"))
        .isEqualTo(new ObliqProcess.Result(0, "[100000, 50000, 5000]", ""));
  }

  @Test
  void aHugePhraseOnAPipeRuns() {
    assertThat(sandbox.start().ask("(var n = 0;\n" + "n := n + 1;\n".repeat(30_000) + "n);"))
        .isEqualTo("30000");
  }

  @Test
  void nestingPastTheLimitIsRefused() {
    sandbox.write("deep.obl", "(".repeat(200_000) + "1" + ")".repeat(200_000) + ";");
    ObliqProcess.Result result = sandbox.run("run", "deep.obl");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).startsWith("deep.obl:1:").contains("nest").hasSizeLessThan(1000);
  }
}
