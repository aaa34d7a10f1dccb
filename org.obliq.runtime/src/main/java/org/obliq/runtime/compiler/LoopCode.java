package org.obliq.runtime.compiler;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.SWAP;

import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.Constructs;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.LocalArray;

/** Emits loops, and {@code exit}. */
final class LoopCode {
  private final Translation t;
  private final Assembler code;

  LoopCode(Translation t) {
    this.t = t;
    this.code = t.code;
  }

  /** The turns that the interpreter has left, from the state that {@link HotLoop#finish} takes. */
  Kind resume(Term term) {
    if (term instanceof Term.For loop) {
      code.state(2).convert(Kind.ANY, Kind.INTEGER);
      Operand last = t.locals.temporary(Kind.INTEGER, null);
      code.state(1).convert(Kind.ANY, Kind.INTEGER);
      return count(loop, last);
    } else if (term instanceof Term.Foreach loop) {
      code.state(1);
      Operand array = t.locals.temporary(Kind.ANY, null);
      code.state(3);
      Operand results = t.locals.temporary(Kind.ANY, null);
      code.state(2).convert(Kind.ANY, Kind.INTEGER);
      return traverse(loop, array, results);
    }
    return loop((Term.Loop) term);
  }

  private void body(Term.Sequence body, Kind wanted, Label end) {
    Label outer = t.exit;
    t.exit = end;
    t.emit(body, wanted);
    t.exit = outer;
  }

  /** The poll reads a volatile field, so a loop also sees what other threads have assigned. */
  private void repeat(Term loop, Label start) {
    t.at(loop);
    code.thread().getField(ObliqThread.class, "attention").jump(Opcodes.IFEQ, start);
    code.context().call(ObliqThread.class, "poll").jump(GOTO, start);
  }

  private void increment(Operand index) {
    code.load(index).op(Opcodes.LCONST_1).op(LADD).store(index);
  }

  Kind loop(Term.Loop term) {
    Label start = new Label();
    Label end = new Label();
    code.label(start);
    body(term.body(), Kind.NONE, end);
    repeat(term, start);
    code.label(end);
    return Kind.NONE;
  }

  Kind forLoop(Term.For term) {
    Operand first = bound(term, term.from());
    Operand last = bound(term, term.to());
    code.load(first);
    return count(term, last);
  }

  private Operand bound(Term.For loop, Term bound) {
    if (t.kinds.of(bound) == Kind.INTEGER) {
      t.emit(bound, Kind.INTEGER);
    } else {
      t.emit(bound, Kind.ANY);
      t.at(loop);
      code.call(Constructs.class, "bound");
    }
    return t.locals.temporary(Kind.INTEGER, null);
  }

  /** From the index on the stack. */
  private Kind count(Term.For term, Operand last) {
    Operand index = t.variables.bind(term.index(), Kind.INTEGER);
    Label start = new Label();
    Label end = new Label();
    code.load(index).load(last).op(LCMP).jump(IFGT, end).label(start);
    body(term.body(), Kind.NONE, end);
    // The last turn leaves here, since its index may be the greatest integer.
    code.load(index).load(last).op(LCMP).jump(IFGE, end);
    increment(index);
    t.shadow.keep(t.resolution.variable(term.index()));
    repeat(term, start);
    code.label(end);
    return Kind.NONE;
  }

  Kind foreach(Term.Foreach term) {
    t.emit(term.array(), Kind.ANY);
    t.at(term);
    code.context().op(SWAP).call(Constructs.class, "traversed");
    Operand array = t.locals.temporary(Kind.ANY, null);
    if (term.map()) {
      code.load(array).call(Support.class, "roomForResults");
    } else {
      code.op(ACONST_NULL);
    }
    Operand results = t.locals.temporary(Kind.ANY, null);
    code.op(LCONST_0);
    return traverse(term, array, results);
  }

  /** From the index on the stack. */
  private Kind traverse(Term.Foreach term, Operand array, Operand results) {
    Operand index = t.locals.temporary(Kind.INTEGER, null);
    Label start = new Label();
    Label end = new Label();
    code.label(start).load(index).load(array, LocalArray.class).call(Intrinsics.class, "size");
    code.op(LCMP).jump(IFGE, end);
    Kind expected = t.kinds.expected(t.routine.profiles.of(term));
    t.variables.bind(
        term.element(), t.arrays.element(t.locals.mark(), term, array, index, expected));
    body(term.body(), term.map() ? Kind.ANY : Kind.NONE, end);
    if (term.map()) {
      code.load(results, Object[].class).op(SWAP).load(index).op(L2I).op(SWAP).op(AASTORE);
    }
    increment(index);
    repeat(term, start);
    code.label(end);
    if (!term.map()) {
      return Kind.NONE;
    }
    code.load(results, Object[].class).load(index).call(Constructs.class, "mapped");
    return Kind.ANY;
  }

  Kind exit(Term.Exit term) {
    if (t.exit != null) {
      code.jump(GOTO, t.exit);
    } else {
      t.at(term);
      code.call(Constructs.class, "strayExit");
      t.fail();
    }
    return Kind.NONE;
  }
}
