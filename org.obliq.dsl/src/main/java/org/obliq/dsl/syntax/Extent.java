package org.obliq.dsl.syntax;

import org.eclipse.emf.common.notify.Adapter;
import org.eclipse.emf.common.notify.Notification;
import org.eclipse.emf.common.notify.Notifier;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/**
 * Where a model object stands. It replaces Xtext's node model, which takes several times the time
 * and memory of the model itself.
 *
 * @param assignment the offset of the {@code :=} in the object's own rule, if it has one
 */
record Extent(int start, int end, int assignment) implements Adapter {
  static Extent of(EObject object) {
    return (Extent) object.eAdapters().get(0);
  }

  void attachTo(EObject object) {
    object.eSetDeliver(false);
    object.eAdapters().add(this);
  }

  @Override
  public void notifyChanged(Notification notification) {}

  @Override
  public @Nullable Notifier getTarget() {
    return null;
  }

  @Override
  public void setTarget(Notifier target) {}

  @Override
  public boolean isAdapterForType(Object type) {
    return type == Extent.class;
  }
}
