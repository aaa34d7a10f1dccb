package org.obliq.runtime.compiler;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.operation.Hints;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Arithmetic;
import org.obliq.runtime.value.Closure;
import org.obliq.runtime.value.Failure;

/** One generated class, with what its code needs to know when it runs. */
final class CompiledVersion {
  final CompilationUnit unit;
  final boolean isContinuation;
  final List<GuardPoint> points = new ArrayList<>();

  /** Set by the class itself, when it is initialized. */
  @Nullable Compiled compiled;

  boolean retired;

  /** Where escaping activations have gone on, by their point and the kinds of their locals. */
  private final Map<String, Compiled> continuations = new HashMap<>();

  CompiledVersion(CompilationUnit unit, boolean isContinuation) {
    this.unit = unit;
    this.isContinuation = isContinuation;
  }

  void install(Compiled instance) {
    compiled = instance;
  }

  MethodHandle body(Signature signature) {
    try {
      return MethodHandles.lookup()
          .findStatic(requireNonNull(compiled).getClass(), Generator.BODY, signature.methodType());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a generated class has no body", e);
    }
  }

  /** Gives a failure the position of the point where it arose. */
  static Object locate(Object thrown, int point, CompiledVersion version) {
    Object failed = thrown instanceof ArithmeticException ? Arithmetic.overflow() : thrown;
    if (failed instanceof Failure failure) {
      GuardPoint where = version.points.get(point);
      Hints.at(failure, where.position, where.chain);
    }
    return failed;
  }

  /** Finishes an activation that has met a value which it was not compiled for. */
  static @Nullable Object resume(
      @Nullable Object carrier,
      ObliqThread thread,
      Closure closure,
      int index,
      CompiledVersion version) {
    GuardPoint point = version.points.get(index);
    Object[] state = Escape.state(carrier);
    if (state[0] == null) {
      state[0] = point.unusualValue(thread);
    }
    point.profile.saw(state[0]);
    return version.continuation(thread, index, state).resume(thread, closure, state);
  }

  private Compiled continuation(ObliqThread thread, int index, Object[] state) {
    StringBuilder key = new StringBuilder().append(index).append(':');
    for (Object value : state) {
      key.append(Kind.of(value));
    }
    unit.retire(this, thread);
    synchronized (continuations) {
      Compiled known = continuations.get(key.toString());
      if (known == null) {
        CompiledVersion version =
            Generator.generate(unit, new Resumption.Target(points.get(index), state), thread);
        known = requireNonNull(requireNonNull(version).compiled);
        continuations.put(key.toString(), known);
      }
      return known;
    }
  }
}
