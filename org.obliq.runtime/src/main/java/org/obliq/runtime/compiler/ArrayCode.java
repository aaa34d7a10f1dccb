package org.obliq.runtime.compiler;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.POP;

import java.util.List;
import java.util.Locale;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.operation.Profile;
import org.obliq.runtime.value.LocalArray;

/** Emits array literals and the access to elements. */
final class ArrayCode {
  private static final List<Kind> STORED = List.of(Kind.INTEGER, Kind.REAL, Kind.BOOLEAN, Kind.ANY);

  private final Translation t;
  private final Assembler code;

  ArrayCode(Translation t) {
    this.t = t;
    this.code = t.code;
  }

  Kind literal(Term.ArrayLiteral term) {
    Kind kind = Kind.NONE;
    for (Term element : term.elements()) {
      kind = kind.or(t.kinds.of(element));
    }
    List<Operand> elements =
        kind.isNumber() ? t.operands(term.elements()) : t.boxedOperands(term.elements());
    for (Operand element : elements) {
      kind = kind.or(element.kind);
    }
    if (kind.isNumber()) {
      code.numbers(kind, elements).call(Support.class, "new" + Results.suffix(kind) + "s");
    } else {
      code.array(0, elements).call(LocalArray.class, "packed");
    }
    return Kind.ANY;
  }

  Kind get(Term.Index term, Kind wanted) {
    Locals.Scope scope = t.locals.mark();
    List<Operand> operands = t.operands(List.of(term.array(), term.index()));
    return element(scope, term, operands.get(0), operands.get(1), wanted);
  }

  /** Reads an element, under the profile of a term. */
  Kind element(Locals.Scope scope, Term term, Operand array, Operand index, Kind wanted) {
    FastPaths access =
        new FastPaths(t, scope, t.routine.profiles.of(term), wanted, term.position(), null);
    for (Kind stored : STORED) {
      if (access.expects(storage(stored)) && (stored == Kind.ANY || access.takes(stored))) {
        Label outside = locate(array, index, stored);
        if (stored == Kind.ANY) {
          code.op(AALOAD);
          access.offer();
          code.op(ACONST_NULL);
        } else {
          code.op(elementType(stored).getOpcode(Opcodes.IALOAD));
          access.give(stored);
        }
        code.label(outside).op(POP);
      }
    }
    access.slowly(array, index).call(GuardPoint.class, "element");
    return access.finish();
  }

  Kind put(Term.IndexUpdate term) {
    Locals.Scope scope = t.locals.mark();
    Profile profile = t.routine.profiles.of(term);
    boolean unboxed =
        profile.hasMet(Profile.Storage.INTEGERS)
            || profile.hasMet(Profile.Storage.REALS)
            || profile.hasMet(Profile.Storage.BOOLEANS);
    boolean calm = Translation.isCalm(term.value());
    Operand array = t.operand(term.array(), true, false);
    Operand index = t.operand(term.index(), false, calm);
    Operand value = t.operand(term.value(), !unboxed, true);
    FastPaths access = new FastPaths(t, scope, profile, Kind.NONE, term.position(), null);
    for (Kind stored : STORED) {
      boolean fits = stored == Kind.ANY || value.kind == stored;
      if (access.expects(storage(stored)) && (fits || value.kind == Kind.ANY)) {
        Label other = new Label();
        if (!fits) {
          code.load(value).is(stored).jump(IFEQ, other);
        }
        Label outside = locate(array, index, stored);
        code.load(value).convert(value.kind, stored);
        code.op(elementType(stored).getOpcode(Opcodes.IASTORE));
        access.give(Kind.NONE);
        code.label(outside).op(POP).label(other);
      }
    }
    access.slowly(array, index, value).call(GuardPoint.class, "setElement");
    return access.finish();
  }

  private static Type elementType(Kind stored) {
    return stored == Kind.BOOLEAN ? Type.BOOLEAN_TYPE : Assembler.type(stored);
  }

  private static Profile.Storage storage(Kind stored) {
    return switch (stored) {
      case INTEGER -> Profile.Storage.INTEGERS;
      case REAL -> Profile.Storage.REALS;
      case BOOLEAN -> Profile.Storage.BOOLEANS;
      default -> Profile.Storage.OBJECTS;
    };
  }

  /**
   * Pushes a Java array and an index into it. When the element is not there, the code jumps to the
   * label that this gives, with one value on the stack.
   */
  private Label locate(Operand array, Operand index, Kind stored) {
    Label outside = new Label();
    code.boxed(array).call(Support.class, storage(stored).name().toLowerCase(Locale.ROOT));
    code.op(DUP).op(Opcodes.ARRAYLENGTH);
    position(index).call(Support.class, "covers").jump(IFEQ, outside);
    position(index).op(L2I);
    return outside;
  }

  private Assembler position(Operand index) {
    return index.kind == Kind.INTEGER
        ? code.load(index)
        : code.boxed(index).call(Support.class, "asIndex");
  }
}
