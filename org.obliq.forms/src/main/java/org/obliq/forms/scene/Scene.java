package org.obliq.forms.scene;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.obliq.forms.color.Rgb;
import org.obliq.forms.drawing.Area;
import org.obliq.forms.drawing.Drawing;
import org.obliq.forms.drawing.Figure;
import org.obliq.forms.drawing.PixelSize;
import org.obliq.forms.drawing.Projection;
import org.obliq.forms.drawing.Spot;
import org.obliq.forms.drawing.Surface;

/** The elements of a graph, in the order in which they are drawn. */
public final class Scene extends Surface {
  final Motions motions = new Motions();

  private final NavigableSet<SceneElement> backToFront =
      new TreeSet<>(
          Comparator.<SceneElement, Band>comparing(element -> element.band)
              .thenComparingLong(element -> element.rank));
  private final Map<Click, Consumer<Spot>> actions = new EnumMap<>(Click.class);
  private Framing framing = Framing.INITIAL;
  private PixelSize preferredSize = PixelSize.DEFAULT;
  private long placings;

  /** From back to front. Those between the first and the last make up the middle layer. */
  enum Band {
    BACK,
    POLYGONS,
    EDGES,
    HIGHLIGHTS,
    VERTICES,
    FRONT
  }

  /** Adds an element, or gives it another place. */
  void place(SceneElement element, Band band, boolean inFront) {
    backToFront.remove(element);
    placings++;
    element.band = band;
    element.rank = inFront ? placings : -placings;
    backToFront.add(element);
  }

  void drop(SceneElement element) {
    backToFront.remove(element);
    motions.cancel(element);
  }

  public synchronized void clear() {
    List.copyOf(backToFront).forEach(SceneElement::remove);
  }

  public synchronized void reframe(UnaryOperator<Framing> change) {
    framing = change.apply(framing);
  }

  public synchronized void setPreferredSize(PixelSize size) {
    preferredSize = size;
  }

  @Override
  public synchronized PixelSize preferredSize() {
    return preferredSize;
  }

  @Override
  public synchronized Drawing draw(PixelSize size) {
    Projection projection = framing.onto(size);
    List<Figure> figures = new ArrayList<>();
    backToFront.forEach(element -> element.draw(projection, figures));
    return new Drawing(size, Rgb.WHITE, figures);
  }

  /** The elements of a kind that are drawn in an area of the world, front first. */
  public synchronized List<SceneElement> touching(Class<? extends SceneElement> kind, Area area) {
    Projection projection = framing.onto(size());
    Area pixels = projection.toPixels(area).atLeast(1, 1);
    return backToFront.descendingSet().stream()
        .filter(element -> kind.isInstance(element) && element.touches(projection, pixels))
        .toList();
  }

  /** The action gets a point of the world, and must not block. */
  public synchronized void onClick(Click click, Consumer<Spot> action) {
    actions.put(click, action);
  }

  @Override
  public synchronized void clicked(Click click, Spot pixel) {
    Consumer<Spot> action = actions.get(click);
    if (action != null) {
      action.accept(framing.onto(size()).toWorld(pixel));
    }
  }
}
