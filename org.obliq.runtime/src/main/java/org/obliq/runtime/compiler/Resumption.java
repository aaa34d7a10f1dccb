package org.obliq.runtime.compiler;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.GOTO;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.operation.Profile;

/** The entry of a version that takes over an activation in the midst of its code. */
final class Resumption {
  private final Translation t;
  private final @Nullable Target target;
  private final Label entry = new Label();
  private final Label inside = new Label();

  private List<Locals.Local> live = List.of();
  private int point;

  /** Where the activation escaped, with the value met there and its locals. */
  record Target(GuardPoint point, List<@Nullable Object> state) {
    Target(GuardPoint point, Object[] state) {
      this(point, Arrays.asList(state));
    }

    /** Makes each local wide enough for the value that it is about to get. */
    void seed(KindInference kinds) {
      for (int i = 0; i < point.owners.size(); i++) {
        Object owner = point.owners.get(i);
        if (owner != null) {
          kinds.widen(owner, Kind.of(requireNonNull(state.get(i + 1))));
        }
      }
    }
  }

  Resumption(Translation t, @Nullable Target target) {
    this.t = t;
    this.target = target;
  }

  boolean isWanted() {
    return target != null;
  }

  /** At the start of the method: skips the usual way in. */
  void divert() {
    if (target != null) {
      t.code.jump(GOTO, entry);
    }
  }

  /** Whether the version is entered at the point with this profile. */
  @SuppressWarnings("ReferenceEquality") // Each point has a profile of its own.
  boolean isAt(Profile profile) {
    return target != null && target.point.profile == profile;
  }

  /** Marks the place, where the boxed value is expected on the stack. */
  void mark(int index, List<Locals.Local> locals) {
    point = index;
    live = locals;
    t.shadow.markResumption();
    t.code.label(inside);
  }

  void emitEntry() {
    if (target == null) {
      return;
    }
    t.code.label(entry);
    for (int i = 0; i < live.size(); i++) {
      Operand local = live.get(i).operand;
      t.code.state(i + 1).convert(Kind.ANY, local.kind).store(local);
    }

    t.shadow.resume(live);
    t.enter(point);
    t.code.state(0).jump(GOTO, inside);
  }
}
