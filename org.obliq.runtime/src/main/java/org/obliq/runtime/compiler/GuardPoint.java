package org.obliq.runtime.compiler;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.CallProfile;
import org.obliq.runtime.operation.CloneProfile;
import org.obliq.runtime.operation.FieldProfile;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.operation.LiteralProfile;
import org.obliq.runtime.operation.Profile;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Method;
import org.obliq.runtime.value.Procedure;

/**
 * A place in compiled code where it can fail, or meet a value that it did not expect. Its methods
 * are the slow paths: they do the general thing, and teach the profile.
 */
final class GuardPoint {
  private static final Profile NO_PROFILE = new Profile();

  final Position position;
  final @Nullable Term chain;
  Profile profile = NO_PROFILE;

  /** The kind of value that the code expects here. */
  Kind kind = Kind.ANY;

  /** For each live local, innermost first, the variable or term whose value it holds, or null. */
  final List<@Nullable Object> owners = new ArrayList<>(0);

  /** The profile's revision that the code was made for. */
  int revision;

  /**
   * How many more slow runs it takes, with a better profile at hand, before asking for new code.
   */
  int patience = Integer.MAX_VALUE;

  GuardPoint(Position position, @Nullable Term chain) {
    this.position = position;
    this.chain = chain;
  }

  /** The value behind a null or a {@link Results special} result. */
  Object unusualValue(ObliqThread thread) {
    Object value = thread.takeOutcome();
    if (value != null) {
      return value;
    }
    profile.widen(Kind.ANY);
    return Results.reservedValue(kind);
  }

  private @Nullable Object slowly(ObliqThread thread, @Nullable Object value) {
    if (value == null || patience == Integer.MAX_VALUE || profile.revision() == revision) {
      return value;
    } else if (patience > 0) {
      patience--;
      return value;
    }
    thread.outcome = value;
    return null;
  }

  @Nullable Object observe(ObliqThread thread, Object value) {
    return slowly(thread, profile.saw(value));
  }

  @Nullable Object read(ObliqThread thread, Object bound) {
    return slowly(thread, profile.read(thread, bound));
  }

  @Nullable Object element(ObliqThread thread, Object array, Object index) {
    return slowly(thread, profile.element(thread, array, index));
  }

  @Nullable Object setElement(ObliqThread thread, Object array, Object index, Object value) {
    return slowly(thread, profile.setElement(thread, array, index, value));
  }

  @Nullable Object make(ObliqThread thread, Object[] contents) {
    return slowly(thread, ((LiteralProfile) profile).make(contents));
  }

  @Nullable Object cloneAll(ObliqThread thread, Object[] objects) {
    return slowly(thread, ((CloneProfile) profile).cloneAll(thread, objects));
  }

  /** The arguments are as {@link Compiled#call} takes them. */
  @Nullable Object apply(
      ObliqThread thread,
      int depth,
      @Nullable Object self,
      Object callee,
      int count,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c,
      @Nullable Object d) {
    CallProfile calls = (CallProfile) profile;
    Compiled compiled = Support.entryOf(callee, count);
    if (compiled != null) {
      Procedure procedure = (Procedure) callee;
      calls.calls(procedure.routine);
      return seen(thread, compiled.call(thread, procedure, depth, self, a, b, c, d));
    }
    return slowly(
        thread, calls.apply(thread.at(depth, self), callee, Compiled.gather(count, a, b, c, d)));
  }

  @Nullable Object select(ObliqThread thread, int depth, @Nullable Object self, Object target) {
    FieldProfile field = (FieldProfile) profile;
    Object content = field.reach(thread, self, target, 1);
    if (content instanceof Method method) {
      Compiled compiled = entryOf(method);
      if (compiled != null) {
        return seen(thread, compiled.call(thread, method, depth, target, target, null, null, null));
      }
    } else if (content != null) {
      return seen(thread, content);
    }
    return slowly(thread, field.select(thread.at(depth, self), target, content));
  }

  /** The first argument is the target. */
  @Nullable Object invoke(
      ObliqThread thread,
      int depth,
      @Nullable Object self,
      int count,
      Object a,
      @Nullable Object b,
      @Nullable Object c,
      @Nullable Object d) {
    FieldProfile field = (FieldProfile) profile;
    Object target = count > Compiled.SPREAD ? ((Object[]) a)[0] : a;
    Object content = field.reach(thread, self, target, count);
    if (content instanceof Method method) {
      Compiled compiled = entryOf(method);
      if (compiled != null) {
        return seen(thread, compiled.call(thread, method, depth, target, a, b, c, d));
      }
    }
    return slowly(
        thread,
        field.invoke(thread.at(depth, self), target, Compiled.gather(count, a, b, c, d), content));
  }

  private static @Nullable Compiled entryOf(Method method) {
    return method.routine instanceof TieredRoutine tiered ? tiered.compiledEntry() : null;
  }

  private @Nullable Object seen(ObliqThread thread, @Nullable Object result) {
    return result == null ? null : slowly(thread, profile.saw(result));
  }

  @Nullable Object update(ObliqThread thread, Object target, Object content) {
    return slowly(thread, ((FieldProfile) profile).update(thread, target, content));
  }
}
