package org.obliq.runtime.interpreter;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Code;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.compiler.Eagerness;
import org.obliq.runtime.compiler.Origin;
import org.obliq.runtime.compiler.Supervisor;
import org.obliq.runtime.compiler.TieredRoutine;
import org.obliq.runtime.resolve.Resolution;
import org.obliq.runtime.resolve.Resolver;
import org.obliq.runtime.thread.Host;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Closure;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Routine;

/** Makes routines of code, and runs terms in an environment. */
public final class Interpreter {
  /** What stack traces call a phrase. */
  public static final String TOP_LEVEL = "top level";

  final Host site;
  final Eagerness eagerness;
  final @Nullable DebugHook hook;
  final @Nullable Supervisor supervisor;

  final boolean simulated;

  /** In a simulation, or with a hook that is no {@link Supervisor}, nothing is compiled. */
  public Interpreter(Host site, Eagerness eagerness, @Nullable DebugHook hook, boolean simulated) {
    this.simulated = simulated;
    this.site = site;
    this.supervisor = hook instanceof Supervisor able ? able : null;
    this.eagerness =
        (hook != null && supervisor == null) || simulated ? Eagerness.NEVER : eagerness;
    this.hook = hook;
  }

  /** Validates code that came from a pickle or another site. */
  public Routine link(Code code, boolean visiting) {
    Resolution resolution = Resolver.resolve(code, site.libraries(), hook != null);
    return new InterpretedRoutine(
        this, resolution, code.function(), visiting, Origin.unknown(code));
  }

  /** Runs a term. The environment binds names to values, and to cells for variables. */
  public Object evaluate(ObliqThread thread, Term term, Map<String, Object> environment) {
    return run(thread, term, environment, null);
  }

  /** Runs a definition, and gives a value or a cell for each of its bindings. */
  public Object[] define(
      ObliqThread thread, Term.Definition definition, Map<String, Object> environment) {
    return (Object[]) run(thread, definition, environment, definition);
  }

  /**
   * Does the work of a phrase that loads files. To a debugger it is a statement that calls them.
   */
  public void enclose(ObliqThread thread, Position position, Runnable loading) {
    if (hook == null) {
      loading.run();
      return;
    }
    Term term = new Term.OkLiteral(position);
    Term.Function phrase = phrase(term);
    Resolution resolution = Resolver.resolve(TOP_LEVEL, phrase, Set.of(), site.libraries(), true);
    Origin origin = Origin.phrase(resolution.layout(phrase).code(), null);
    Closure closure =
        new InterpretedRoutine(this, resolution, phrase, false, origin).closeInPlace(new Object[0]);
    Node call =
        new DebugNodes.Call(
            hook,
            new Node.General(
                term,
                frame -> {
                  loading.run();
                  return Ok.OK;
                }));
    Node body =
        new DebugNodes.Activation(
            hook, new DebugNodes.Step(hook, new DebugHook.Statement(term, null), call));
    // With no poll, which a simulated run would count only under a debugger.
    thread.depth++;
    try {
      body.run(new Frame(thread, closure, new Object[0]));
    } finally {
      thread.leaveCall();
    }
  }

  private static Term.Function phrase(Term term) {
    return new Term.Function(
        term.position(), false, List.of(), new Term.Sequence(term.position(), List.of(term)));
  }

  private Object run(
      ObliqThread thread,
      Term term,
      Map<String, Object> environment,
      Term.@Nullable Definition exported) {
    Term.Function phrase = phrase(term);
    Resolution resolution =
        Resolver.resolve(TOP_LEVEL, phrase, environment.keySet(), site.libraries(), hook != null);
    if (exported != null) {
      Resolver.share(resolution, exported);
    }
    Origin origin = Origin.phrase(resolution.layout(phrase).code(), exported);
    TieredRoutine routine = new InterpretedRoutine(this, resolution, phrase, false, origin);
    List<String> names = routine.code().captured();
    Object[] captured = new Object[names.size()];
    for (int i = 0; i < captured.length; i++) {
      captured[i] = requireNonNull(environment.get(names.get(i)));
    }
    return routine.run(thread, routine.closeInPlace(captured), new Object[0]);
  }
}
