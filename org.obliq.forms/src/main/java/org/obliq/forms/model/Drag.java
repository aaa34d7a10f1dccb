package org.obliq.forms.model;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.obliq.forms.description.FormFailure;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.value.Ok;

/**
 * One drag from a Source. Whether a target will do is for the program to say, which may take time,
 * so the target lights up, and a drop takes place, only when its answer has come.
 */
public final class Drag {
  /** The state of a target that a drag is over and that will do: its style. */
  public static final String EXCITED = "excited";

  static final String ACTIVE_TARGET = "ActiveTarget";
  private static final String STYLE = "targetStyle";
  private static final String VALUE = "targetValue";
  private static final String JUDGE = "judge";
  private static final String RECEIVER = "receiver";

  private final Part source;
  private final Executor gestures;
  private @Nullable Hover hover;

  /** Says whether the target with a value will do. It must not block. */
  public interface Judge {
    CompletableFuture<Boolean> accepts(Object value);
  }

  /** Hears of a drop, at a pixel of the window. It must not block. */
  public interface Receiver {
    void dropped(Object value, long x, long y);
  }

  private record Hover(Part target, Object value, CompletableFuture<Boolean> verdict) {}

  /** The executor runs work where the user's gestures arrive. */
  public Drag(Part source, Executor gestures) {
    this.source = source;
    this.gestures = gestures;
  }

  public static void makeTarget(Part part, String style) {
    if (!style.matches("invert|grid")) {
      throw FormFailure.because(Literals.text(style) + " is not invert or grid");
    }
    part.store(STYLE, style);
  }

  public static boolean isTarget(Part part) {
    return part.kind == PartKind.Target || part.has(STYLE);
  }

  public static void setValue(Part target, Object value) {
    target.store(VALUE, value);
  }

  public static void attachJudge(Part source, Judge judge) {
    checked(source).store(JUDGE, judge);
  }

  public static void attachReceiver(Part source, Receiver receiver) {
    checked(source).store(RECEIVER, receiver);
  }

  private static Part checked(Part source) {
    if (source.kind != PartKind.Source) {
      throw FormFailure.because(source + " is not a Source");
    }
    return source;
  }

  /** The pointer is over this target, or over none. */
  public void over(@Nullable Part target) {
    if (hover != null && hover.target() == target) {
      return;
    }
    leave();
    if (target != null && target.isActive()) {
      Object value = target.has(VALUE) ? target.get(VALUE, Object.class) : Ok.OK;
      Hover entered =
          new Hover(
              target,
              value,
              source.has(JUDGE)
                  ? source.get(JUDGE, Judge.class).accepts(value)
                  : CompletableFuture.completedFuture(true));
      hover = entered;
      CompletableFuture<?> unused =
          entered.verdict().thenAcceptAsync(accepted -> excite(entered, accepted), gestures);
    }
  }

  private void excite(Hover asked, boolean accepted) {
    Part target = asked.target();
    if (accepted && asked.equals(hover)) {
      target.tree.set(target, EXCITED, target.has(STYLE) ? target.text(STYLE) : "invert");
    }
  }

  /** The pointer has left its target, or the drag is given up. */
  public void leave() {
    if (hover != null) {
      Part target = hover.target();
      hover = null;
      target.clear(EXCITED);
      target.tree.changed(target);
    }
  }

  /** The button is let go. */
  public void drop(long x, long y) {
    Hover last = hover;
    leave();
    if (last == null) {
      end(null, x, y);
    } else {
      CompletableFuture<?> unused =
          last.verdict().thenAcceptAsync(accepted -> end(accepted ? last : null, x, y), gestures);
    }
  }

  private void end(@Nullable Hover hit, long x, long y) {
    source.store(ACTIVE_TARGET, hit == null ? "" : hit.target().name);
    if (hit != null && source.has(RECEIVER) && source.isActive()) {
      source.get(RECEIVER, Receiver.class).dropped(hit.value(), x, y);
    }
    new Gestures(source.tree).fire(source);
  }
}
