package org.obliq.runtime.operation;

import java.util.ArrayList;
import java.util.List;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.FieldSlot;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Mould;
import org.obliq.runtime.value.ObjectLayout;
import org.obliq.runtime.value.ObliqObject;

/** A {@code clone}, with the layouts that it has taken and given. */
@SuppressWarnings("ReferenceEquality") // Layouts are interned.
public final class CloneProfile extends Profile {
  private static final int MOST_CASES = 4;

  private List<Case> cases = List.of();

  /**
   * Objects with no loose field and no mutex to take, and what their clone became. A number that
   * may be {@code ok} stays one.
   */
  public record Case(List<ObjectLayout> sources, Mould.Choice result) {
    private boolean isFor(Object[] objects) {
      for (int i = 0; i < objects.length; i++) {
        if (!(objects[i] instanceof LocalObject local) || local.layout != sources.get(i)) {
          return false;
        }
      }
      return true;
    }
  }

  public List<Case> cases() {
    return cases;
  }

  public LocalObject cloneAll(ObliqThread thread, Object[] objects) {
    LocalObject made = ObliqObject.cloneAll(thread, objects);
    List<Case> known = cases;
    int current = 0;
    for (int i = 0; i < known.size(); i++) {
      if (known.get(i).result.isCurrent()) {
        current++;
        if (known.get(i).isFor(objects)) {
          return made;
        }
      }
    }
    if (current < MOST_CASES && !made.layout.hasLooseFields()) {
      learn(objects, made.layout);
    }
    return made;
  }

  private void learn(Object[] objects, ObjectLayout result) {
    List<ObjectLayout> sources = new ArrayList<>();
    for (Object object : objects) {
      ObjectLayout layout = object instanceof LocalObject local ? local.layout : null;
      if (layout == null
          || layout.relocation() != null
          || layout.shape.isSerialized()
          || layout.hasLooseFields()) {
        return;
      }
      sources.add(layout);
    }
    int field = 0;
    for (ObjectLayout source : sources) {
      for (int i = 0; i < source.shape.size(); i++) {
        FieldSlot from = source.slot(i);
        FieldSlot to = result.slot(field++);
        if (from.takesOk && !(to.takesOk && to.holds == from.holds)) {
          return;
        }
      }
    }
    List<Case> more = new ArrayList<>();
    for (Case known : cases) {
      if (known.result.isCurrent()) {
        more.add(known);
      }
    }
    more.add(new Case(sources, new Mould.Choice(result, result.shape.revision, true)));
    cases = List.copyOf(more);
    revise();
  }
}
