package org.obliq.runtime.operation;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Mould;
import org.obliq.runtime.value.Shape;

/** An object literal, with the layout that its objects have. */
public final class LiteralProfile extends Profile {
  private final Mould mould;

  LiteralProfile(Shape shape) {
    this.mould = new Mould(shape);
  }

  public Mould.@Nullable Choice choice() {
    return mould.choice();
  }

  @SuppressWarnings("ReferenceEquality")
  public LocalObject make(Object[] contents) {
    Mould.Choice before = mould.choice();
    LocalObject made = mould.make(contents);
    if (before != mould.choice()) {
      revise();
    }
    return made;
  }
}
