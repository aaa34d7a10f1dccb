package org.obliq.forms;

import java.util.function.UnaryOperator;
import org.obliq.forms.drawing.Area;
import org.obliq.forms.drawing.PixelSize;
import org.obliq.forms.drawing.Spot;
import org.obliq.forms.drawing.Surface;
import org.obliq.forms.scene.Animation;
import org.obliq.forms.scene.Framing;
import org.obliq.forms.scene.Scene;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Authority;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.value.Failure;

/** The libraries {@code graph} and {@code zeus}. This has the entries for a graph as a whole. */
final class GraphLibrary {
  private static final String ANIMATE = "(g: Graph, t0: Real, t1: Real): Ok ! thread_alerted";

  private final Library graph =
      new Library(
          "graph",
          "Animated pictures of vertices, edges and polygons. A graph and all that is in it belong to their site.");

  private GraphLibrary() {}

  static Library declare() {
    GraphLibrary library = new GraphLibrary();
    library.declareShowing();
    library.declareFraming();
    library.declareClicks();
    GraphFiles.declare(library.graph);
    GraphElements.declare(library.graph);
    return library.graph;
  }

  static Library declareZeus() {
    Library zeus =
        new Library("zeus", "For views that were written for the Zeus animation system.");
    zeus.constant("failure", "Exception", "The same as graph_failure.", a -> Graph.FAILURE);
    zeus.action(
        "animate",
        ANIMATE,
        "Plays a graph's pending changes, starting now and for t1 - t0 seconds.",
        a -> Animation.play(Graph.of(a).scene, a.thread(), 0, duration(a)));
    return zeus;
  }

  private void declareShowing() {
    graph.exception(Graph.FAILURE, "There is no display, or Java cannot draw.");
    graph.procedure(
        "new", "(): Graph", "An empty graph. It needs no display.", a -> new Graph(new Scene()));
    graph
        .action(
            "show",
            "(g: Graph): Ok ! graph_failure",
            "Shows a graph in a window. The program stays alive until it is hidden or closed.",
            a -> Graph.of(a).show(a.thread()))
        .needs(Authority.WINDOWS);
    change(
        "hide",
        "",
        "Closes a graph's window. The graph keeps its elements.",
        a -> Graph.of(a).hide(a.thread()));
    change(
        "redisplay",
        "",
        "Returns when the screen shows all changes that are not pending.",
        a -> Graph.of(a).scene.redisplay(a.thread()));
    graph.action(
        "animate",
        ANIMATE,
        "Plays the pending changes, from t0 seconds after the call until t1. If the two are equal, it makes them at once.",
        a -> Animation.play(Graph.of(a).scene, a.thread(), Measures.length(a, 1), duration(a)));
    change("clear", "", "Removes all elements.", a -> Graph.of(a).scene.clear());
  }

  private static double duration(Arguments a) {
    double start = Measures.length(a, 1);
    double end = Measures.length(a, 2);
    if (end < start) {
      throw Failure.error(
          "an animation cannot end at "
              + Literals.real(end)
              + ", before its start at "
              + Literals.real(start));
    }
    return end - start;
  }

  private void declareFraming() {
    change(
        "setWorld",
        ", " + Measures.EDGES,
        "Sets the coordinates of the left, right, top and bottom edge. They begin as 0.0, 1.0, 0.0, 1.0.",
        a -> {
          Area world = Measures.world(a, 1);
          reframe(a, framing -> framing.withWorld(world));
        });
    change(
        "setMargin",
        ", mm: Real",
        "Keeps so many millimeters free around the world.",
        a -> reframe(a, framing -> framing.withMargin(Measures.length(a, 1))));
    change(
        "setAspect",
        ", ratio: Real",
        "Fixes the ratio of the world's height to its width on the screen. With 0.0 it fills the window.",
        a -> reframe(a, framing -> framing.withAspect(Measures.length(a, 1))));
    change(
        "setPreferredSize",
        ", width: Real, height: Real",
        "Sets the size in millimeters of a new window, and of a saved picture.",
        a -> {
          Spot size = Measures.size(a, 1);
          Graph.of(a).scene.setPreferredSize(PixelSize.ofMillimeters(size.x(), size.y()));
        });
    change(
        "setPixelSizeDivisor",
        ", columns: Int, rows: Int",
        "Shrinks the world on the screen until so many columns and rows each have whole pixels.",
        a -> reframe(a, framing -> framing.withDivisors(a.integer(1), a.integer(2))));
  }

  private static void reframe(Arguments a, UnaryOperator<Framing> change) {
    Graph.of(a).scene.reframe(change);
  }

  private void declareClicks() {
    click("setClickAction", Surface.Click.PRESS, "a button goes down");
    click("setClickReleaseAction", Surface.Click.RELEASE, "that button comes up");
    click(
        "setDoubleClickAction",
        Surface.Click.SECOND_PRESS,
        "a button goes down a second time, in place of the other two actions");
  }

  private void click(String name, Surface.Click click, String when) {
    change(
        name,
        ", p: (Graph, Real, Real)->Top",
        "Has p called with the graph and the pointer's x and y when " + when + ".",
        a -> {
          Graph clicked = Graph.of(a);
          Callback action = Callback.of(a, 1, 3, "three parameters, for the graph, x and y");
          clicked.scene.onClick(click, spot -> action.post(clicked, spot.x(), spot.y()));
        });
  }

  private void change(String name, String parameters, String doc, Library.Action action) {
    graph.action(name, "(g: Graph" + parameters + "): Ok", doc, action);
  }
}
