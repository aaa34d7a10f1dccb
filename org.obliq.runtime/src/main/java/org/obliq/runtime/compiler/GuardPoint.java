package org.obliq.runtime.compiler;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.CallProfile;
import org.obliq.runtime.operation.FieldProfile;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.operation.Profile;
import org.obliq.runtime.thread.ObliqThread;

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

  @Nullable Object apply(ObliqThread thread, Object callee, Object[] arguments) {
    return slowly(thread, ((CallProfile) profile).apply(thread, callee, arguments));
  }

  @Nullable Object select(ObliqThread thread, Object target) {
    return slowly(thread, ((FieldProfile) profile).select(thread, target));
  }

  @Nullable Object invoke(ObliqThread thread, Object target, Object[] arguments) {
    return slowly(thread, ((FieldProfile) profile).invoke(thread, target, arguments));
  }

  @Nullable Object update(ObliqThread thread, Object target, Object content) {
    return slowly(thread, ((FieldProfile) profile).update(thread, target, content));
  }
}
