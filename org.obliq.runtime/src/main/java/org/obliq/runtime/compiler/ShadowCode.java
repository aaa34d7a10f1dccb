package org.obliq.runtime.compiler;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.resolve.Variable;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.Shadow;

/** Emits what a {@link Supervisor} needs. At a site without one it emits nothing. */
final class ShadowCode {

  private final Translation t;
  private final Assembler code;
  private final boolean wanted;
  private final @Nullable Kind[] kinds;
  private final Map<Integer, Term> statements = new HashMap<>();
  private int slot;

  /** The statement being emitted, by its number. */
  private int current = Shadow.UNUSED;

  private int resumedAt = Shadow.UNUSED;

  /** Whether the shadow may name an inner statement that is over. */
  private boolean stale;

  ShadowCode(Translation t) {
    this.t = t;
    this.code = t.code;
    this.wanted = t.routine.supervisor != null;
    this.kinds = new Kind[wanted ? t.routine.frameSize : 0];
  }

  /** At the start of a function, once its call is counted. One that is to stop is interpreted. */
  void interpretIfWatched(List<Variable> parameters, Kind result) {
    if (wanted) {
      Label compiled = new Label();
      code.thread()
          .depth()
          .constant(t.routine, TieredRoutine.class)
          .call(Shadowing.class, "isWatched")
          .jump(Opcodes.IFEQ, compiled);
      code.context().closure().array(0, parameters.stream().map(t.locals::of).toList());
      code.call(Shadowing.class, "interpret");
      Results.narrow(code, result);
      code.giveBack(result).label(compiled);
    }
  }

  /**
   * Takes the shadow, which names another frame's statement until this one has come to its first.
   */
  void begin(List<Variable> parameters) {
    if (wanted) {
      slot = t.locals.reserve();
      enter();
      parameters.forEach(this::keep);
    }
  }

  void endLoop() {
    if (wanted) {
      code.context().call(ObliqThread.class, "dropShadow");
    }
  }

  private void enter() {
    code.thread().depth().closure().call(Shadowing.class, "enter").store(Kind.ANY, slot);
    if (kinds.length > Shadow.FIELDS) {
      code.load(Kind.ANY, slot).integer(kinds.length).call(Shadowing.class, "makeRoom");
    }
  }

  private Assembler report(String step) {
    return code.thread()
        .depth()
        .currentSelf()
        .constant(t.routine, TieredRoutine.class)
        .call(Shadowing.class, step);
  }

  /** After a variable has got its value. */
  void keep(Variable variable) {
    if (wanted) {
      keep(variable, t.locals.of(variable));
    }
  }

  private void keep(Variable variable, Operand local) {
    int index = variable.slot();
    kinds[index] = local.kind;
    String place = local.kind == Kind.ANY ? "object" : "number";
    code.load(Kind.ANY, slot);
    if (index >= Shadow.FIELDS) {
      code.getField(Shadow.class, place + "s").integer(index);
    }
    code.load(local);
    if (local.kind == Kind.REAL) {
      code.callStatic(Double.class, "doubleToRawLongBits", "(D)J");
    } else if (local.kind == Kind.BOOLEAN) {
      code.op(Opcodes.I2L);
    }
    if (index >= Shadow.FIELDS) {
      code.op(local.kind == Kind.ANY ? Opcodes.AASTORE : Opcodes.LASTORE);
    } else {
      code.putField(Shadow.class, place + index);
    }
  }

  private static String suffix(Kind kind) {
    return kind == Kind.ANY ? "" : Results.suffix(kind);
  }

  /** Before a term of a sequence. The result is for {@link #endStatement}. */
  int beginStatement(Term term) {
    int outer = current;
    if (wanted && t.routine.isStatement(term)) {
      current = t.routine.addShadowed(new ShadowedStatement(term, kinds));
      statements.put(current, term);
      code.load(Kind.ANY, slot).integer(current);
      report("before");
      stale = false;
    }
    return outer;
  }

  void endStatement(int outer) {
    stale |= current != outer;
    current = outer;
  }

  /** After any term: the rest of the statement around it may call or fail. */
  @SuppressWarnings("ReferenceEquality") // Equal terms may stand in several places.
  void endTerm(Term term) {
    if (stale && current != Shadow.UNUSED && !isBody(term) && statements.get(current) != term) {
      restore();
      // A body is one of several ways through its construct, which must restore for all of them.
      stale = term instanceof Term.Sequence;
    }
  }

  /** The commonest body. The construct that it belongs to restores the shadow, if it must. */
  private boolean isBody(Term term) {
    return term instanceof Term.Sequence sequence
        && sequence.terms().size() == 1
        && t.routine.isStatement(sequence.terms().get(0));
  }

  /** Makes the shadow name the statement being emitted again. */
  void restore() {
    if (wanted) {
      code.load(Kind.ANY, slot).integer(current).putField(Shadow.class, "statement");
      stale = false;
    }
  }

  /** With the result of a call on the stack, which stays there. */
  void called(Kind kind) {
    if (wanted) {
      report("called" + suffix(kind));
    }
  }

  /** With what was thrown on the stack, likewise. */
  void failing() {
    if (wanted) {
      report("failing");
    }
  }

  /** With a new serialized object on the stack, likewise. */
  void made() {
    if (wanted) {
      code.context().call(Shadowing.class, "made");
    }
  }

  /** Jumps if a write to this variable or object must take the way that tells the debugger. */
  void jumpIfWatched(Operand location, Label slow) {
    if (wanted) {
      code.boxed(location).call(Shadowing.class, "mayBeWatched").jump(Opcodes.IFNE, slow);
    }
  }

  void markResumption() {
    resumedAt = current;
  }

  /** Fills the shadow anew for an activation that another version began. */
  void resume(List<Locals.Local> live) {
    if (wanted) {
      enter();
      for (Locals.Local local : live) {
        if (local.owner instanceof Variable variable) {
          keep(variable, local.operand);
        }
      }
      current = resumedAt;
      restore();
    }
  }
}
