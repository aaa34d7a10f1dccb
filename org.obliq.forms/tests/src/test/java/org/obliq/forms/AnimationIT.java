package org.obliq.forms;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Point;
import java.awt.Rectangle;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.obliq.runtime.code.Literals;
import org.obliq.testkit.Await;
import org.obliq.testkit.Cluster;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

/** Graphs and lists of rectangles on a screen. */
final class AnimationIT {
  private static final Path EXAMPLES = Sandbox.CHECKOUT.resolve("examples/windows");
  private static final int RED = 0xff0000;
  private static final int GREEN = 0x00ff00;
  private static final int BLUE = 0x0000ff;
  private static final int WHITE = 0xffffff;
  private static final int GOLDENROD = 0xdaa520;

  @RegisterExtension static final Sandbox sandbox = new Sandbox();
  private static Desktop desktop;
  private static ObliqProcess top;
  private Rectangle window;

  @BeforeAll
  static void start() {
    desktop = new Desktop(sandbox);
    top = sandbox.start("--name", "top");
  }

  @AfterEach
  void checkForFaults() {
    assertThat(top.err()).doesNotContain("internal fault", "Exception in thread");
  }

  private static void run(String phrases) {
    String before = top.err();
    top.ask(phrases);
    assertThat(top.err()).isEqualTo(before);
  }

  private static void await(String term, String printed) {
    Await.until(
        () -> term + " to be " + printed + ", not " + top.ask(term + ";") + top.err(),
        () -> top.ask(term + ";").equals(printed));
  }

  private static String example(String name) {
    return Literals.text(EXAMPLES.resolve(name).toString());
  }

  private void find(String title) {
    window = desktop.bounds(desktop.awaitWindow(title));
  }

  private Point at(int x, int y) {
    return new Point(window.x + x, window.y + y);
  }

  private Rectangle pixel(int x, int y) {
    return new Rectangle(window.x + x, window.y + y, 1, 1);
  }

  private void see(int color, int x, int y) {
    desktop.awaitColor(pixel(x, y), color);
  }

  @Test
  void pixelsAndClicksDuringAndAfterAnAnimation() {
    // The path waits at a gate once its first frame, in the middle of the window, has been drawn.
    run(
        GraphsTest.PRELUDE
            + """
            let s = graph_newSpectrum(g); let v = box(20, 20, 20, s), gate = mutex();
            let e = graph_newEdge(v, point(0, 50));
            graph_setEdgeWidth(e, 4.0); graph_setSpectrumColor(s, red);
            var log = "", calls = 0;
            let note = proc(what) proc(clicked, x, y)
              log := log & what & fmt_int(real_floor(x)) & "," & fmt_int(real_floor(y))
                & (if isAt(v, graph_verticesAt, x, y) then "hit " else " " end)
            end end;
            graph_setClickAction(g, note("down")); graph_setClickReleaseAction(g, note("up"));
            graph_setDoubleClickAction(g, note("twice"));
            graph_show(g);""");
    find("top");
    assertThat(window.getSize()).isEqualTo(new Rectangle(100, 100).getSize());
    see(RED, 20, 20);
    run(
        """
        thread_acquire(gate);
        graph_setSpectrumRange(s, proc(t) if t < 1.0 then green else blue end end);
        graph_moveVertexOnPath(v, proc(t)
          calls := calls + 1;
          if calls > 2 then lock gate do ok end end;
          if t < 1.0 then [50.0, 50.0] else [80.0, 80.0] end
        end);
        let player = fork(proc() graph_animate(g, 0.0, 0.1) end, 0);""");
    await("calls", "3");
    see(GREEN, 50, 50);
    see(WHITE, 20, 20);
    see(0, 20, 50);
    desktop.click(at(52, 48));
    desktop.drag(at(80, 80), at(90, 10));
    await("log", Literals.text("down52,48hit up52,48hit down80,80 up90,10 "));

    run("log := \"\"; thread_release(gate); join(player);");
    see(BLUE, 80, 80);
    see(WHITE, 50, 50);
    see(0, 40, 65);
    desktop.act(Desktop.to(at(75, 75)) + " click --repeat 2 --delay 1 1");
    await("log", Literals.text("down75,75hit up75,75hit twice75,75hit "));

    desktop.act("windowsize --sync " + desktop.awaitWindow("top") + " 200 300");
    see(BLUE, 160, 240);
    run("log := \"\"; graph_setVertexColor(v, red); graph_redisplay(g); thread_acquire(vbt_mu);");
    see(RED, 160, 240);
    desktop.click(at(20, 30));
    run("log := \"held \"; thread_release(vbt_mu);");
    await("log", Literals.text("held down10,10 up10,10 "));
    assertThat(top.ask("vbt_domain(g);")).isEqualTo("[0, 200, 0, 300]");

    top.ask("graph_show(g);");
    top.awaitErr("while it has a window already");
    run("graph_hide(g); graph_hide(g); vbt_show(g);");
    find("top");
    see(RED, 80, 80);
    run("graph_hide(g);");
  }

  @Test
  void rectanglesAreDrawnAndErasedOneByOne() {
    run(
        GraphsTest.PRELUDE
            + """
            let r = rects_new();
            rects_setN(r, 3, false); rects_setBg(r, blue);
            rects_setPosition(r, 0, 0.0, 0.5, 0.5, 0.0, false); rects_setColor(r, 0, red, false);
            rects_setPosition(r, 1, 0.25, 0.75, 0.75, 0.25, false); rects_setColor(r, 1, green, false);
            rects_show(r);""");
    find("top");
    see(RED, 150, 230);
    see(GREEN, 250, 130);
    run("rects_draw(r, 1);");
    see(GREEN, 150, 230);
    run(
        """
        rects_setPosition(r, 3, 0.0, 0.1, 1.0, 0.9, false);
        rects_setPosition(r, 1, 0.9, 0.9, 0.9, 0.9, true);""");
    see(GREEN, 339, 39);
    see(BLUE, 150, 230);
    see(RED, 50, 330);
    see(BLUE, 20, 20);
    run("rects_setBg(r, color_named(\"white\"));");
    see(RED, 150, 230);
    see(0, 20, 20);
    run("rects_erase(r, 3); rects_delete(r, 0, true);");
    see(WHITE, 20, 20);
    see(WHITE, 150, 230);
    run("rects_hide(r);");
  }

  @Test
  void theSortStopsAndSorts() {
    run("load " + example("sort.obl") + ";");
    find("Sorting");
    run("form_putInt(fv, \"speed\", \"\", 1);");
    press("sort");
    await("comparisons > 0", "true");
    press("stop");
    for (String algorithm : List.of("insertion", "selection", "quick")) {
      await("form_getReactivity(fv, \"idle\")", "\"active\"");
      run(
          "shuffle(0.0); comparisons := 0; form_putInt(fv, \"speed\", \"Max\", 100000);"
              + " form_putInt(fv, \"speed\", \"\", 100000);");
      press(algorithm);
      press("sort");
      await("(comparisons > 0) andif (form_getReactivity(fv, \"idle\") is \"active\")", "true");
      assertThat(
              top.ask(
                  "(var wrong = 0; for i = 0 to count - 1 do if (heights[i] isnot (i + 1)) or"
                      + " (graph_verticesAt(g, float(i), float(i), 0.5, 0.5)[0] isnot bars[i])"
                      + " then wrong := wrong + 1 end end; wrong);"))
          .isEqualTo("0");
      assertThat(top.ask("form_getChoice(fv, \"algorithm\");")).isEqualTo(Literals.text(algorithm));
    }
    assertThat(desktop.shows(pixel(611, 40), color -> color != WHITE)).as("the tallest").isTrue();
    see(WHITE, 300, 40);
    desktop.screenshot("sort", window);
    run("form_hide(fv);");
  }

  private void press(String name) {
    String edge = "((form_getInt(fv, \"" + name + "\", \"%sEdge\") * 4) / 3) + 8;";
    desktop.click(
        at(
            Integer.parseInt(top.ask(edge.formatted("West"))),
            Integer.parseInt(top.ask(edge.formatted("North")))));
  }

  @Test
  void fiveSitesElectALeaderInOneWindow() {
    Cluster members = sandbox.cluster();
    List<String> names = List.of("member", "member-2", "member-3", "member-4", "member-5");
    for (String name : names) {
      members.site(name).value("load " + example("election/member.obl") + ";");
    }
    sandbox.environment.put("OBLIQ_NAMESERVER", members.environment.get("OBLIQ_NAMESERVER"));
    ObliqProcess ring =
        sandbox.start("run", EXAMPLES.resolve("election/ring.obl").toString(), "0.05");
    StringBuilder printed = new StringBuilder();
    Await.until(
        () -> "a leader: " + ring,
        () -> !printed.append(members.site("member-3").takePrinted()).isEmpty());
    assertThat(printed).hasToString("number 88 leads");
    find("ring");
    see(GOLDENROD, 375, 380);
    desktop.screenshot("election", window);
    desktop.click(at(280, 270));
    Await.until(
        "a second election",
        () ->
            names.stream().anyMatch(name -> members.site(name).takePrinted().contains("88 leads")));
    assertThat(ring.err()).isEmpty();
    ring.signal("TERM");
    ring.finish();
    Await.until("the window to close", () -> desktop.search("ring").isEmpty());
  }
}
