package org.obliq.runtime.compiler;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.POP;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.operation.Profile;
import org.obliq.runtime.value.Closure;

/**
 * Emits a profiled term: its fast paths, each of which yields a value or falls through, then its
 * slow path, and then the check that the value has the expected kind.
 */
final class FastPaths {
  /** How often a slow path runs, in the automatic tier, before it is worth new code. */
  private static final int PATIENCE = 300;

  final Kind kind;

  private final Translation t;
  private final Assembler code;
  private final Locals.Scope scope;
  private final GuardPoint point;
  private final int index;
  private final Label unchecked = new Label();
  private final Label fitting = new Label();
  private final Label done = new Label();
  private boolean calls;

  /** The scope is the one around the term, without the temporaries of its operands. */
  FastPaths(
      Translation t,
      Locals.Scope scope,
      Profile profile,
      Kind wanted,
      Position position,
      @Nullable Term chain) {
    this.t = t;
    this.code = t.code;
    this.scope = scope;
    this.kind = wanted == Kind.ANY || wanted == Kind.NONE ? Kind.ANY : t.kinds.expected(profile);
    this.index = t.at(position, chain);
    this.point = t.version.points.get(index);
    point.profile = profile;
    point.kind = kind;
    point.revision = profile.revision();
    if (t.fastPaths && t.version.unit.mayWait()) {
      point.patience = t.routine.eagerness == Eagerness.WHEN_HOT ? PATIENCE : 1;
    }
  }

  /** Says that the slow path may run a routine, here or at another site. */
  FastPaths calling() {
    calls = true;
    return this;
  }

  /** Whether to emit a fast path for values that are kept in this way. */
  boolean expects(Profile.Storage storage) {
    return t.fastPaths && point.profile.hasMet(storage);
  }

  boolean takes(Kind found) {
    return kind == found || kind == Kind.ANY;
  }

  /** Yields the value on the stack, whose kind this takes. */
  void give(Kind found) {
    code.convert(found, kind).jump(GOTO, done);
  }

  /** Yields what is on the stack as if the slow path had given it. */
  void giveUnchecked() {
    code.jump(GOTO, unchecked);
  }

  /**
   * Yields the object on the stack if it has the expected kind. Drops it if not, or if it is null.
   */
  void offer() {
    code.op(DUP);
    if (kind == Kind.ANY) {
      code.jump(IFNONNULL, fitting);
    } else {
      code.is(kind).jump(IFNE, fitting);
    }
    code.op(POP);
  }

  /** Likewise for an object that is no value if it has one of these classes. */
  void offerUnless(Class<?>... others) {
    if (kind != Kind.ANY) {
      offer();
      return;
    }
    Label other = new Label();
    for (Class<?> type : others) {
      code.op(DUP).is(type).jump(IFNE, other);
    }
    code.op(DUP).jump(IFNONNULL, fitting).label(other).op(POP);
  }

  /** Calls a routine directly, and yields its result. */
  void call(TieredRoutine callee, Operand closure, List<Operand> arguments) {
    endCall(beginCall(callee, closure, arguments));
  }

  /** Leaves the result on the stack unchecked, and gives its kind. */
  Kind beginCall(TieredRoutine callee, Operand closure, List<Operand> arguments) {
    Kind[] kinds = new Kind[arguments.size()];
    code.thread().load(closure, Closure.class).depth();
    if (!callee.takesSelf()) {
      code.currentSelf();
    }
    for (int i = 0; i < kinds.length; i++) {
      kinds[i] = arguments.get(i).kind;
      code.load(arguments.get(i));
    }
    // Even if it is boxed here, since all callers can then share one version of the callee.
    Kind result = t.kinds.expected(point.profile);
    point.kind = result;
    Signature signature = new Signature(callee, kinds, result);
    for (int i = 0; i < kinds.length; i++) {
      if (callee.parameter(i).isCalled()) {
        signature.procedures[i] = arguments.get(i).procedure;
      }
    }
    code.callLinked(new DirectCall(callee, signature));
    return result;
  }

  void endCall(Kind result) {
    Label usual = new Label();
    Results.jumpIfUsual(code, result, usual);
    code.op(ACONST_NULL).jump(GOTO, t.locals.escape(scope));
    code.label(usual);
    t.shadow.called(result);
    give(result);
  }

  /** Begins the slow path, which calls a method of the {@link GuardPoint}. */
  Assembler slowly(Operand... operands) {
    code.constant(point, GuardPoint.class).context();
    for (Operand operand : operands) {
      code.boxed(operand);
    }
    return code;
  }

  /** Likewise, for a method that takes the depth and the self apart from the thread. */
  Assembler slowlyCalling() {
    return code.constant(point, GuardPoint.class).thread().depth().currentSelf();
  }

  /** Ends with the slow path's result on the stack, and leaves the term's value there. */
  Kind finish() {
    code.label(unchecked);
    t.locals.release(scope);
    List<Locals.Local> live = t.locals.live();
    for (Locals.Local local : live) {
      point.owners.add(local.owner);
    }
    if (t.resumption.isAt(point.profile)) {
      t.resumption.mark(index, live);
    }
    if (calls) {
      t.shadow.called(Kind.ANY);
    }
    code.op(DUP);
    if (kind == Kind.ANY) {
      code.jump(IFNULL, t.locals.escape(scope));
    } else {
      code.is(kind).jump(IFEQ, t.locals.escape(scope));
    }
    code.label(fitting).convert(Kind.ANY, kind).label(done);
    return kind;
  }
}
