package org.obliq.forms;

import java.util.function.BiConsumer;
import org.obliq.forms.color.Rgb;
import org.obliq.forms.drawing.Area;
import org.obliq.forms.model.Tree;
import org.obliq.forms.rects.RectList;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Authority;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.value.ExceptionValue;

/** The library {@code rects}. */
final class RectsLibrary {
  private static final ExceptionValue FAILURE = new ExceptionValue("rects_failure");
  private static final String KIND = "a list of rectangles";

  private final Library rects =
      new Library(
          "rects",
          "Numbered rectangles, which a program draws and erases one by one. A list belongs to its site.");

  private static final class Rects extends Vbt {
    final RectList list;

    Rects(RectList list) {
      super(new Tree(list), FAILURE);
      this.list = list;
    }

    @Override
    public String kind() {
      return KIND;
    }
  }

  private RectsLibrary() {}

  static Library declare() {
    RectsLibrary library = new RectsLibrary();
    library.declareLists();
    library.declareRectangles();
    return library.rects;
  }

  private void declareLists() {
    rects.exception(FAILURE, "There is no display.");
    rects.procedure(
        "new",
        "(): Rects",
        "A list that rects_setN has yet to make room in. It needs no display.",
        a -> new Rects(new RectList()));
    rects
        .action(
            "show",
            "(r: Rects): Ok ! rects_failure",
            "Shows a list in a window. The program stays alive until it is hidden or closed.",
            a -> value(a).show(a.thread()))
        .needs(Authority.WINDOWS);
    rects.action(
        "hide", "(r: Rects): Ok", "Closes a list's window.", a -> value(a).hide(a.thread()));
    change(
        "setN",
        "n: Int, redisplay: Bool",
        "Empties a list, and allows the numbers from 0 to n. With redisplay, the window is wiped.",
        (list, a) -> list.reset(a.natural(1), a.bool(2)));
    change(
        "setWorld",
        Measures.EDGES,
        "Sets the coordinates of the left, right, top and bottom edge. They begin as 0.0, 1.0, 1.0, 0.0.",
        (list, a) -> list.setWorld(Measures.world(a, 1)));
    change(
        "setMargin",
        Measures.EDGES,
        "Keeps so many points free at each edge. They begin as 2.0.",
        (list, a) ->
            list.setMargins(
                new Area(
                    Measures.length(a, 1),
                    Measures.length(a, 2),
                    Measures.length(a, 3),
                    Measures.length(a, 4))));
    change(
        "setMins",
        "width: Real, height: Real",
        "Has no rectangle drawn smaller than so many points. They begin as 4.0.",
        (list, a) -> list.setLeastSize(Measures.size(a, 1)));
    change(
        "setBg",
        "c: Color",
        "Sets the background, which begins white.",
        (list, a) -> list.setGround(a.get(1, Rgb.class, "a color")));
  }

  private void declareRectangles() {
    change(
        "setPosition",
        "i: Int, " + Measures.EDGES + ", redisplay: Bool",
        "Sets a rectangle's edges. With redisplay, it is erased first and drawn afterward.",
        (list, a) -> list.setPosition(a.integer(1), Measures.area(a, 2), a.bool(6)));
    rects.procedure(
        "getPosition",
        "(r: Rects, i: Int): [4*Real]",
        "A rectangle's w, e, n and s, each moved to the nearest pixel. All are 0.0 if it has none.",
        a -> {
          Area area = value(a).list.position(a.integer(1));
          return Measures.reals(area.west(), area.east(), area.north(), area.south());
        });
    change(
        "setColor",
        "i: Int, c: Color, redisplay: Bool",
        "Sets a rectangle's color, which begins black. With redisplay, it is drawn.",
        (list, a) -> list.setColor(a.integer(1), a.get(2, Rgb.class, "a color"), a.bool(3)));
    rects.procedure(
        "exists",
        "(r: Rects, i: Int): Bool",
        "Whether a rectangle has been given edges or a color.",
        a -> value(a).list.exists(a.integer(1)));
    change(
        "delete",
        "i: Int, redisplay: Bool",
        "Forgets a rectangle's edges and color. With redisplay, it is erased first.",
        (list, a) -> list.delete(a.integer(1), a.bool(2)));
    change("draw", "i: Int", "Draws a rectangle on top.", (list, a) -> list.paint(a.integer(1)));
    change(
        "erase",
        "i: Int",
        "Covers a rectangle, and whatever it overlaps there, with the background.",
        (list, a) -> list.erase(a.integer(1)));
  }

  private void change(
      String name, String parameters, String doc, BiConsumer<RectList, Arguments> change) {
    rects.action(
        name, "(r: Rects, " + parameters + "): Ok", doc, a -> change.accept(value(a).list, a));
  }

  private static Rects value(Arguments a) {
    return a.get(0, Rects.class, KIND);
  }
}
