package org.obliq.runtime.interpreter;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.compiler.ShadowedStatement;
import org.obliq.runtime.resolve.Variable;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.Shadow;
import org.obliq.runtime.value.Closure;

/** A copy of a frame whose code runs compiled. Its variables are the real ones, being cells. */
public record CompiledFrame(Frame frame, DebugHook.Statement statement) {
  /**
   * What runs compiled at a depth of a thread's calls, if anything does.
   *
   * @param interpreted the frame at that depth, if there is one, whose loop it then is
   */
  public static @Nullable CompiledFrame at(
      ObliqThread thread, int depth, @Nullable Frame interpreted) {
    Shadow[] shadows = thread.shadows;
    Shadow shadow = depth < shadows.length ? shadows[depth] : null;
    Closure closure = shadow == null ? null : shadow.closure;
    if (shadow == null || closure == null) {
      return null;
    }
    // The shadow of a thread that runs may be half one frame's and half the next's.
    InterpretedRoutine routine = (InterpretedRoutine) closure.routine;
    ShadowedStatement layout = routine.shadowed(shadow.statement);
    DebugHook.Statement statement = layout == null ? null : routine.statement(layout.term);
    if (layout == null || statement == null) {
      return null;
    }
    Object[] slots =
        interpreted == null
            ? new Object[routine.frameSize]
            : Arrays.copyOf(interpreted.slots, routine.frameSize);
    for (Variable variable = statement.scope; variable != null; variable = variable.previous()) {
      Object value = layout.value(shadow, variable.slot());
      if (value != null) {
        slots[variable.slot()] = value;
      }
    }
    return new CompiledFrame(new Frame(thread, closure, slots), statement);
  }
}
