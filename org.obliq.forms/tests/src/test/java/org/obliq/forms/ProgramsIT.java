package org.obliq.forms;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.obliq.runtime.code.Literals;
import org.obliq.testkit.Await;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

/** Whole programs with windows, as processes. */
final class ProgramsIT {
  private static final Path GAME = Sandbox.CHECKOUT.resolve("examples/windows/tic-tac-toe");
  private static final int FIREBRICK = 0xb22222;
  private static final int ROYAL_BLUE = 0x4169e1;

  @RegisterExtension final Sandbox sandbox = new Sandbox();

  @BeforeEach
  void start() {
    sandbox.environment.put("OBLIQ_JAVA_OPTS", "-Xlog:class+load:file=classes-%p.log");
  }

  private List<String> classesOf(ObliqProcess process, String pattern) throws IOException {
    return Files.readAllLines(sandbox.folder.resolve("classes-" + process.process.pid() + ".log"))
        .stream()
        .map(line -> line.replaceFirst(".*\\] (\\S+).*", "$1"))
        .filter(name -> name.matches(pattern))
        .toList();
  }

  @Test
  void anAttachedProcedureStopsAtABreakpoint() {
    Desktop desktop = new Desktop(sandbox);
    sandbox.write(
        "button.obl",
        """
        let form = form_new("(Shape (Width 200) (Height 100) (Button %go \\"Go\\"))");
        form_attach(form, "go", proc(clicked)
          sys_printText("went\\n");
          form_hide(clicked)
        end);
        form_showAt(form, "", "Stoppable");
        """);
    ObliqProcess debugger = sandbox.start("debug", "button.obl").send("break button.obl:3\nrun\n");
    desktop.click(Desktop.inside(desktop.bounds(desktop.awaitWindow("Stoppable")), 0.5, 0.5));
    debugger.send("backtrace\n").awaitOut("@ button");
    assertThat(debugger.out()).doesNotContain("[button] went");
    debugger.send("continue\n").awaitOut("[button] went");
    assertThat(debugger.finish().status()).isZero();
  }

  @Test
  void twoPlayersGetTheGameFromAServerThatNeverTouchesAwt() throws IOException {
    Desktop desktop = new Desktop(sandbox);
    ObliqProcess server = sandbox.start();
    server.ask("load " + Literals.text(GAME.resolve("server.obl").toString()) + ";");
    server.ask(
        "let view = {graphvbt => graph_new(), rectsvbt => rects_new()}; graph_newVertex(view.graphvbt);"
            + " zeus_animate(view.graphvbt, 0.0, 0.01); graph_save(view.graphvbt, fileSys, \"g.svg\");");
    assertThat(sandbox.folder.resolve("g.svg")).isNotEmptyFile();
    server.ask(
        "help; help form; form_nothing; color_named(\"red\"); form_getText(form_new(description), \"status\", \"\");");
    List<ObliqProcess> players = new ArrayList<>();
    List<String> windows = new ArrayList<>();
    for (String title : List.of("Player X", "Player O")) {
      players.add(
          sandbox.start("run", "--allow", "windows", GAME.resolve("player.obl").toString()));
      String window = desktop.awaitWindow(title);
      desktop.act("windowmove --sync " + window + " " + (400 + 300 * windows.size()) + " 20");
      windows.add(window);
    }
    List<Rectangle> boards = windows.stream().map(desktop::bounds).toList();
    int[] squares = {4, 1, 0, 8, 6, 2, 3};
    for (int move = 0; move < squares.length; move++) {
      int row = squares[move] / 3;
      desktop.click(
          Desktop.inside(boards.get(move % 2), 0.2 + 0.3 * (squares[move] % 3), 0.22 + 0.21 * row));
      server.awaitOut("XO".charAt(move % 2) + " takes " + squares[move]);
    }
    server.awaitOut("X wins");
    desktop.awaitColor(boards.get(0), ROYAL_BLUE);
    desktop.awaitColor(boards.get(1), FIREBRICK);

    Rectangle chat =
        new Rectangle(Desktop.inside(boards.get(0), 0.1, 0.77), new Dimension(150, 16));
    IntPredicate ink = pixel -> (pixel & 0xff) < 0x80;
    assertThat(desktop.shows(chat, ink)).isFalse();
    desktop.click(Desktop.inside(boards.get(1), 0.5, 0.94));
    desktop.typeLine(
        new Rectangle(Desktop.inside(boards.get(1), 0.5, 0.92), new Dimension(9, 24)),
        "Well played!");
    Await.until("O's words in X's window", () -> desktop.shows(chat, ink));
    chat.translate(boards.get(1).x - boards.get(0).x, 0);
    Await.until("O's words in O's window", () -> desktop.shows(chat, ink));
    desktop.screenshot("tic-tac-toe", boards.get(0).union(boards.get(1)));

    players.get(0).kill();
    desktop.click(Desktop.inside(boards.get(1), 0.85, 0.06));
    Await.until("an empty board", () -> !desktop.shows(boards.get(1), pixel -> pixel == FIREBRICK));
    assertThat(players.get(1).err()).isEmpty();
    String graphics = "(java.awt|sun.awt|javax.swing|com.formdev|org.obliq.forms.swing).*";
    assertThat(classesOf(players.get(1), graphics))
        .contains("java.awt.Window", "com.formdev.flatlaf.FlatLaf");
    assertThat(classesOf(server, ".*forms.model.Tree")).hasSize(1);
    // That one is an annotation, which Java's own bean introspection loads.
    assertThat(classesOf(server, graphics)).isSubsetOf("javax.swing.SwingContainer");
  }

  @Test
  void aProgramLivesUntilItsLastWindowAndProcedureAreDone() {
    Desktop desktop = new Desktop(sandbox);
    sandbox.write(
        "bye.obl",
        """
        let fv = form_new("(Button %bye \\"Bye\\")");
        form_attach(fv, "bye", proc(f) form_hide(f); pause(0.3); sys_printText("bye\\n") end);
        form_show(fv); form_hide(fv); form_show(fv);
        sys_printText("shown\\n"); sys_printFlush();
        """);
    ObliqProcess program = sandbox.start("run", "bye.obl");
    program.awaitOut("shown");
    desktop.click(Desktop.inside(desktop.bounds(desktop.awaitWindow("bye")), 0.5, 0.5));
    assertThat(program.finish()).isEqualTo(new ObliqProcess.Result(0, "shown\nbye\n", ""));
  }

  @ParameterizedTest
  @CsvSource({"'', there is no display, 7!gr", "no display, cannot be opened, 7!grp"})
  void withoutADisplayOnlyShowingFails(String display, String cause, String printed) {
    sandbox.environment.put("DISPLAY", display);
    sandbox.write(
        "blind.obl",
        """
        let fv = form_new("(Numeric %n =7)");
        try form_show(fv) except form_failure => sys_printText(form_getText(fv, "n", "")) end;
        try form_showAt(fv, "another", "") except form_failure => sys_printText("!") end;
        let g = graph_new();
        try graph_show(g) except graph_failure => sys_printText("g") end;
        try rects_show(rects_new()) except rects_failure => sys_printText("r") end;
        graph_setVertexLabel(graph_newVertex(g), "label");
        try graph_save(g, fileSys, "g.png") except graph_failure => sys_printText("p") end;
        form_show(fv);
        """);
    ObliqProcess.Result result = sandbox.run("run", "blind.obl");
    assertThat(result.out()).isEqualTo(printed);
    assertThat(result.err()).contains("blind.obl:9:", "uncaught exception: form_failure", cause);
    assertThat(result.status()).isOne();
  }

  @Test
  void aSimulatedRunAnimatesInItsOwnTimeAndShowsNothing() {
    sandbox.write(
        "timed.obl",
        """
        let g = graph_new();
        let timed = proc(animate)
          let start = sys_timeNow;
          animate(g, 2.0, 5.0);
          sys_printText(fmt_int(round(sys_timeNow - start)) & " s\\n")
        end;
        timed(graph_animate); timed(zeus_animate);
        graph_show(g);
        """);
    ObliqProcess.Result result = sandbox.run("up", "--seed", "1", "timed.obl");
    assertThat(result.out()).startsWith("[timed] 5 s\n[timed] 3 s\n");
    assertThat(result.out() + result.err())
        .contains("windows (showing a graph)", "--allow-outside");
    assertThat(result.status()).isNotZero();
  }

  @Test
  void theExamplesCheckClean() {
    ObliqProcess.Result result = sandbox.run("check", GAME.getParent().toString());
    assertThat(result.err()).doesNotContain("warning");
    assertThat(result.status()).as("%s", result).isZero();
  }
}
