package org.obliq.runtime.compiler;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.CallSite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.operation.ProfileTable;
import org.obliq.runtime.resolve.Resolution;
import org.obliq.runtime.resolve.Variable;
import org.obliq.runtime.thread.Host;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Closure;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Method;
import org.obliq.runtime.value.Procedure;
import org.obliq.runtime.value.Routine;

/** A routine that is interpreted until it is hot, and compiled from then on. */
public abstract class TieredRoutine extends Routine {
  /** Calls with further signatures go through the boxed entry. */
  private static final int MOST_SIGNATURES = 8;

  /** Versions for one procedure among the arguments. Further callers share a general version. */
  private static final int MOST_SPECIALISTS = 24;

  public final Host site;
  final Eagerness eagerness;
  final @Nullable Supervisor supervisor;
  public final Resolution resolution;
  public final ProfileTable profiles = new ProfileTable();
  public final int frameSize;
  protected final Origin origin;

  /** Whether the supervisor has a breakpoint in it. A poll makes a change visible. */
  public boolean watched;

  private final Heat heat;
  private final Kind[] parameterKinds;
  private Kind resultKind = Kind.NONE;
  private final IdentityHashMap<Term.Function, TieredRoutine> nested = new IdentityHashMap<>(2);
  private final List<FunctionUnit> units = new ArrayList<>(0);
  private final List<FunctionUnit> specialists = new ArrayList<>(0);
  private final List<ShadowedStatement> shadowed = new ArrayList<>(0);
  private volatile Object @Nullable [] constants;

  /** What runs calls that bring their arguments in an array. */
  private @Nullable FunctionUnit entry;

  /** The function is the resolution's outermost one, or nested in it. */
  protected TieredRoutine(
      Host site,
      Eagerness eagerness,
      @Nullable Supervisor supervisor,
      Resolution resolution,
      Term.Function function,
      boolean visiting,
      Origin origin) {
    super(resolution.layout(function).code(), visiting);
    this.site = site;
    this.resolution = resolution;
    this.frameSize = resolution.layout(function).frameSize();
    this.origin = origin;
    this.eagerness = eagerness;
    this.supervisor = supervisor;
    this.heat = new Heat(eagerness);
    this.parameterKinds = new Kind[arity];
    Arrays.fill(parameterKinds, Kind.NONE);
  }

  /** Makes a routine like this one, for a function of the same resolution. */
  protected abstract TieredRoutine related(Term.Function function, Origin origin);

  protected abstract Object interpret(ObliqThread thread, Closure closure, Object[] arguments);

  /** Whether a debugger can stop before this term of the routine. */
  protected abstract boolean isStatement(Term term);

  /** Gives the statement's number. */
  final int addShadowed(ShadowedStatement statement) {
    synchronized (shadowed) {
      shadowed.add(statement);
      return shadowed.size() - 1;
    }
  }

  /** Null for a number that is none of this routine's. */
  public final @Nullable ShadowedStatement shadowed(int number) {
    synchronized (shadowed) {
      return number >= 0 && number < shadowed.size() ? shadowed.get(number) : null;
    }
  }

  final Variable parameter(int index) {
    return resolution.variable(code().function().parameters().get(index));
  }

  final boolean takesSelf() {
    return code().function().method() && arity > 0;
  }

  @Override
  public final boolean hasOneClosure() {
    return origin.fixesAll();
  }

  /** What runs calls with boxed arguments, once there is any. */
  final @Nullable Compiled compiledEntry() {
    FunctionUnit unit = entry;
    return unit == null ? null : unit.compiled;
  }

  final Supervisor supervisor() {
    return requireNonNull(supervisor);
  }

  @Override
  public final @Nullable Object attempt(ObliqThread thread, Closure closure, Object[] arguments) {
    Compiled compiled = compiledEntry();
    return compiled != null
        ? compiled.run(thread, closure, arguments)
        : warmUp(thread, closure, arguments);
  }

  private @Nullable Object warmUp(ObliqThread thread, Closure closure, Object[] arguments) {
    learnConstants(closure);
    for (int i = 0; i < arity; i++) {
      Kind known = parameterKinds[i];
      if (known != Kind.ANY && known != Kind.of(arguments[i])) {
        parameterKinds[i] = known.or(Kind.of(arguments[i]));
      }
    }
    if (heat.rise()) {
      Compiled compiled = compileEntry(thread, arguments);
      if (compiled != null) {
        return compiled.run(thread, closure, arguments);
      }
    }
    Object result = interpret(thread, closure, arguments);
    if (resultKind != Kind.ANY && resultKind != Kind.of(result)) {
      resultKind = resultKind.or(Kind.of(result));
    }
    return result;
  }

  /** For arguments that the compiled entry was not made for. */
  final @Nullable Object reenter(
      ObliqThread thread,
      Closure closure,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c,
      @Nullable Object d) {
    entry = null;
    return warmUp(thread, closure, Compiled.gather(arity, a, b, c, d));
  }

  private @Nullable Compiled compileEntry(ObliqThread thread, Object[] arguments) {
    Kind[] kinds = new Kind[arity];
    for (int i = 0; i < arity; i++) {
      kinds[i] = parameterKinds[i].or(Kind.of(arguments[i]));
    }
    FunctionUnit unit =
        unit(new Signature(this, kinds, resultKind.orAny()), units, Integer.MAX_VALUE, thread);
    entry = unit;
    Compiled compiled = unit.compiled;
    if (compiled == null) {
      heat.giveUp();
    }
    return compiled;
  }

  /** What a compiled call with this signature is bound to. */
  final CallSite link(Signature signature) {
    if (!signature.knowsProcedures()) {
      return unit(signature, units, MOST_SIGNATURES, null).callSite();
    }
    FunctionUnit unit = unit(signature, specialists, MOST_SPECIALISTS, null);
    return unit.compiled != null
        ? unit.callSite()
        : link(new Signature(this, signature.parameters, signature.result));
  }

  private FunctionUnit unit(
      Signature signature, List<FunctionUnit> known, int most, @Nullable ObliqThread thread) {
    synchronized (units) {
      for (FunctionUnit unit : known) {
        if (unit.signature.isSameAs(signature)) {
          return unit;
        }
      }
      FunctionUnit unit = new FunctionUnit(this, signature);
      if (known.size() < most) {
        unit.compile(thread);
        known.add(unit);
      }
      return unit;
    }
  }

  /** Whether calls of this routine run as bytecode by now. */
  public final boolean isCompiled() {
    synchronized (units) {
      return Stream.concat(units.stream(), specialists.stream())
          .anyMatch(unit -> unit.compiled != null);
    }
  }

  final void learnConstants(Closure closure) {
    if (constants == null) {
      constants = origin.constantsOf(closure);
    }
  }

  /** The captured values that are the same in all closures, and null for the others. */
  final Object[] constants() {
    Object[] known = constants;
    return known != null ? known : new Object[code().captured().size()];
  }

  /** The routine of a function that stands directly in this one's body. */
  public final TieredRoutine nested(Term.Function function) {
    synchronized (nested) {
      TieredRoutine routine = nested.get(function);
      if (routine == null) {
        routine = related(function, origin.ofNested(resolution.layout(function)));
        nested.put(function, routine);
      }
      return routine;
    }
  }

  /** The closure that this routine's own term yields. */
  public final Closure closeInPlace(Object[] captured) {
    return code().function().method() ? new Method(this, captured) : new Procedure(this, captured);
  }

  /** A copy of a closure has values of its own, and so gets a routine that assumes none. */
  @Override
  public final Closure close(Object[] captured) {
    if (!origin.fixesAny()) {
      return closeInPlace(captured);
    }
    synchronized (nested) {
      return nested
          .computeIfAbsent(code().function(), own -> related(own, Origin.unknown(code())))
          .closeInPlace(captured);
    }
  }

  /** Closes this activation's entry in the trace of what was thrown. */
  protected final Failure leaving(Throwable thrown) {
    Term.Function function = code().function();
    String name = !code().name().isEmpty() ? code().name() : function.method() ? "meth" : "proc";
    return Failure.from(thrown).at(function.position()).leaving(name, site.name());
  }

  /** Ends a compiled activation that has failed. */
  final void fail(Object thrown, ObliqThread thread) {
    thread.outcome = leaving(Results.trappable(thrown));
  }
}
