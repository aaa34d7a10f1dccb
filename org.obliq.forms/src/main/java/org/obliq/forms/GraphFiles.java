package org.obliq.forms;

import java.util.Locale;
import org.obliq.forms.drawing.Drawing;
import org.obliq.forms.drawing.SvgPen;
import org.obliq.forms.raster.RasterPen;
import org.obliq.forms.scene.Scene;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.stream.Writer;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Resource;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Utf8;

/** The entries of {@code graph} that save a picture. They go through {@code wr}, to any site. */
final class GraphFiles {
  private static final String FAILS = " ! graph_failure wr_failure thread_alerted";

  private GraphFiles() {}

  static void declare(Library graph) {
    graph.action(
        "save",
        "(g: Graph, fs: FileSystem, file: Text): Ok" + FAILS,
        "Saves a picture of the preferred size in a file whose name ends in .png or .svg. It needs no display.",
        GraphFiles::save);
    graph.action(
        "write",
        "(g: Graph, w: Wr, format: Text): Ok" + FAILS,
        "Writes that picture to a writer, as \"png\" or \"svg\".",
        a -> {
          Resource writer = resource(a, Writer.KIND);
          wr(a, "putText", writer, picture(a, a.string(2), "be \"png\" or \"svg\""));
        });
  }

  private static void save(Arguments a) {
    Resource files = resource(a, "a file system");
    int dot = a.string(2).lastIndexOf('.');
    Text picture = picture(a, dot < 0 ? "" : a.string(2).substring(dot + 1), "end in .png or .svg");
    Object writer = wr(a, "open", files, a.text(2));
    try {
      wr(a, "putText", writer, picture);
    } finally {
      wr(a, "close", writer);
    }
  }

  /** The bytes, as the text that a writer turns back into them. */
  private static Text picture(Arguments a, String format, String rule) {
    Scene scene = Graph.of(a).scene;
    Drawing drawing = scene.draw(scene.preferredSize());
    byte[] bytes =
        switch (format.toLowerCase(Locale.ROOT)) {
          case "png" -> png(drawing);
          case "svg" -> SvgPen.encode(drawing);
          default ->
              throw Failure.error(
                  a.role(2) + " must " + rule + ", but is " + Literals.text(a.string(2)));
        };
    return Text.of(Utf8.decode(bytes));
  }

  private static byte[] png(Drawing drawing) {
    try {
      return RasterPen.encodePng(drawing);
    } catch (OutOfMemoryError | StackOverflowError exhausted) {
      throw exhausted;
    } catch (Error broken) {
      // Java2D reports missing fonts, libraries and displays as errors of several kinds.
      throw Graph.FAILURE
          .because("Java cannot draw here: " + broken.getMessage())
          .withHint("PNG needs fonts, and DISPLAY unset or in working order; SVG needs neither");
    }
  }

  private static Resource resource(Arguments a, String kind) {
    if (Resource.is(a.get(1), kind)) {
      return (Resource) a.get(1);
    }
    throw a.mismatch(1, kind);
  }

  private static Object wr(Arguments a, String entry, Object... arguments) {
    return a.site().libraries().call(a.thread(), "wr_" + entry, arguments);
  }
}
