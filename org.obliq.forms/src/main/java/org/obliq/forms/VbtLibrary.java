package org.obliq.forms;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.obliq.forms.drawing.Area;
import org.obliq.forms.model.Nesting;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Authority;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.Values;

/** The libraries {@code vbt} and {@code zsplit}. */
final class VbtLibrary {
  private VbtLibrary() {}

  static Library declare() {
    Library vbt =
        new Library(
            "vbt",
            "For all that can be shown: a graph, a list of rectangles, a form, or a detached component.");
    vbt.constant(
            "mu",
            "Mutex",
            "The mutex that this site's call-backs run under. While another thread holds it, they wait.",
            a -> FormEvents.at(a.site()).mutex)
        .needs(Authority.WINDOWS);
    Vbt.ofAnyKind(
            vbt.action(
                "show",
                "(v: VBT): Ok ! form_failure graph_failure rects_failure",
                "Shows it in a window. The program stays alive until that is closed.",
                a -> Vbt.argument(a, 0).show(a.thread())))
        .needs(Authority.WINDOWS);
    Vbt.ofAnyKind(
        vbt.procedure(
            "domain",
            "(v: VBT): [4*Int]",
            "Its left, right, top and bottom edge, in pixels from its window's corner. All are 0 until it is shown.",
            VbtLibrary::domain));
    return vbt;
  }

  static Library declareZSplit() {
    Library zsplit = new Library("zsplit", "Subwindows that form_insertVBT has made.");
    Vbt.ofAnyKind(
        zsplit.action(
            "move",
            "(v: VBT, edges: [4*Int]): Ok",
            "Moves and resizes what was inserted in a ZSplit, so that vbt_domain gives these edges.",
            VbtLibrary::move));
    return zsplit;
  }

  private static LocalArray domain(Arguments a) {
    Vbt vbt = Vbt.argument(a, 0);
    Area area = (Area) FormAccess.call(a.thread(), () -> vbt.tree.bounds(vbt.tree.root));
    return new LocalArray(
        DoubleStream.of(area.west(), area.east(), area.north(), area.south())
            .mapToLong(Math::round)
            .toArray());
  }

  private static void move(Arguments a) {
    Vbt vbt = Vbt.argument(a, 0);
    double[] edges =
        Stream.of(a.array(1).elements(a.thread()))
            .mapToDouble(edge -> (double) Values.integer(edge, "each element of " + a.role(1)))
            .map(edge -> Math.max(Short.MIN_VALUE, Math.min(edge, Short.MAX_VALUE)))
            .toArray();
    if (edges.length != 4 || edges[1] < edges[0] || edges[3] < edges[2]) {
      throw Failure.error(
          a.role(1) + " must be [west, east, north, south], with west <= east and north <= south");
    }
    FormAccess.run(
        a.thread(),
        () -> {
          if (!Nesting.move(vbt.tree, new Area(edges[0], edges[1], edges[2], edges[3]))) {
            throw Failure.error(a.role(0) + " is not a child of a ZSplit")
                .withHint("form_insertVBT makes it one");
          }
        });
  }
}
