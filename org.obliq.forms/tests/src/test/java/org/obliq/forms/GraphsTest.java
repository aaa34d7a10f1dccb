package org.obliq.forms;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.obliq.testkit.Await;
import org.obliq.testkit.Cluster;
import org.obliq.testkit.TestSite;
import org.w3c.dom.Document;

/** Graphs and lists of rectangles that are never shown. */
final class GraphsTest {
  /** A graph of 100 by 100 pixels, each of which is a unit of its world. */
  static final String PRELUDE =
      """
      let g = graph_new();
      graph_setWorld(g, 0.0, 100.0, 0.0, 100.0);
      graph_setPreferredSize(g, 26.46, 26.46);
      let red = color_rgb(1.0, 0.0, 0.0), green = color_rgb(0.0, 1.0, 0.0), blue = color_rgb(0.0, 0.0, 1.0);
      let box = proc(x, y, size, color)
        let v = graph_newVertex(g);
        graph_moveVertex(v, float(x), float(y), false);
        graph_setVertexSize(v, float(size), float(size));
        graph_setVertexColor(v, color);
        v
      end;
      let point = proc(x, y) box(x, y, 0, red) end;
      let at = proc(query, x, y) query(g, float(x), float(x), float(y), float(y)) end;
      let isAt = proc(element, query, x, y)
        var found = false;
        foreach other in at(query, x, y) do found := found or (other is element) end;
        found
      end;
      """;

  private static final int RED = 0xff0000;
  private static final int GREEN = 0x00ff00;
  private static final int BLUE = 0x0000ff;
  private static final int WHITE = 0xffffff;

  @TempDir Path folder;
  private Cluster cluster;
  private TestSite main;

  @BeforeEach
  void start() {
    cluster = new Cluster(folder);
    main = cluster.site("main");
    main.value(PRELUDE);
  }

  @AfterEach
  void stop() {
    cluster.close();
  }

  private void gives(String terms, String printed) {
    assertThat(main.ask("(" + terms + ");")).isEqualToIgnoringWhitespace(printed);
  }

  private void hold(String... conditions) {
    for (String condition : conditions) {
      assertThat(main.ask(condition + ";")).as(condition).isEqualTo("true");
    }
  }

  private BufferedImage picture() throws IOException {
    main.value("graph_save(g, fileSys, \"g.png\");");
    return ImageIO.read(folder.resolve("g.png").toFile());
  }

  /** The colors at pairs of x and y. */
  private List<Integer> pixels(int... xy) throws IOException {
    BufferedImage image = picture();
    Integer[] colors = new Integer[xy.length / 2];
    Arrays.setAll(colors, i -> image.getRGB(xy[2 * i], xy[2 * i + 1]) & WHITE);
    return List.of(colors);
  }

  private String svg() {
    return main.value("(let w = wr_new(); graph_write(g, w, \"svg\"); wr_toText(w));").toString();
  }

  @Test
  void verticesHaveShapesBordersAndLabels() throws IOException {
    main.value(
        """
        let v = box(50, 50, 80, red);
        graph_setVertexBorder(v, 5.0); graph_setVertexBorderColor(v, blue);""");
    assertThat(pixels(9, 50, 10, 50, 14, 50, 15, 50, 11, 11))
        .containsExactly(WHITE, BLUE, BLUE, RED, BLUE);
    main.value("graph_setVertexShape(v, \"ellipse\");");
    assertThat(pixels(11, 11, 12, 50, 50, 50)).containsExactly(WHITE, BLUE, RED);
    assertThat(pixels(21, 21).get(0)).as("an antialiased pixel").isNotIn(WHITE, BLUE, RED);
    hold("#(at(graph_verticesAt, 12, 12)) is 0", "isAt(v, graph_verticesAt, 12, 50)");
    main.value(
        """
        graph_setVertexFont(v, graph_newFont(g, "Helvetica", 50.0, "Roman", "Bold", "*"));
        graph_setVertexLabel(v, "I");""");
    assertThat(pixels(50, 50, 35, 50, 65, 50)).containsExactly(BLUE, RED, RED);
  }

  @Test
  void kindsAndLayersDecideWhatIsOnTop() throws IOException {
    main.value(
        """
        let v = box(50, 50, 10, red), other = box(50, 50, 4, color_named("white"));
        let h = graph_newVertexHiLi(v);
        graph_setVertexHiLiBorder(h, 10.0, 5.0); graph_setVertexHiLiColor(h, green);
        let e = graph_newEdge(point(0, 50), point(100, 50));
        graph_setEdgeWidth(e, 4.0); graph_setEdgeColor(e, blue);
        let p = graph_newPolygon([point(0, 0), point(100, 50), point(0, 100)]);""");
    assertThat(pixels(50, 50, 46, 50, 36, 50, 30, 50, 50, 39, 90, 10))
        .containsExactly(WHITE, RED, GREEN, BLUE, 0, WHITE);
    hold(
        "at(graph_verticesAt, 50, 50)[0] is other",
        "(graph_vertexToBack(other); at(graph_verticesAt, 50, 50)[0] is v)",
        "isAt(h, graph_vertexHiLisAt, 36, 50) and not(isAt(h, graph_vertexHiLisAt, 50, 38))",
        "isAt(e, graph_edgesAt, 20, 51) and not(isAt(e, graph_edgesAt, 20, 54))",
        "isAt(p, graph_polygonsAt, 10, 20) and not(isAt(p, graph_polygonsAt, 90, 10))",
        "#(graph_polygonsAt(g, 200.0, -100.0, 200.0, -100.0)) is 1");
    main.value("graph_setObjectLayer(e, 0);");
    assertThat(pixels(50, 50)).containsExactly(BLUE);
    main.value("graph_edgeToFront(e); graph_setObjectLayer(h, 2);");
    assertThat(pixels(50, 50, 40, 43)).containsExactly(RED, 0);
    main.value("graph_clear(g);");
    assertThat(pixels(50, 50, 10, 20)).containsOnly(WHITE);
  }

  @Test
  void edgesCurveAndPointAtTheOutlinesOfTheirVertices() throws IOException {
    main.value(
        """
        let a = point(10, 50), b = box(80, 50, 20, red), c = point(10, 10), d = point(80, 10);
        let e = graph_newEdge(a, b);
        graph_setEdgeWidth(e, 4.0); graph_setEdgeArrows(e, false, true);""");
    assertThat(pixels(55, 45, 45, 45, 15, 45, 68, 47, 72, 50))
        .containsExactly(0, WHITE, WHITE, WHITE, RED);
    hold(
        "#(graph_getEdgeControls(e)) is 0",
        "(graph_moveEdgeBezier(e, a, b, c, d, false); graph_getEdgeControls(e)[1] is d)",
        "graph_getEdgeVertices(e)[1] is b",
        "isAt(e, graph_edgesAt, 45, 20) and not(isAt(e, graph_edgesAt, 45, 50))");
    assertThat(pixels(45, 20, 45, 50)).containsExactly(0, WHITE);
    hold("(graph_removeVertex(c); graph_removeEdge(e); #(at(graph_edgesAt, 45, 20)) is 0)");
  }

  @Test
  void theWorldIsFittedIntoThePicture() {
    main.value("box(50, 25, 50, red); graph_setWorld(g, 100.0, 0.0, 100.0, 0.0);");
    assertThat(svg()).contains("x=\"25\" y=\"50\" width=\"50\" height=\"50\"");
    main.value("graph_setMargin(g, 2.6); graph_setAspect(g, 0.5);");
    assertThat(svg()).contains("x=\"30\" y=\"50\" width=\"40\" height=\"20\"");
    main.value("graph_setPixelSizeDivisor(g, 30, 0);");
    assertThat(svg()).contains("x=\"35\" y=\"50\" width=\"30\" height=\"20\"");
  }

  @Test
  void pendingChangesWaitForAnAnimationAndTheLastOneCounts() throws IOException {
    main.value(
        """
        let s = graph_newSpectrum(g); let v = box(10, 10, 6, s), w = box(90, 10, 6, red);
        graph_setSpectrumRange(s, proc(t) color_rgb(0.0, t, 0.0) end);
        graph_moveVertex(v, 50.0, 50.0, true); graph_moveVertex(v, 10.0, 90.0, true);
        graph_moveVertex(w, 50.0, 50.0, true); graph_moveVertex(w, 90.0, 90.0, false);""");
    gives("graph_getVertexPosition(v)", "[10.0, 90.0]");
    assertThat(pixels(10, 10, 10, 90, 90, 90)).containsExactly(0, WHITE, RED);
    main.value("graph_animate(g, 1000.0, 1000.0);");
    assertThat(pixels(10, 10, 10, 90, 90, 90, 50, 50)).containsExactly(WHITE, GREEN, RED, WHITE);
    main.value("graph_setSpectrumColor(s, blue); zeus_animate(g, 1000.0, 1000.01);");
    assertThat(pixels(10, 90)).containsExactly(BLUE);
  }

  @Test
  void aFrameShowsEverythingEquallyFarOnItsWay() {
    // The path of a spare vertex looks at the frame before its own, and ends the animation.
    main.value(
        """
        let a = box(0, 0, 1, red), b = box(0, 20, 1, red), far = box(4000, 20, 1, red);
        let top = point(0, 40), low = point(0, 60), farTop = point(4000, 40), farLow = point(4000, 60);
        let h = graph_newVertexHiLi(b), e = graph_newEdge(top, low), p = graph_newPolygon([top, low]);
        graph_moveVertex(a, 4000.0, 0.0, true);
        graph_moveVertexHiLi(h, far, true);
        graph_moveEdgeBezier(e, farTop, farLow, farTop, farLow, true);
        graph_movePolygon(p, [farTop, farLow, farLow], true);
        var drawn = 0.0, seen = [];
        graph_moveVertexOnPath(point(0, 0), proc(t)
          if (4000.0 * drawn) > 3.0 then
            let x = 4000.0 * drawn;
            seen := [isAt(a, graph_verticesAt, x, 0), isAt(h, graph_vertexHiLisAt, x, 20),
              isAt(e, graph_edgesAt, x, 50), isAt(p, graph_polygonsAt, x, 50), isAt(a, graph_verticesAt, 0, 0)];
            raise(thread_alerted)
          elsif t < 1.0 then drawn := t end;
          [0.0, 0.0]
        end);
        try graph_animate(g, 0.0, 100.0) except thread_alerted => ok end;""");
    gives("seen", "[true, true, true, true, false]");
    hold("isAt(a, graph_verticesAt, 4000, 0)", "graph_getVertexHiLiVertex(h) is far");
  }

  @Test
  void anAlertOrAnInterruptEndsAnAnimationAtItsDestination() {
    main.value(
        """
        let v = box(0, 0, 2, red);
        graph_moveVertex(v, 50.0, 50.0, true);
        let player = fork(proc() try graph_animate(g, 0.0, 1000.0) except thread_alerted => "alerted" end end, 0);
        thread_alert(player);""");
    gives("[join(player), isAt(v, graph_verticesAt, 50, 50)]", "[\"alerted\", true]");
    CompletableFuture<String> playing =
        main.begin("(graph_moveVertex(v, 9.0, 9.0, true); graph_animate(g, 500.0, 1000.0));");
    Await.until("the animation", () -> "a pause".equals(main.thread.waitingFor()));
    main.thread.abort("interrupted");
    assertThat(Await.result(playing)).contains("interrupted");
    hold("isAt(v, graph_verticesAt, 9, 9)");
  }

  @Test
  void aLaterAnimationTakesAVertexFromOneThatIsStillPlaying() {
    main.value(
        """
        let v = box(0, 0, 2, red), doomed = point(0, 0);
        var started = false;
        graph_moveVertex(doomed, 50.0, 50.0, true);
        graph_moveVertexOnPath(v, proc(t) started := t < 1.0; [50.0, 50.0] end);
        let slow = fork(proc() try graph_animate(g, 0.0, 1000.0) except thread_alerted => ok end end, 0);""");
    main.await("started;", "true");
    main.value(
        """
        graph_removeVertex(doomed);
        graph_moveVertex(v, 90.0, 90.0, true); graph_animate(g, 0.0, 0.05);
        thread_alert(slow); join(slow);""");
    hold("isAt(v, graph_verticesAt, 90, 90)", "#(at(graph_verticesAt, 50, 50)) is 0");
  }

  @Test
  void manyThreadsChangeAndAnimateOneGraph() {
    main.value(
        """
        let hub = point(50, 99);
        let work = proc(i)
          for turn = 1 to 100 do
            let v = box(i, 0, 1, red);
            graph_newEdge(v, hub); graph_newVertexHiLi(v);
            graph_moveVertex(v, float(10 * i), 50.0, true);
            graph_animate(g, 0.0, 0.001);
            graph_edgesAt(g, 0.0, 100.0, 0.0, 100.0);
            if turn < 100 then graph_removeVertex(v) end
          end
        end;
        foreach worker in array_gen(8, proc(i) fork(proc() work(i) end, 0) end) do join(worker) end;""");
    gives(
        "[#(graph_verticesAt(g, -1.0, 100.0, 50.0, 50.0)), #(graph_verticesAt(g, -1.0, 100.0, 0.0, 49.0)),"
            + " #(at(graph_edgesAt, 50, 99)), #(graph_vertexHiLisAt(g, -1.0, 100.0, 0.0, 100.0))]",
        "[8, 0, 8, 8]");
  }

  @Test
  void aFailingPathOrRangeIsReportedOnceAndReplaced() throws IOException {
    main.value("let s = graph_newSpectrum(g); let v = box(50, 50, 10, s);");
    assertThat(
            main.ask(
                """
                (graph_setSpectrumColor(s, red); graph_setSpectrumRange(s, proc(t) 7 end);
                 graph_moveVertexOnPath(v, proc(t) [t] end); graph_animate(g, 0.0, 0.05));"""))
        .containsOnlyOnce("a path must give x and y")
        .containsOnlyOnce("the result of a range must be a color or a spectrum")
        .endsWith("ok");
    assertThat(pixels(2, 2, 50, 50)).containsExactly(0, WHITE);
    main.value(
        """
        let model = graph_newSpectrum(g); graph_setSpectrumColor(model, green);
        graph_setSpectrumRange(s, proc(t) model end); graph_animate(g, 0.0, 0.0);""");
    assertThat(pixels(2, 2)).containsExactly(GREEN);
  }

  @Test
  void badArgumentsAreNamed() {
    main.value(
        """
        let v = point(0, 0), gone = point(0, 0); let cut = graph_newEdge(v, gone), r = rects_new();
        let other = graph_new(); let alien = graph_newVertex(other), nan = math_sqrt(-1.0);
        graph_removeVertex(gone);""");
    """
    graph_moveVertex(v, nan, 0.0, true) | argument 2 of 'graph_moveVertex' must be finite
    graph_moveVertex(v, 1, 0.0, true) | must be a real
    graph_setVertexSize(v, 1.0, -1.0) | argument 3 of 'graph_setVertexSize' cannot be negative
    graph_setVertexShape(v, "star") | must be "rectangle" or "ellipse"
    graph_setVertexColor(v, "red") | must be a color or a spectrum
    graph_setVertexColor(v, graph_newSpectrum(other)) | a spectrum of another graph
    graph_setVertexLabel(gone, "") | a vertex cannot be used once it has been removed
    graph_newEdge(v, gone) | a vertex cannot be used once it has been removed
    graph_getEdgeVertices(cut) | an edge cannot be used once it has been removed
    graph_newEdge(v, alien) | an edge cannot use vertices of two graphs
    graph_newPolygon([]) | must have at least one vertex
    graph_newPolygon([v, 1]) | each element of the argument of 'graph_newPolygon' must be a vertex
    graph_setObjectLayer(v, 3) | must be 0, 1 or 2
    graph_setWorld(g, 1.0, 1.0, 0.0, 1.0) | west and east must differ
    graph_animate(g, 2.0, 1.0) | cannot end at 1.0, before its start at 2.0
    graph_moveVertexOnPath(v, proc() ok end) | must have one parameter
    graph_setClickAction(g, proc(g) ok end) | must have three parameters
    graph_save(g, fileSys, "png") | must end in .png or .svg
    graph_save(g, fileSysReader, "g.svg") | read-only
    graph_save(g, "g.svg", "g.svg") | argument 2 of 'graph_save' must be a file system
    graph_write(g, wr_new(), "gif") | must be "png" or "svg"
    copy(v) | a vertex belongs to its site
    pickle_write(wr_new(), g) | a graph belongs to its site
    rects_exists(r, 0) | no rectangle 0 before rects_setN
    rects_setN(r, -1, true) | cannot be negative
    (rects_setN(r, 3, true); rects_draw(r, 4)) | the numbers are 0 to 3
    zsplit_move(g, [0, 1, 0, 1]) | is not a child of a ZSplit
    zsplit_move(g, [0, 1, 0]) | must be [west, east, north, south]
    vbt_domain(v) | must be a graph, a list of rectangles, a form or
    """
        .lines()
        .map(line -> line.split(" \\| ", 2))
        .forEach(row -> assertThat(main.ask(row[0] + ";")).as(row[0]).contains(row[1]));
    hold("#(graph_edgesAt(g, 0.0, 0.0, 0.0, 0.0)) is 0", "zeus_failure is graph_failure");
  }

  @Test
  void whatIsFarOutOfRangeStillDraws() throws IOException {
    main.value(
        """
        let huge = box(1.0e308, 0, 1.0e308, green), v = box(50, 50, 1.0e308, red);
        graph_setVertexLabel(huge, "x");
        graph_setVertexFont(huge, graph_newFont(g, "", 1.0e308, "", "", ""));
        graph_setEdgeArrows(graph_newEdge(huge, point(-1.0e308, 5)), true, true);
        graph_setEdgeArrows(graph_newEdge(v, v), true, true);""");
    assertThat(pixels(0, 0, 99, 99)).containsOnly(RED);
    assertThat(svg()).doesNotContain("NaN", "Infinity");
  }

  @Test
  void picturesGoToAnotherSitesFilesAndWriters() throws Exception {
    cluster
        .site("store")
        .value("net_export(\"store\", \"\", {fs => fileSys, w => wr_open(fileSys, \"sent\")});");
    main.value(
        """
        let v = box(50, 50, 40, red), store = net_import("store", "");
        graph_setVertexLabel(v, "<é> & \\001\\nmore");
        graph_setEdgeArrows(graph_newEdge(v, point(0, 0)), false, true);
        graph_save(g, store.fs, "far.PNG"); graph_save(g, store.fs, "far.svg");
        graph_write(g, store.w, "png"); wr_close(store.w);""");
    assertThat(pixels(33, 66)).containsExactly(RED);
    byte[] local = Files.readAllBytes(folder.resolve("g.png"));
    assertThat(folder.resolve("far.PNG")).hasBinaryContent(local);
    assertThat(folder.resolve("sent")).hasBinaryContent(local);
    Document svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("far.svg").toFile());
    assertThat(svg.getElementsByTagName("text").item(0).getTextContent()).isEqualTo("<é> &  ");
    assertThat(List.of("rect", "path", "polygon", "text"))
        .map(tag -> svg.getElementsByTagName(tag).getLength())
        .containsExactly(2, 1, 1, 2);
  }

  @Test
  void visitorsDrawButShowNothingUnlessAllowed() {
    cluster.site("host").value("net_exportEngine(\"host\", \"\", ok);");
    main.value("let host = net_importEngine(\"host\", \"\");");
    gives(
        "host(proc(x) let own = graph_new(); graph_newVertex(own); #(graph_verticesAt(own, 0.0, 1.0, 0.0, 1.0)) end)",
        "1");
    for (String term :
        List.of(
            "graph_show(graph_new())",
            "rects_show(rects_new())",
            "vbt_show(graph_new())",
            "vbt_mu")) {
      assertThat(main.ask("host(proc(x) " + term + " end);")).contains("--allow windows");
    }
    assertThat(main.ask("host(proc(x) graph_new() end);")).contains("a graph belongs to its site");
  }

  @Test
  void rectanglesExistAndKeepTheirEdgesToAPixel() {
    main.value(
        """
        let r = rects_new();
        rects_setN(r, 2, false); rects_setMargin(r, 0.0, 0.0, 0.0, 0.0);
        rects_setWorld(r, 0.0, 378.0, 378.0, 0.0);
        rects_setPosition(r, 2, 10.2, 20.7, 188.9, 0.0, true); rects_setColor(r, 1, red, true);""");
    gives(
        "foreach edge in rects_getPosition(r, 2) map round(10.0 * edge) end",
        "[100, 210, 1890, 0]");
    gives("rects_getPosition(r, 1)", "[0.0, 0.0, 0.0, 0.0]");
    main.value("let all = proc() array_gen(3, proc(i) rects_exists(r, i) end) end;");
    gives("all()", "[false, true, true]");
    gives("rects_delete(r, 2, true); all()", "[false, true, false]");
    gives("rects_setN(r, 1000000000000, false); all()", "[false, false, false]");
  }
}
