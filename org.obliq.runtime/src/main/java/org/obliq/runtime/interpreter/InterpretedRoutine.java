package org.obliq.runtime.interpreter;

import java.util.Arrays;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.compiler.Origin;
import org.obliq.runtime.compiler.TieredRoutine;
import org.obliq.runtime.resolve.Resolution;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Closure;
import org.obliq.runtime.value.Failure;

/** A function at one site, with the nodes that run it until it is compiled. */
final class InterpretedRoutine extends TieredRoutine {
  final Interpreter interpreter;
  private volatile @Nullable Node body;

  /** At a site with a debugger, filled in as the nodes are built. */
  final IdentityHashMap<Term, DebugHook.Statement> statements = new IdentityHashMap<>(0);

  /** See {@link TieredRoutine#TieredRoutine}. */
  InterpretedRoutine(
      Interpreter interpreter,
      Resolution resolution,
      Term.Function function,
      boolean visiting,
      Origin origin) {
    super(
        interpreter.site,
        interpreter.eagerness,
        interpreter.supervisor,
        resolution,
        function,
        visiting,
        origin);
    this.interpreter = interpreter;
  }

  @Override
  protected TieredRoutine related(Term.Function function, Origin origin) {
    return new InterpretedRoutine(interpreter, resolution, function, isVisiting(), origin);
  }

  @Override
  protected Object interpret(ObliqThread thread, Closure closure, Object[] arguments) {
    thread.enterCall();
    try {
      Object[] slots =
          arguments.length >= frameSize ? arguments : Arrays.copyOf(arguments, frameSize);
      Node ready = body;
      return (ready != null ? ready : build()).run(new Frame(thread, closure, slots));
    } catch (Failure | StackOverflowError | OutOfMemoryError thrown) {
      throw leaving(thrown);
    } finally {
      thread.leaveCall();
    }
  }

  @Override
  protected boolean isStatement(Term term) {
    return statement(term) != null;
  }

  DebugHook.@Nullable Statement statement(Term term) {
    if (body == null) {
      build();
    }
    return statements.get(term);
  }

  private synchronized Node build() {
    Node built = body;
    if (built == null) {
      built = new NodeBuilder(this).build(origin.exported());
      body = built;
    }
    return built;
  }
}
