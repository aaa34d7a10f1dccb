package org.obliq.debug;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obliq.testkit.Await;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

class TerminalDebuggerIT {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  @BeforeEach
  void open() {
    DapFixture.startQuickly(sandbox);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void playsTheWalkThroughsOfTheGuideOnAPipe(int firstBlock) throws IOException {
    List<String> blocks =
        Pattern.compile("(?s)```\\w*\n(.*?)```")
            .matcher(Files.readString(Sandbox.CHECKOUT.resolve("docs/debugging.md")))
            .results()
            .skip(firstBlock)
            .map(block -> block.group(1))
            .toList();
    String[] command = blocks.get(2).lines().findFirst().orElseThrow().substring(8).split(" ");
    sandbox.write(command[command.length - 2], blocks.get(0));
    sandbox.write(command[command.length - 1], blocks.get(1));
    List<String> session = blocks.get(2).lines().skip(1).toList();
    String prompt = "(obliq) ";
    ObliqProcess debugger = sandbox.start(command);
    session.stream()
        .filter(line -> line.startsWith(prompt))
        .forEach(line -> debugger.send(line.substring(prompt.length()) + "\n"));
    ObliqProcess.Result result = debugger.finish();

    assertThat(result.err()).isEmpty();
    assertThat(result.status()).isZero();
    // A site's output comes down a pipe of its own, so it may be a little late.
    assertThat(result.out()).isNotEmpty();
    for (boolean ofSites : List.of(true, false)) {
      Predicate<String> wanted =
          line -> line.startsWith("[") == ofSites && !line.startsWith(prompt);
      assertThat(result.out().lines().filter(wanted))
          .containsExactlyElementsOf(session.stream().filter(wanted).toList());
    }
  }

  @Test
  void managesBreakpointsAndThreadsAndRunsAgain() {
    sandbox.write(
        "one.obl",
        """
        let square = proc(n)
          n * n
        end;
        for i = 1 to 5 do square(i) end;
        join(fork(proc() square(lex_int(rd_stdin)) end, 0));
        square("six");
        """);
    ObliqProcess.Result result =
        sandbox
            .start("debug", "one.obl")
            .send(
                """
        next
        brek 2
        break 99
        break none.obl:1
        break square if n > 1
        ignore 1 1
        tbreak 5
        run
        print n
        condition 1 n > 6
        continue
        input 7
        input
        continue
        info threads
        thread 1
        backtrace
        disable 1
        info breakpoints
        continue
        print n
        continue
        enable 1
        condition 1 n is 4
        run
        """)
            .finish();
    assertThat(result.out())
        .containsSubsequence(
            "Breakpoint 1 in square if n > 1.\n",
            "Thread 1 hit breakpoint 1 in square @ one (one.obl:2)\n2\t  n * n\n3\n",
            "Thread 1 hit breakpoint 2 in top level @ one (one.obl:5)\n",
            "Thread 2 hit breakpoint 1 in square @ one (one.obl:2)\n",
            "  1  main (one) waits at one to join thread 2 (one)\n* 2  thread 2 (one) is stopped at one\n",
            "#0  top level @ one (one.obl:5)\n",
            "0  on uncaught failures\n1  in square if n > 6, disabled, hit 1 time\n",
            "Thread 1 stopped in square @ one (one.obl:2): uncaught error: ",
            "\"six\"\n",
            "The program has ended with status 1.\n",
            "Thread 1 hit breakpoint 1 in square @ one (one.obl:2)\n");
    assertThat(result.err())
        .startsWith(
            """
        error: the program is not running; 'run' starts it
        error: there is no command 'brek'; did you mean 'break'?
        error: there is no code on this line or after it
        error: there is no file none.obl here, and no site has loaded one
        [one] one.obl:2:5: error:\
        """);
  }

  @Test
  void ctrlCOnATerminalPausesTheSitesAndDoesNotEndThem() {
    sandbox.write("spin.obl", "sys_printText(\"spinning\\n\");\nloop ok end;\n");
    tmux("new-session", "-d", "-x", "120", "-y", "40", Sandbox.launcher(), "debug", "spin.obl");
    try {
      awaitScreen("(obliq)");
      tmux("send-keys", "ru", "Tab", "Enter");
      awaitScreen("[spin] spinning");
      tmux("send-keys", "C-c");
      awaitScreen("Thread 1 paused in top level @ spin (spin.obl:2)");
      tmux("send-keys", "print 6 * 7", "Enter");
      awaitScreen("\n42\n");
    } finally {
      tmux("kill-server");
    }
  }

  private String tmux(String... arguments) {
    return sandbox
        .command(
            Stream.concat(Stream.of("tmux", "-S", "tmux.socket"), Stream.of(arguments)).toList())
        .finish()
        .out();
  }

  private void awaitScreen(String text) {
    Await.until(
        () -> text + " on\n" + tmux("capture-pane", "-p"),
        () -> tmux("capture-pane", "-p").contains(text));
  }

  @Test
  void staysWithItsThreadAndDisplaysAndRunsUntil() {
    sandbox.write(
        "two.obl",
        """
        var go = false, sum = 0;
        let other = fork(proc() loop if go then exit end; pause(0.01) end;
          sum
        end, 0);
        let name = rd_getLine(rd_stdin);
        for i = 1 to 9 do
          sum := sum + i
        end;
        go := true; join(other);
        ok;
        """);
    ObliqProcess.Result result =
        sandbox
            .start("debug", "two.obl")
            .send(
                """
        break 3
        tbreak 7
        break nothing
        run &
        input Ada
        continue
        display sum
        until
        print let greeting = "hello " & name
        undisplay 1
        next
        thread apply all bt
        print greeting
        continue
        continue
        """)
            .finish();
    assertThat(result.err()).isEmpty();
    assertThat(result.out())
        .containsSubsequence(
            "Breakpoint 3 in nothing, pending: no file loaded so far has",
            "(two.obl:7)",
            "1: sum = 0\n",
            "(two.obl:9)",
            "1: sum = 45\n",
            "Thread 2 has stopped at the site two.\n",
            "Thread 1 paused in top level @ two (two.obl:9): waits at two to join thread 2 (two), and only a stopped thread",
            "#0  top level @ two (two.obl:9)\n2  thread 2 (two) is stopped at two\n#0  proc @ two (two.obl:3)\n",
            "\"hello Ada\"\n",
            "Thread 2 hit breakpoint 1",
            "The program has ended.");
  }
}
