package org.obliq.forms;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.obliq.forms.description.Resources;
import org.obliq.forms.description.Sx;
import org.obliq.forms.model.Tree;
import org.obliq.forms.swing.Display;
import org.obliq.forms.swing.FormWindow;
import org.obliq.runtime.Site;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Value;

/**
 * A form as a value. Until it is first shown, its callers work on it under its lock. From then on
 * Swing's event thread does all the work, so that what is shown and what is asked never differ.
 */
final class Form implements Value {
  private final Resources resources;
  private final Tree tree;
  private @Nullable FormWindow window;

  Form(Arguments maker, Sx description) {
    this.resources = resourcesOf(maker);
    this.tree = new Tree(description, resources);
  }

  static Resources resourcesOf(Arguments caller) {
    return caller.isVisiting() ? Resources.NONE : new Resources(caller.site().options().folder());
  }

  /** Files are open only if both the form's maker and this caller are the site's own code. */
  Resources resources(Arguments caller) {
    return caller.isVisiting() ? Resources.NONE : resources;
  }

  Object use(ObliqThread thread, Function<Tree, Object> operation) {
    synchronized (this) {
      if (window == null) {
        return operation.apply(tree);
      }
    }
    return Display.call(thread, () -> operation.apply(tree));
  }

  void show(ObliqThread thread, String display, String title) {
    Display.connect(display);
    FormWindow shown;
    synchronized (this) {
      if (window == null) {
        window = new FormWindow(Site.of(thread), tree);
      }
      shown = window;
    }
    Display.run(thread, () -> shown.show(title));
  }

  void hide(ObliqThread thread) {
    FormWindow shown;
    synchronized (this) {
      shown = window;
    }
    if (shown != null) {
      Display.run(thread, shown::hide);
    }
  }

  @Override
  public String kind() {
    return "a form";
  }
}
