package org.obliq.forms;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.forms.description.FormFailure;
import org.obliq.forms.model.Tree;
import org.obliq.forms.swing.Display;
import org.obliq.forms.swing.FormWindow;
import org.obliq.runtime.Site;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Entry;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Value;

/**
 * A value that can be in a window of its own or in a form, though in only one place at a time. Its
 * tree and its window are used through {@link FormAccess}.
 */
abstract class Vbt implements Value {
  final Tree tree;
  private final ExceptionValue noDisplay;
  private @Nullable FormWindow window;

  Vbt(Tree tree, ExceptionValue noDisplay) {
    this.tree = tree;
    this.noDisplay = noDisplay;
  }

  static Vbt argument(Arguments a, int index) {
    return a.get(index, Vbt.class, "a graph, a list of rectangles, a form or a detached component");
  }

  /** Makes an entry whose signature has the type VBT take the other three kinds too. */
  static Entry ofAnyKind(Entry entry) {
    String signature = entry.signatures().get(0);
    Stream.of("Graph", "Rects", "Form").forEach(type -> entry.or(signature.replace("VBT", type)));
    return entry;
  }

  private boolean hasWindow() {
    return window != null && window.isOpen();
  }

  /** Fails if its tree has been given away. */
  void checkWhole() {}

  /** Its tree, to be put into a form. */
  final Tree asGuest() {
    checkWhole();
    if (hasWindow()) {
      throw FormFailure.because(kind() + " cannot be put into a form while it has its own window")
          .withHint("hide it first");
    }
    return tree;
  }

  /** A window that it has already is an error. */
  final void show(ObliqThread thread) {
    connect(thread, "");
    FormAccess.run(
        thread,
        () -> {
          if (hasWindow()) {
            throw Failure.error(kind() + " cannot be shown while it has a window already");
          }
          open(thread, "");
        });
  }

  /** A window that it has already comes to the front. */
  final void showAt(ObliqThread thread, String display, String title) {
    connect(thread, display);
    FormAccess.run(thread, () -> open(thread, title));
  }

  private void connect(ObliqThread thread, String display) {
    thread.site().platform().reachOut("windows (showing " + kind() + ")");
    Display.connect(display, noDisplay);
    FormAccess.goOnScreen(thread);
  }

  private void open(ObliqThread thread, String title) {
    checkWhole();
    if (tree.isNested()) {
      throw Failure.error(kind() + " cannot have its own window while it is in a form")
          .withHint("show that form, or take it out with form_deleteVBT");
    } else if (window == null) {
      window = new FormWindow(Site.of(thread), tree);
    }
    window.show(title);
  }

  final void hide(ObliqThread thread) {
    FormAccess.run(thread, this::closeWindow);
  }

  final void closeWindow() {
    if (window != null) {
      window.hide();
    }
  }
}
