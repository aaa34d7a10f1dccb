package org.obliq.runtime.value;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** Makes objects of one shape, in one layout for as long as their contents fit that. */
public final class Mould {
  private final Shape shape;
  private @Nullable Choice choice;

  /** A layout, which is the one to use while the shape has this revision. */
  public record Choice(ObjectLayout layout, int revision, boolean compact) {
    public boolean isCurrent() {
      return revision == layout.shape.revision;
    }
  }

  public Mould(Shape shape) {
    this.shape = shape;
  }

  /** What it chose for its latest object. */
  public @Nullable Choice choice() {
    return choice;
  }

  /** The array is not kept. */
  public LocalObject make(Object[] contents) {
    ObjectLayout layout = layoutFor(contents);
    LocalObject object = layout.objectClass.blank(layout);
    for (int i = 0; i < contents.length; i++) {
      layout.slot(i).write(object, contents[i]);
    }
    // A thread that finds the object by a race must not see it blank.
    VarHandle.storeStoreFence();
    return object;
  }

  private ObjectLayout layoutFor(Object[] contents) {
    Choice last = choice;
    if (last != null) {
      boolean fits = last.isCurrent();
      for (int i = 0; i < contents.length; i++) {
        FieldSlot slot = last.layout.slot(i);
        if (!slot.takes(contents[i])) {
          fits = false;
          shape.varies(i, slot.widenedFor(contents[i]));
        }
      }
      if (fits) {
        return last.layout;
      }
    }
    int revision = shape.revision;
    ObjectLayout layout = ObjectLayout.fitting(shape, contents);
    choice = new Choice(layout, revision, !layout.hasLooseFields());
    return layout;
  }
}
