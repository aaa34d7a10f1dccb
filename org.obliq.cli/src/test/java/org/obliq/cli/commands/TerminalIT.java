package org.obliq.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.obliq.testkit.Await;
import org.obliq.testkit.Sandbox;

/** The top level on a real terminal, under tmux. */
final class TerminalIT {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  private String tmux(String... arguments) {
    return sandbox
        .command(
            Stream.concat(Stream.of("tmux", "-u", "-S", "tmux.socket"), Stream.of(arguments))
                .toList())
        .finish()
        .out();
  }

  private void awaitEnd(String end) {
    Await.until(
        () -> "'" + end + "' at the end of\n" + tmux("capture-pane", "-p"),
        () -> tmux("capture-pane", "-p").strip().endsWith(end));
  }

  @BeforeEach
  void startTopLevel() {
    tmux(
        "new-session",
        "-d",
        "-x",
        "100",
        "-y",
        "50",
        "sh",
        "-c",
        "trap : INT; \"$0\"; echo status $?; cat",
        Sandbox.launcher());
    awaitEnd("to leave.\n-");
  }

  @AfterEach
  void endTerminal() {
    tmux("kill-server");
  }

  private void type(String line, String answer) {
    tmux("send-keys", line + " ", "Enter");
    awaitEnd(answer);
  }

  @Test
  void promptsCompletesRemembersAndCanBeInterrupted() {
    tmux("send-keys", "let shape = {corners =>", "Enter");
    awaitEnd("- let shape = {corners =>");
    tmux("send-keys", "4}; ", "Enter");
    awaitEnd("  4};\nlet shape = {corners=> ... }\n-");
    tmux("send-keys", "text_len", "Tab", "(\"é\\n\") + sha", "Tab", ".c", "Tab", "; ", "Enter");
    awaitEnd("- text_length(\"é\\n\") + shape.corners;\n6\n-");
    tmux("send-keys", "Up", "Home", "1 + ", "Enter");
    awaitEnd("\n7\n-");
    tmux("send-keys", "(sys_printText(\"spinning\\n\"); loop end); ", "Enter");
    awaitEnd("\nspinning");
    tmux("send-keys", "C-c");
    awaitEnd("^\n-");
    assertThat(tmux("capture-pane", "-p")).contains("error: interrupted");
    // Often, since a Ctrl-C that also cancels the next line does so only now and then.
    for (int round = 0; round < 30; round++) {
      tmux("send-keys", "(unfinished", "C-c");
      awaitEnd("unfinished\n-");
      tmux("send-keys", "shape.corners + " + round + "; ", "Enter");
      awaitEnd("unfinished\n- shape.corners + " + round + ";\n" + (4 + round) + "\n-");
    }
    tmux("send-keys", "C-d");
    awaitEnd("status 0");
    assertThat(sandbox.folder.resolve(".obliq_history")).content(UTF_8).contains("shape.corners");
  }

  @Test
  void recallsWholePhrasesAndCompletesPaths() {
    sandbox.write("my lib/two-part.obl", "let loaded = 8;");
    sandbox.write("Shapes.obl", "let sides = 4;");
    type("(20 +", "- (20 +");
    type("22);", "  22);\n42\n-");
    tmux("send-keys", "Up", "Enter");
    awaitEnd("42\n- (20 +\n  22);\n42\n-");
    tmux("send-keys", "load \"my", "Tab", "tw", "Tab", "\"; ", "Enter");
    awaitEnd("- load \"my lib/two-part.obl\";\nlet loaded = 8\n-");
    tmux("send-keys", "load Sha", "Tab", "; ", "Enter");
    awaitEnd("- load Shapes;\nlet sides = 4\n-");
  }

  @Test
  void aReadThatTheProgramGaveUpTakesNoLine() {
    type("(sys_printText(\"name?\"); rd_getLine(rd_stdin));", "\nname?");
    tmux("send-keys", "C-c");
    awaitEnd("^\n-");
    type("40 + 2;", "\n42\n-");
    type("rd_charsReady(rd_stdin);", "\n0\n-");
    type("40 + 3;", "\n43\n-");
    type(
        "(rd_charsReady(rd_stdin); sys_printText(\"busy\"); loop pause(0.01); if file_exists(fileSys, \"go\") then exit end end);",
        "\nbusy");
    type("40 + 4;", "busy40 + 4;");
    sandbox.write("go", "");
    awaitEnd("\n44\n-");
    type("(sys_printText(\"name?\"); rd_getLine(rd_stdin));", "\nname?");
    type("é", "\n\"é \"\n-");
    type("(sys_printText(\"more?\"); rd_eof(rd_stdin));", "\nmore?");
    tmux("send-keys", "C-d");
    awaitEnd("true\n-");
  }
}
