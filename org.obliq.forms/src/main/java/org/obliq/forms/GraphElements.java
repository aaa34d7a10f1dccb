package org.obliq.forms;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.obliq.forms.color.Rgb;
import org.obliq.forms.drawing.Lettering;
import org.obliq.forms.drawing.Spot;
import org.obliq.forms.scene.Course;
import org.obliq.forms.scene.Edge;
import org.obliq.forms.scene.Highlight;
import org.obliq.forms.scene.Ink;
import org.obliq.forms.scene.Polygon;
import org.obliq.forms.scene.SceneElement;
import org.obliq.forms.scene.SceneFont;
import org.obliq.forms.scene.Spectrum;
import org.obliq.forms.scene.Vertex;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Entry;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.Values;

/** The entries of {@code graph} for what a graph holds. */
final class GraphElements {
  private static final String ANIMATED = " If animate is true, the change is pending.";
  private static final Set<String> SLANTED =
      Set.of("Italic", "Oblique", "ReverseItalic", "ReverseOblique");

  private final Library graph;
  private final Sort<Vertex> vertices = new Sort<>(Vertex.class, "Vertex", Vertex.KIND);
  private final Sort<Highlight> highlights =
      new Sort<>(Highlight.class, "VertexHiLi", Highlight.KIND);
  private final Sort<Edge> edges = new Sort<>(Edge.class, "Edge", Edge.KIND);
  private final Sort<Polygon> polygons = new Sort<>(Polygon.class, "Polygon", Polygon.KIND);

  /** A kind of element, which declares the entries that take one as their first argument. */
  private final class Sort<T extends SceneElement> {
    private final Class<T> type;
    private final String name;
    private final String kind;

    Sort(Class<T> type, String name, String kind) {
      this.type = type;
      this.name = name;
      this.kind = kind;
    }

    T at(Arguments a, int index) {
      return a.get(index, type, kind);
    }

    String heading(String parameters) {
      return "(" + Character.toLowerCase(name.charAt(0)) + ": " + name + parameters + "): Ok";
    }

    Entry change(String entry, String parameters, String doc, BiConsumer<T, Arguments> change) {
      return graph.action(entry, heading(parameters), doc, a -> change.accept(at(a, 0), a));
    }

    void paint(String entry, String doc, BiConsumer<T, Ink> change) {
      change(entry, ", c: Color", doc, (element, a) -> change.accept(element, ink(a)))
          .or(heading(", c: Spectrum"));
    }

    /** What every kind has. */
    void declareCommon(String query, String alsoRemoved) {
      String prefix = Character.toLowerCase(name.charAt(0)) + name.substring(1);
      paint("set" + name + "Color", "Paints " + kind + ". It begins black.", SceneElement::setInk);
      change(
          prefix + "ToFront",
          "",
          "Puts " + kind + " into the middle layer, before the others of its kind.",
          (element, a) -> element.reorder(true));
      change(
          prefix + "ToBack",
          "",
          "Puts " + kind + " into the middle layer, behind the others of its kind.",
          (element, a) -> element.reorder(false));
      change(
          "remove" + name,
          "",
          "Removes " + kind + alsoRemoved + ". Removing it again does nothing.",
          (element, a) -> element.remove());
      graph.procedure(
          query,
          "(g: Graph, " + Measures.EDGES + "): [" + name + "]",
          "Each " + kind.replaceFirst("an? ", "") + " that is drawn in an area, front first.",
          a -> LocalArray.of(Graph.of(a).scene.touching(type, Measures.area(a, 1))));
    }
  }

  private GraphElements(Library graph) {
    this.graph = graph;
  }

  static void declare(Library graph) {
    GraphElements entries = new GraphElements(graph);
    entries.declareVertices();
    entries.declareLabels();
    entries.declareHighlights();
    entries.declareEdges();
    entries.declarePolygons();
    entries.declareLayers();
    entries.declareSpectra();
  }

  private void declareVertices() {
    graph.procedure(
        "newVertex",
        "(g: Graph): Vertex",
        "A vertex at 0.0, 0.0. It is not seen until it has a size.",
        a -> Vertex.addTo(Graph.of(a).scene));
    vertices.change(
        "moveVertex",
        ", x: Real, y: Real, animate: Bool",
        "Moves a vertex's center." + ANIMATED,
        (vertex, a) -> vertex.move(Measures.point(a, 1), a.bool(3)));
    vertices.change(
        "moveVertexOnPath",
        ", path: (Real)->[Real]",
        "Has the next animation move a vertex through the points [x, y] that path gives for 0.0 to 1.0.",
        (vertex, a) -> {
          Course<Spot> path = ProgramCourse.path(a, 1);
          vertex.moveAlong(path, path.at(a.thread(), 1));
        });
    graph.procedure(
        "getVertexPosition",
        "(v: Vertex): [2*Real]",
        "The x and y at which a vertex's last move ends, even if that is pending.",
        a -> {
          Spot position = vertices.at(a, 0).position();
          return Measures.reals(position.x(), position.y());
        });
    vertices.change(
        "setVertexSize",
        ", width: Real, height: Real",
        "Sets a vertex's size.",
        (vertex, a) -> vertex.setSize(Measures.size(a, 1)));
    vertices.change(
        "setVertexShape",
        ", shape: Text",
        "Makes a vertex a \"rectangle\", as it begins, or an \"ellipse\".",
        (vertex, a) -> vertex.setRound(isRound(a)));
    vertices.change(
        "setVertexBorder",
        ", width: Real",
        "Gives up so much of a vertex to a border.",
        (vertex, a) -> vertex.setBorder(Measures.length(a, 1)));
    vertices.paint(
        "setVertexBorderColor", "The same as graph_setVertexLabelColor.", Vertex::setLabelInk);
    vertices.declareCommon("verticesAt", " and all that is tied to it");
  }

  private static boolean isRound(Arguments a) {
    String shape = a.string(1);
    if (!shape.equals("rectangle") && !shape.equals("ellipse")) {
      throw Failure.error(
          a.role(1) + " must be \"rectangle\" or \"ellipse\", but is " + Literals.text(shape));
    }
    return shape.equals("ellipse");
  }

  private void declareLabels() {
    vertices.change(
        "setVertexLabel",
        ", t: Text",
        "Writes a text, of one line or more, across a vertex's center.",
        (vertex, a) -> vertex.setLabel(a.string(1)));
    vertices.paint(
        "setVertexLabelColor",
        "Paints a vertex's label and its border. They begin white.",
        Vertex::setLabelInk);
    vertices.change(
        "setVertexFont",
        ", f: Font",
        "Sets the font of a vertex's label.",
        (vertex, a) -> vertex.setFont(a.get(1, SceneFont.class, SceneFont.KIND)));
    graph.procedure(
        "newFont",
        "(g: Graph, family: Text, size: Real, slant: Text, weight: Text, foundry: Text): Font",
        "A font such as \"Times\", 0.05, \"Italic\", \"Bold\", \"*\". Its size is in units of the world. The foundry has no effect.",
        GraphElements::font);
    graph.constant(
        "defaultFont",
        "Font",
        "The font that labels begin with, of size 0.0353.",
        a -> SceneFont.DEFAULT);
  }

  private static SceneFont font(Arguments a) {
    // These two are only checked.
    Graph.of(a);
    a.text(5);
    boolean bold = a.string(4).toLowerCase(Locale.ROOT).matches(".*(bold|demi|black).*");
    return new SceneFont(
        new Lettering(a.string(1), bold, SLANTED.contains(a.string(3))), Measures.length(a, 2));
  }

  private void declareHighlights() {
    graph.procedure(
        "newVertexHiLi",
        "(v: Vertex): VertexHiLi",
        "A highlight behind a vertex. It is not seen until it has a border.",
        a -> Highlight.around(vertices.at(a, 0)));
    highlights.change(
        "moveVertexHiLi",
        ", to: Vertex, animate: Bool",
        "Moves a highlight to another vertex." + ANIMATED,
        (highlight, a) -> highlight.move(vertices(a, 1), a.bool(2)));
    graph.procedure(
        "getVertexHiLiVertex",
        "(h: VertexHiLi): Vertex",
        "The vertex that a highlight was last given to.",
        a -> highlights.at(a, 0).vertices().get(0));
    highlights.change(
        "setVertexHiLiBorder",
        ", x: Real, y: Real",
        "Has a highlight reach beyond its vertex, by x at the sides and by y above and below.",
        (highlight, a) -> highlight.setBorder(Measures.size(a, 1)));
    highlights.declareCommon("vertexHiLisAt", "");
  }

  private void declareEdges() {
    graph.procedure(
        "newEdge",
        "(v1: Vertex, v2: Vertex): Edge",
        "A straight line between two vertices, which follows them.",
        a -> Edge.between(vertices.at(a, 0), vertices.at(a, 1)));
    edges.change(
        "moveEdge",
        ", v1: Vertex, v2: Vertex, animate: Bool",
        "Makes an edge a straight line between two vertices." + ANIMATED,
        (edge, a) -> edge.move(vertices(a, 2), a.bool(3)));
    edges.change(
        "moveEdgeBezier",
        ", v1: Vertex, v2: Vertex, c1: Vertex, c2: Vertex, animate: Bool",
        "Makes an edge a curve that leaves v1 toward c1, and reaches v2 from c2." + ANIMATED,
        (edge, a) -> edge.move(vertices(a, 4), a.bool(5)));
    graph.procedure(
        "getEdgeVertices",
        "(e: Edge): [2*Vertex]",
        "An edge's v1 and v2.",
        a -> LocalArray.of(edges.at(a, 0).vertices().subList(0, 2)));
    graph.procedure(
        "getEdgeControls",
        "(e: Edge): [Vertex]",
        "A curve's c1 and c2. A straight edge gives an empty array.",
        a -> LocalArray.of(edges.at(a, 0).vertices().stream().skip(2).toList()));
    edges.change(
        "setEdgeWidth",
        ", width: Real",
        "Sets an edge's width, which begins as 0.007. It is never drawn thinner than a pixel.",
        (edge, a) -> edge.setWidth(Measures.length(a, 1)));
    edges.change(
        "setEdgeArrows",
        ", at1: Bool, at2: Bool",
        "Says whether an edge points at v1, and whether at v2.",
        (edge, a) -> edge.setArrows(a.bool(1), a.bool(2)));
    edges.declareCommon("edgesAt", "");
  }

  /** So many arguments, from the second on. */
  private List<Vertex> vertices(Arguments a, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> vertices.at(a, i)).toList();
  }

  private void declarePolygons() {
    graph.procedure(
        "newPolygon",
        "(corners: [Vertex]): Polygon",
        "A filled shape, whose corners follow these vertices.",
        a -> Polygon.through(corners(a, 0)));
    polygons.change(
        "movePolygon",
        ", corners: [Vertex], animate: Bool",
        "Ties a polygon to other vertices, as many or not." + ANIMATED,
        (polygon, a) -> polygon.move(corners(a, 1), a.bool(2)));
    polygons.declareCommon("polygonsAt", "");
  }

  private static List<Vertex> corners(Arguments a, int index) {
    String role = "each element of " + a.role(index);
    List<Vertex> corners = new ArrayList<>();
    for (Object element : a.array(index).elements(a.thread())) {
      corners.add(Values.as(Vertex.class, Vertex.KIND, element, role));
    }
    if (corners.isEmpty()) {
      throw Failure.error(a.role(index) + " must have at least one vertex");
    }
    return corners;
  }

  private void declareLayers() {
    String layer = ", layer: Int";
    graph
        .action(
            "setObjectLayer",
            vertices.heading(layer),
            "Puts an element in front within a layer: 0 is on top, 1 is where it begins, and 2 is below.",
            a -> {
              SceneElement element =
                  a.get(0, SceneElement.class, "a vertex, a highlight, an edge or a polygon");
              if (a.natural(1) > 2) {
                throw Failure.error(a.role(1) + " must be 0, 1 or 2, but is " + a.integer(1));
              }
              element.setLayer((int) a.integer(1));
            })
        .or(highlights.heading(layer))
        .or(edges.heading(layer))
        .or(polygons.heading(layer));
  }

  private void declareSpectra() {
    graph.procedure(
        "newSpectrum",
        "(g: Graph): Spectrum",
        "A color that can change, for any number of a graph's elements. It begins black.",
        a -> new Spectrum(Graph.of(a).scene));
    graph.action(
        "setSpectrumColor",
        "(s: Spectrum, c: Color): Ok",
        "Gives a spectrum another color.",
        a -> spectrum(a).setColor(a.get(1, Rgb.class, "a color")));
    graph
        .action(
            "setSpectrumRange",
            "(s: Spectrum, range: (Real)->Color): Ok",
            "Has the next animation take a spectrum through the colors that range gives for 0.0 to 1.0.",
            a -> spectrum(a).setRange(ProgramCourse.range(a, 1)))
        .or("(s: Spectrum, range: (Real)->Spectrum): Ok");
  }

  private static Spectrum spectrum(Arguments a) {
    return a.get(0, Spectrum.class, Spectrum.KIND);
  }

  private static Ink ink(Arguments a) {
    return a.get(1) instanceof Spectrum spectrum
        ? spectrum
        : Ink.of(a.get(1, Rgb.class, "a color or a spectrum"));
  }
}
