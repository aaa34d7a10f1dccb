package org.obliq.forms;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.obliq.runtime.code.Literals;
import org.obliq.testkit.Await;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

/** Clicks and types in the windows of one top level. */
final class InteractorsIT {
  @RegisterExtension static final Sandbox sandbox = new Sandbox();
  private static Desktop desktop;
  private static ObliqProcess top;
  private String window;
  private Point corner;

  @BeforeAll
  static void start() {
    desktop = new Desktop(sandbox);
    top = sandbox.start();
    top.ask("var log = \"\";");
  }

  @AfterEach
  void hide() {
    top.ask("form_hide(fv);");
    assertThat(top.err()).doesNotContain("internal fault", "Exception in thread");
  }

  /** Shows a form, whose events on these components add their names to the log. */
  private void show(String description, String... logged) {
    top.ask("log := \"\"; let fv = form_new(" + FormsTest.quoted(description) + ");");
    for (String name : logged) {
      top.ask("form_attach(fv, \"%s\", proc(f) log := log & \"%s \" end);".formatted(name, name));
    }
    assertThat(top.ask("form_showAt(fv, \"\", \"Test\");")).as("%s", top).isEqualTo("ok");
    find("Test");
  }

  private void find(String title) {
    window = desktop.awaitWindow(title);
    corner = desktop.bounds(window).getLocation();
  }

  private Rectangle area(String name) {
    int[] edges =
        Pattern.compile("\\d+")
            .matcher(
                top.ask(
                    "foreach s in [\"West\", \"North\", \"East\", \"South\"] map form_getInt(fv, \""
                        + name
                        + "\", s & \"Edge\") end;"))
            .results()
            .mapToInt(number -> Integer.parseInt(number.group()) * 4 / 3)
            .toArray();
    return new Rectangle(
        corner.x + edges[0], corner.y + edges[1], edges[2] - edges[0], edges[3] - edges[1]);
  }

  private Point center(String name) {
    return Desktop.inside(area(name), 0.5, 0.5);
  }

  private void click(String... names) {
    Stream.of(names).forEach(name -> desktop.click(center(name)));
  }

  private static void await(String term, String printed) {
    Await.until(
        () -> term + " to be " + printed + ", not " + top.ask(term + ";") + top.err(),
        () -> top.ask(term + ";").equals(printed));
  }

  private static void awaitText(String name, String text) {
    await("form_getText(fv, \"" + name + "\", \"\")", Literals.text(text));
  }

  private static void awaitInt(String name, int value) {
    await("form_getInt(fv, \"" + name + "\", \"\")", String.valueOf(value));
  }

  private static void awaitLog(String names) {
    await("log", Literals.text(names + " "));
  }

  private void screenshot(String name) {
    desktop.screenshot(name, desktop.bounds(window));
  }

  @Test
  void theCalculatorCalculates() {
    top.ask(
        "load "
            + Literals.text(Sandbox.CHECKOUT.resolve("examples/windows/calculator.obl").toString())
            + ";");
    find("Calculator");
    click("digit1", "digit2", "times", "digit7", "minus", "digit4", "equals");
    awaitText("display", "80");
    screenshot("calculator");
    click("divide", "digit0", "equals");
    awaitText("display", "Error");
  }

  @Test
  void proceduresRunInOrderAndMayBlockOrFail() {
    show("(HBox (Button %slow 'Slow') (Button %bad 'Bad') (Boolean %box 'Box'))", "box");
    top.ask(
        """
        let gate = mutex(); thread_acquire(gate);
        form_attach(fv, "slow", proc(f) lock gate do log := log & "slow " end end);
        form_attach(fv, "bad", proc(f) raise(exception("oops")) end);""");
    click("slow", "bad", "box");
    await("form_getBoolean(fv, \"box\")", "true");
    assertThat(top.ask("log;")).isEqualTo("\"\"");
    top.ask("thread_release(gate);");
    awaitLog("slow box");
    top.awaitErr("uncaught exception: oops");
  }

  @Test
  void typing() {
    show(
        """
        (Rim (Pen 6) (VBox (TypeIn %first FirstFocus (TabTo n) ='old') (Glue 4) (TextEdit %edit) (Glue 4)
          (HBox (Numeric %n (Max 50)) (Glue 4) (Scroller %s (Thumb 10))) (Glue 4) (Typescript %script)))
        """,
        "first", "n", "script");
    desktop.typeLine(area("first"), "new\r\t99");
    awaitLog("first n");
    awaitText("first", "new");
    awaitInt("n", 50);
    desktop.click(Desktop.inside(area("n"), 0.08, 0.5));
    awaitInt("n", 49);
    click("edit");
    desktop.typeLine(area("edit"), "<html><b>one");
    awaitText("edit", "<html><b>one\n");
    top.ask(
        "form_putText(fv, \"script\", \"\", \"> \", true); form_takeFocus(fv, \"script\", false);");
    desktop.typeLine(area("script"), "\bls");
    awaitText("script", "> ls\n");
    awaitLog("first n n script");
    desktop.click(Desktop.inside(area("s"), 0.2, 0.5));
    await("form_getInt(fv, \"s\", \"\") < 50", "true");
    screenshot("typing");
  }

  @Test
  void choosing() {
    sandbox.write("files/inner/a.txt", "");
    sandbox.write("files/inner/a.bin", "");
    show(
        """
        (Rim (Pen 6) (VBox
          (Radio %r (HBox (Choice %x =TRUE 'Ex') (Choice %y 'Why') (Boolean Inverting 'Toggle') Fill))
          (HBox (Browser %one Quick (Items '<html><body bgcolor=red>a' 'b'))
                (MultiBrowser %many (Items 'a' 'b')))
          (DirMenu (For files)) (FileBrowser %files ='files' (Suffixes 'txt')) (Helper %name (For files))
          (Text %markup (BgColor 'Blue') '<html><body bgcolor=red>a')))
        """,
        "r", "y", "one", "files");
    click("y");
    desktop.click(row("one", 1));
    awaitLog("y r one");
    awaitText("one", "b");
    await("form_getChoice(fv, \"r\")", "\"y\"");
    desktop.click(row("many", 0));
    desktop.act("keydown ctrl " + Desktop.to(row("many", 1)) + " click 1 keyup ctrl");
    awaitText("many", "a\nb");
    click("name");
    desktop.typeLine(area("name"), "inner");
    awaitText("name", "");
    desktop.act(Desktop.to(row("files", 1)) + " click --repeat 2 --delay 1 1");
    awaitLog("y r one files");
    awaitText("files", sandbox.folder.resolve("files/inner/a.txt").toString());
    desktop.awaitColor(area("markup"), 0x0000ff);
    assertThat(desktop.shows(desktop.bounds(window), pixel -> pixel == 0xff0000))
        .as("HTML is rendered")
        .isFalse();
    screenshot("choosing");
  }

  private Point row(String list, int index) {
    Rectangle area = area(list);
    return new Point(area.x + 30, area.y + 10 + 18 * index);
  }

  @Test
  void filtersAndGuardsKeepClicksAway() {
    show(
        "(HBox (Filter Passive (Button %p 'P')) (Filter Dormant (Button %d 'D')) (Filter Vanish (Button %v 'V'))"
            + " (Guard %guard (Button %g 'Guarded')) (Button %a 'A'))",
        "p", "d", "v", "guard", "g", "a");
    click("p", "d", "v", "a");
    awaitLog("a");
    screenshot("filters");
    top.ask("form_putReactivity(fv, \"v\", \"active\");");
    click("v", "g", "g");
    awaitLog("a v guard g");
  }

  @Test
  void menusPagesAndSubwindows() {
    show(
        """
        (ZSplit
          (ZBackground (Shape (Width 300) (Height 200) (VBox
            (HBox (Menu %menu 'File' (VBox (BgColor 'Yellow') (PopMButton %open (For dialog) 'Open') Ridge (MButton 'Quit')))
                  (PageButton %next (For pages) 'Next') (LinkButton %home (For first) 'Home') Fill)
            Chisel
            (TSplit %pages (Text %first 'One') (Text (BgColor 'Green') 'Two')))))
          (ZChassis %dialog (BgColor 'Cyan') (Title (Text %title 'Dialog'))
            (Rim (Pen 12) (CloseButton %close 'Dismiss'))))
        """,
        "menu", "open", "close", "dialog");
    click("next");
    desktop.awaitColor(area("pages"), 0x00ff00);
    click("next", "home");
    awaitInt("pages", 0);
    click("menu");
    desktop.awaitColor(area("pages"), 0xffff00);
    screenshot("menu");
    desktop.click(Desktop.inside(area("menu"), 0.5, 1.5));
    desktop.awaitColor(area("pages"), 0x00ffff);
    Point title = center("title");
    int west = area("dialog").x;
    desktop.drag(title, new Point(title.x - 60, title.y));
    Await.until("the dialog to move", () -> Math.abs(area("dialog").x - (west - 60)) < 3);
    screenshot("subwindow");
    click("close");
    awaitLog("menu open close dialog");
    Await.until(
        "the dialog to go", () -> !desktop.shows(area("pages"), pixel -> pixel == 0x00ffff));
  }

  @Test
  void theIdiomsOfOldForms() {
    show(
        """
        (Shape (Width 240) (VBox
          (HBox (Menu %bare (ShadowSize 0) 'Bare') (Glue 1000))
          (Button %outer (Button %inner 'Both'))
          (TrillButton %trill 'More')
          (Menu %top 'Top' (Menu 'Sub' (BgColor 'Yellow') (MButton %deep (BgColor 'Cyan') 'Deep')))
          (Shape %below (Height 60) (Text ''))))
        """,
        "bare", "outer", "inner", "deep");
    assertThat(area("bare").width).isGreaterThan(30);
    click("bare", "inner");
    awaitLog("bare inner outer");
    top.ask("var trills = 0; form_attach(fv, \"trill\", proc(f) trills := trills + 1 end);");
    desktop.act(Desktop.to(center("trill")) + " mousedown 1");
    await("trills > 2", "true");
    desktop.act("mouseup 1");
    click("top");
    Rectangle below = area("below");
    desktop.awaitColor(below, 0xffff00);
    desktop.click(new Point(below.x + 20, below.y + 12));
    desktop.awaitColor(below, 0x00ffff);
    desktop.click(new Point(below.x + 75, below.y + 12));
    awaitLog("bare inner outer deep");
  }

  @Test
  void layoutFollowsSizesDividersAndInsertions() {
    show(
        """
        (VBox %all
          (Shape (Width 300) (Height 30)
            (HBox (Bar %a 30) (Glue %b 30 + 100) (Shape %c (Width 60 + 200) (Texture (Color 'Red')))))
          (Shape (Width 300) (Height 90) (HTile (Border %left (Pen 2) (Frame Ridged (ShadowSize 4) (Pixmap 'right.pbm')))
            (Viewport (Shape (Width 400) (Height 400) (HPackSplit 'Packed' (Scale (HScale 2) (VScale 2) 'words')))))))
        """);
    assertThat(Stream.of("a", "b", "c").map(name -> area(name).width))
        .containsExactly(40, 120, 240);
    Rectangle left = area("left");
    desktop.drag(
        new Point(left.x + left.width + 3, left.y + 9), new Point(left.x + 203, left.y + 9));
    Await.until("the divider to move", () -> Math.abs(area("left").width - 200) < 3);
    top.ask(
        "form_insert(fv, \"all\", \"(Bar %new 30)\", 9); form_putColor(fv, \"new\", \"Color\", color_rgb(1.0, 0.0, 1.0));");
    desktop.awaitColor(area("new"), 0xff00ff);
    assertThat(desktop.bounds(window).height).isEqualTo(200);
    screenshot("layout");
  }

  @Test
  void aFormThatOnlyStretchesGetsAUsableSize() {
    """
    (HBox (Shape (Width 0 + 500) (Button 'Open')) (Shape (Width 0 + 500) (Shape (Height 30) 'x'))) | 400 40
    (VBox Fill) | 400 267
    (Rim (Pen 3) (VBox (Generic) (Glue 3))) | 408 279
    (Shape (Width 0 + 60) (Height 30) 'x') | 80 40
    """
        .lines()
        .map(line -> line.split(" \\| ", 2))
        .forEach(
            row -> {
              show(row[0]);
              Rectangle bounds = desktop.bounds(window);
              assertThat(bounds.width + " " + bounds.height).as(row[0]).isEqualTo(row[1]);
              top.ask("form_hide(fv);");
            });
  }

  @Test
  void aSourceIsDroppedOnTheTargetsThatWillDo() {
    show(
        """
        (Shape (Width 300) (Height 60) (HBox
          (Source %from (Button 'Drag'))
          (Target %yes (Text (BgColor 'Red') 'Yes'))
          (Target %no (Text (BgColor 'Blue') 'No'))
          (Text %any (BgColor 'White') (Color 'Magenta') ' ')))
        """);
    top.ask(
        """
        var where = [0, 0];
        form_beTarget(fv, "any", "grid");
        form_setTargetValue(fv, "yes", 1); form_setTargetValue(fv, "no", 2);
        form_attachTargetHit(fv, "from", proc(value) log := log & "? "; value isnot 2 end);
        form_attachTargetDrop(fv, "from", proc(value, at)
          where := at; log := log & (if value is ok then "ok " else fmt_int(value) & " " end)
        end);
        form_attach(fv, "from", proc(f)
          log := log & (try form_getText(f, "from", "ActiveTarget") except form_failure => "none" end) & " "
        end);""");
    desktop.act(Desktop.to(center("from")) + " mousedown 1 " + Desktop.to(center("any")));
    desktop.awaitColor(area("any"), 0xff00ff);
    Point drop = center("yes");
    desktop.act(Desktop.to(drop));
    desktop.awaitColor(area("yes"), 0x00ffff);
    assertThat(desktop.shows(area("any"), pixel -> pixel == 0xff00ff)).isFalse();
    desktop.act("mouseup 1");
    awaitLog("? ? 1 yes");
    await("where", "[%d, %d]".formatted(drop.x - corner.x, drop.y - corner.y));
    desktop.awaitColor(area("yes"), 0xff0000);
    desktop.drag(center("from"), center("no"));
    awaitLog("? ? 1 yes ? none");
    desktop.drag(center("from"), center("any"));
    awaitLog("? ? 1 yes ? none ? ok any");
  }

  @Test
  void formsAndGraphsWorkInsideAForm() {
    show(
        """
        (VBox (Generic %slot) (Shape (Width 300) (Height 150)
          (ZSplit %desk (ZBackground (Text (BgColor 'White') ''))
            (ZChild %own Open (At 0 30 0 30 Absolute) (Text (BgColor 'Yellow') '')))))
        """);
    top.ask(
        """
        let g = graph_new(); let v = graph_newVertex(g);
        graph_setPreferredSize(g, 26.46, 26.46);
        graph_setVertexSize(v, 2.0, 2.0); graph_setVertexColor(v, color_named("red"));
        graph_setClickAction(g, proc(g, x, y) log := log & "graph " end);
        form_putGeneric(fv, "slot", g);
        let host = fv, inner = form_new(%s);
        form_attach(inner, "w", proc(f) log := log & "closed " end);
        let part = form_detachGarnish(inner);
        form_insertVBT(host, "desk", part, 9);
        zsplit_move(part, [20, 220, 120, 220]);"""
            .formatted(
                FormsTest.quoted(
                    "(ZChassis %w (BgColor 'Cyan') (Title (Text %title 'In')) (CloseButton %close 'Close'))")));
    await("[vbt_domain(g), vbt_domain(part)]", "[[0, 400, 0, 100], [20, 220, 120, 220]]");
    desktop.awaitColor(area("slot"), 0xff0000);
    click("slot");
    Rectangle overlap = new Rectangle(corner.x + 23, corner.y + 123, 1, 1);
    desktop.awaitColor(overlap, 0x00ffff);
    top.ask("form_lift(fv, \"own\");");
    desktop.awaitColor(overlap, 0xffff00);

    top.ask("let fv = inner;");
    Point title = center("title");
    desktop.drag(title, new Point(title.x + 50, title.y + 10));
    await("vbt_domain(part)", "[70, 270, 130, 230]");
    Rectangle body = new Rectangle(Desktop.inside(area("close"), 0.2, 0.5), new Dimension(1, 1));
    click("close");
    awaitLog("graph closed");
    desktop.awaitColor(body, 0xffffff);
    top.ask("form_popUp(inner, \"w\"); let fv = host;");
    Await.until("it to be back", () -> !desktop.shows(body, pixel -> pixel == 0xffffff));
    top.ask("form_deleteVBT(fv, \"desk\", part); form_deleteVBT(fv, \"slot\", g);");
    desktop.awaitColor(body, 0xffffff);
    Await.until(
        "the graph to go",
        () -> !desktop.shows(desktop.bounds(window), pixel -> pixel == 0xff0000));
  }

  @Test
  void aFormInsertedBeforeTheWindowOpensHasItsPlaceAndTheFocus() {
    top.ask(
        """
        let host = form_new(%s), fv = form_new(%s);
        form_insertVBT(host, "desk", fv, 9); zsplit_move(fv, [50, 250, 60, 90]);
        form_showAt(host, "", "Host");"""
            .formatted(
                FormsTest.quoted(
                    "(Rim (Pen 15) (ZSplit %desk (ZBackground (Shape (Width 200) (Height 90) (VBox (TypeIn) Fill)))))"),
                FormsTest.quoted("(TypeIn %in FirstFocus)")));
    find("Host");
    await("vbt_domain(fv)", "[50, 250, 60, 90]");
    desktop.typeLine(area("in"), "here");
    awaitText("in", "here");
    top.ask("form_hide(host);");
  }
}
