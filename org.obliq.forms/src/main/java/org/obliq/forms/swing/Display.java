package org.obliq.forms.swing;

import com.formdev.flatlaf.FlatLightLaf;
import java.awt.AWTError;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.awt.Window;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import javax.swing.UIManager;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;

/** The way onto Swing's event thread. */
public final class Display {
  private static boolean styled;

  private Display() {}

  /** Raises the exception unless windows can be opened on this display; "" is the default. */
  public static void connect(String display, ExceptionValue failure) {
    String own = Objects.requireNonNullElse(System.getenv("DISPLAY"), "");
    if (!display.isEmpty() && !canonical(display).equals(canonical(own))) {
      throw failure
          .because("a site can show windows only on its own display, and that is not " + display)
          .withHint(
              "start the site with DISPLAY=" + display + ", or send the code to a site there");
    }
    try {
      if (GraphicsEnvironment.isHeadless()) {
        throw failure
            .because("there is no display to show a window on")
            .withHint("windows need a desktop (on Linux, DISPLAY) and a Java that is not headless");
      }
      GraphicsEnvironment.getLocalGraphicsEnvironment().getDefaultScreenDevice();
    } catch (AWTError | LinkageError e) {
      throw failure.because("the display " + own + " cannot be opened: " + e.getMessage());
    }
  }

  private static String canonical(String display) {
    return display.replaceFirst("^(unix|localhost)?::?", ":").replaceFirst("\\.0$", "");
  }

  /** Does work on the event thread, and gives its result or its failure. */
  public static Object call(ObliqThread thread, Supplier<Object> work) {
    CompletableFuture<Object> outcome = new CompletableFuture<>();
    EventQueue.invokeLater(
        () -> {
          try {
            style();
            outcome.complete(work.get());
          } catch (RuntimeException | Error thrown) {
            outcome.complete(Failure.from(thrown));
          }
        });
    Object result = thread.await("a window", false, outcome);
    if (result instanceof Failure failure) {
      throw failure;
    }
    return result;
  }

  /** A Java program that embeds Obliq keeps a look that it has chosen or is showing. */
  private static void style() {
    if (!styled) {
      styled = true;
      if (Window.getWindows().length == 0
          && UIManager.getLookAndFeel().getID().matches("Metal|Aqua")) {
        FlatLightLaf.setup();
      }
    }
  }
}
