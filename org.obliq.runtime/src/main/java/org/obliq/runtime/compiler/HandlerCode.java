package org.obliq.runtime.compiler;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IFNULL;

import org.objectweb.asm.Label;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.Constructs;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.resolve.Reference;
import org.obliq.runtime.thread.Condition;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Ok;

/** Emits exceptions, handlers and locks. */
final class HandlerCode {
  private final Translation t;
  private final Assembler code;

  HandlerCode(Translation t) {
    this.t = t;
    this.code = t.code;
  }

  Kind exception(Term.NewException term) {
    t.emit(term.name(), Kind.ANY);
    t.at(term);
    code.call(Constructs.class, "exception");
    return Kind.ANY;
  }

  Kind raise(Term.Raise term) {
    t.emit(term.exception(), Kind.ANY);
    t.at(term);
    code.call(Constructs.class, "raised");
    t.fail();
    return Kind.NONE;
  }

  Kind tryExcept(Term.Try term, Kind wanted) {
    Label done = new Label();
    code.thread().getField(ObliqThread.class, "trapped");
    Operand outer = t.locals.temporary(Kind.ANY, null);
    Locals.Region region = t.locals.openRegion();
    t.emit(term.body(), wanted);
    t.locals.closeRegion(region);
    code.jump(GOTO, done);

    t.caught(region);
    t.shadow.restore();
    code.constant(term.position(), Position.class).call(Support.class, "trapped");
    Operand failure = t.locals.temporary(Kind.ANY, null);
    setTrapped(failure);
    Label exiting = new Label();
    Label handled = new Label();
    Label outerExit = t.exit;
    t.exit = outerExit == null ? null : exiting;
    Locals.Region handling = t.locals.openRegion();
    handlers(term, failure, wanted, handled);
    t.locals.closeRegion(handling);
    t.exit = outerExit;
    if (outerExit != null) {
      code.label(exiting);
      setTrapped(outer).jump(GOTO, outerExit);
    }
    t.caught(handling);
    setTrapped(outer);
    t.fail();
    code.label(handled);
    setTrapped(outer).label(done);
    return wanted;
  }

  private Assembler setTrapped(Operand failure) {
    return code.thread().load(failure, Failure.class).putField(ObliqThread.class, "trapped");
  }

  private void handlers(Term.Try term, Operand failure, Kind wanted, Label handled) {
    Label unguarded = new Label();
    Label untrapped = new Label();
    code.load(failure).call(Support.class, "isException").jump(IFEQ, unguarded);
    for (Term.Handler handler : term.handlers()) {
      Label next = new Label();
      t.emit(handler.guard(), Kind.ANY);
      t.at(handler.guard().position(), null);
      code.load(failure, Failure.class).call(Constructs.class, "guards").jump(IFEQ, next);
      t.emit(handler.body(), wanted);
      code.jump(GOTO, handled).label(next);
    }
    code.label(unguarded);
    if (term.otherwise() != null) {
      code.load(failure).call(Support.class, "isAbort").jump(IFNE, untrapped);
      t.emit(term.otherwise(), wanted);
      code.jump(GOTO, handled);
    }
    code.label(untrapped).load(failure);
    t.fail();
  }

  /** Emits a body in a region of its own, from which {@code exit} jumps to the given label. */
  private Locals.Region guarded(Term body, Kind wanted, Label exiting) {
    Label outer = t.exit;
    t.exit = outer == null ? null : exiting;
    Locals.Region region = t.locals.openRegion();
    t.emit(body, wanted);
    t.locals.closeRegion(region);
    t.exit = outer;
    return region;
  }

  /** The cleanup is emitted once. A local says why it runs: null, a failure, or ok for an exit. */
  Kind tryFinally(Term.TryFinally term, Kind wanted) {
    Label exiting = new Label();
    Label cleanup = new Label();
    Locals.Region body = guarded(term.body(), Kind.NONE, exiting);
    code.op(ACONST_NULL).jump(GOTO, cleanup);
    code.label(exiting).convert(Kind.NONE, Kind.ANY).jump(GOTO, cleanup);
    t.caught(body);
    code.label(cleanup);
    Operand reason = t.locals.temporary(Kind.ANY, null);

    Label done = new Label();
    Label leaving = new Label();
    Label failing = new Label();
    Label exitingCleanup = new Label();
    Locals.Region second = guarded(term.cleanup(), wanted, exitingCleanup);
    code.load(reason).jump(IFNULL, done).convert(wanted, Kind.NONE);
    if (t.exit != null) {
      code.load(reason).is(Ok.class).jump(IFEQ, failing).jump(GOTO, leaving);
      // Nothing that the cleanup does may replace an abort, or a program could trap that.
      code.label(exitingCleanup).load(reason).call(Support.class, "isAbort").jump(IFNE, failing);
      code.label(leaving).jump(GOTO, requireNonNull(t.exit));
    }
    code.label(failing).load(reason);
    t.fail();
    t.caught(second);
    code.load(reason).call(Support.class, "prevailing");
    t.fail();
    code.label(done);
    return wanted;
  }

  Kind lock(Term.Lock term, Kind wanted) {
    t.emit(term.mutex(), Kind.ANY);
    t.at(term);
    code.call(Constructs.class, "locked");
    Operand mutex = t.locals.temporary(Kind.ANY, null);
    onMutex(mutex, "acquire");
    Label exiting = new Label();
    Label done = new Label();
    Locals.Region region = guarded(term.body(), wanted, exiting);
    t.at(term);
    onMutex(mutex, "release").jump(GOTO, done);
    if (t.exit != null) {
      code.label(exiting);
      t.at(term);
      onMutex(mutex, "release").jump(GOTO, requireNonNull(t.exit));
    }
    t.caught(region);
    onMutex(mutex, "releaseIfHeld");
    t.fail();
    code.label(done);
    return wanted;
  }

  private Assembler onMutex(Operand mutex, String operation) {
    return code.load(mutex, Mutex.class).context().call(Mutex.class, operation);
  }

  Kind watch(Term.Watch term) {
    t.emit(term.condition(), Kind.ANY);
    t.at(term);
    code.call(Constructs.class, "watched");
    Operand condition = t.locals.temporary(Kind.ANY, null);
    Reference self = t.resolution.self(term);
    Locals.Scope mark = t.locals.mark();
    if (self == null) {
      code.thread().currentSelf();
    } else {
      Operand host = t.variables.binding(self);
      code.thread().boxed(host);
    }
    t.locals.release(mark);
    code.call(Constructs.class, "watchMutex");
    Operand mutex = t.locals.temporary(Kind.ANY, null);
    Label start = new Label();
    Label done = new Label();
    code.label(start);
    t.branches.test(term.guard(), Constructs.WATCH_GUARD, true, done);
    t.at(term);
    code.load(condition, Condition.class).context().load(mutex, Mutex.class).integer(0);
    code.call(Condition.class, "await").jump(GOTO, start).label(done);
    return Kind.NONE;
  }
}
