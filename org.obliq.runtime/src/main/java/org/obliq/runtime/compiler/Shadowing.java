package org.obliq.runtime.compiler;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.Shadow;
import org.obliq.runtime.value.Closure;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Located;

/** The steps that generated code calls at a site with a {@link Supervisor}. */
final class Shadowing {
  private Shadowing() {}

  static boolean isWatched(ObliqThread thread, int depth, TieredRoutine routine) {
    return depth <= thread.watchedDepth || routine.watched;
  }

  /** In place of compiled code that has counted its call already. */
  static Object interpret(ObliqThread thread, Closure closure, Object[] arguments) {
    thread.leaveCall();
    return ((TieredRoutine) closure.routine).interpret(thread, closure, arguments);
  }

  static Shadow enter(ObliqThread thread, int depth, Closure closure) {
    Shadow[] all = thread.shadows;
    Shadow shadow = depth >= 0 && depth < all.length ? all[depth] : null;
    return shadow != null && shadow.closure == closure ? shadow : take(thread, depth, closure);
  }

  private static Shadow take(ObliqThread thread, int depth, Closure closure) {
    if (depth >= thread.shadows.length || thread.shadows[depth] == null) {
      make(thread, depth);
    }
    Shadow shadow = thread.shadows[depth];
    shadow.closure = closure;
    return shadow;
  }

  private static void make(ObliqThread thread, int depth) {
    if (depth >= thread.shadows.length) {
      thread.shadows = Arrays.copyOf(thread.shadows, 2 * depth + 1);
    }
    thread.shadows[depth] = new Shadow();
  }

  static void makeRoom(Shadow shadow, int size) {
    if (shadow.objects.length < size) {
      shadow.numbers = new long[size];
      shadow.objects = new Object[size];
    }
  }

  static void before(
      Shadow shadow,
      int statement,
      ObliqThread thread,
      int depth,
      @Nullable Object self,
      TieredRoutine routine) {
    shadow.statement = statement;
    if (isWatched(thread, depth, routine)) {
      routine.supervisor().beforeStatement(thread.at(depth, self));
    }
  }

  static long calledInteger(
      long result, ObliqThread thread, int depth, @Nullable Object self, TieredRoutine routine) {
    if (depth <= thread.watchedDepth) {
      routine.supervisor().afterCall(thread.at(depth, self), result);
    }
    return result;
  }

  static double calledReal(
      double result, ObliqThread thread, int depth, @Nullable Object self, TieredRoutine routine) {
    if (depth <= thread.watchedDepth) {
      routine.supervisor().afterCall(thread.at(depth, self), result);
    }
    return result;
  }

  static int calledBoolean(
      int result, ObliqThread thread, int depth, @Nullable Object self, TieredRoutine routine) {
    if (depth <= thread.watchedDepth) {
      routine.supervisor().afterCall(thread.at(depth, self), result != 0);
    }
    return result;
  }

  static @Nullable Object called(
      @Nullable Object result,
      ObliqThread thread,
      int depth,
      @Nullable Object self,
      TieredRoutine routine) {
    if (depth <= thread.watchedDepth && result != null) {
      routine.supervisor().afterCall(thread.at(depth, self), result);
    }
    return result;
  }

  /** Gives what goes on, which is an abort if one came while the thread was stopped. */
  static Object failing(
      Object thrown, ObliqThread thread, int depth, @Nullable Object self, TieredRoutine routine) {
    try {
      if (thrown instanceof Failure failure) {
        routine.supervisor().failing(thread.at(depth, self), failure);
      }
      return thrown;
    } catch (Failure aborted) {
      return aborted;
    } catch (StackOverflowError e) {
      return thrown;
    }
  }

  /** Whatever a debugger watches has an identity. */
  static boolean mayBeWatched(Object location) {
    return location instanceof Located located && located.hasIdentity();
  }

  static Object made(Object object, ObliqThread thread) {
    return thread.made((LocalObject) object);
  }
}
