package org.obliq.runtime.compiler;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.GOTO;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.resolve.Variable;

/**
 * The remaining turns of a loop that began in the interpreter. The variables that it shares with
 * the rest of its function move from the frame into JVM locals, and back when it ends.
 */
final class LoopUnit extends CompilationUnit {
  private final Term loop;

  /** The kind that each slot of the frame must have. */
  private final Kind[] entryKinds;

  /** Found while the loop is first translated. */
  private final List<Variable> shared = new ArrayList<>();

  /** For frames like this one, and like those that the previous unit took. */
  LoopUnit(TieredRoutine routine, Term loop, Object[] slots, @Nullable LoopUnit previous) {
    super(routine);
    this.loop = loop;
    this.entryKinds = new Kind[slots.length];
    for (int i = 0; i < slots.length; i++) {
      entryKinds[i] = Kind.of(slots[i]).or(previous == null ? Kind.NONE : previous.entryKinds[i]);
    }
  }

  boolean accepts(Object[] slots) {
    for (Variable variable : shared) {
      Kind expected = entryKinds[variable.slot()];
      if (expected != Kind.ANY && expected != Kind.of(slots[variable.slot()])) {
        return false;
      }
    }
    return true;
  }

  @Override
  void translate(Translation t) {
    Assembler code = t.code;
    t.locals.reserve();
    t.begin(loop.position());
    t.shadow.begin(List.of());
    t.shadow.restore();
    code.state(0);
    Operand slots = t.locals.temporary(Kind.ANY, null);
    for (Variable variable : shared) {
      Kind kind = t.kinds.widen(variable, entryKinds[variable.slot()]);
      code.load(slots, Object[].class).integer(variable.slot()).op(AALOAD).convert(Kind.ANY, kind);
      code.store(t.locals.declare(variable, kind));
    }
    Locals.Region region = t.locals.openRegion();
    code.convert(t.loops.resume(loop), Kind.ANY);
    t.locals.closeRegion(region);
    Label ended = new Label();
    code.jump(GOTO, ended);
    t.caught(region);
    code.label(ended);
    t.shadow.endLoop();
    for (Variable variable : shared) {
      if (variable.isMutable() && !variable.isCell()) {
        code.load(slots, Object[].class).integer(variable.slot());
        code.boxed(t.locals.of(variable)).op(AASTORE);
      }
    }
    code.thread().call(Results.class, "ofLoop").giveBack(Kind.ANY);
    t.end(Kind.ANY);
    if (!t.locals.undeclared.isEmpty()) {
      shared.addAll(t.locals.undeclared);
      t.kinds.unsettle();
    }
  }
}
