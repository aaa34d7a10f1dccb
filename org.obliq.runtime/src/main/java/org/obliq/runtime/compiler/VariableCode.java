package org.obliq.runtime.compiler;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.IFEQ;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.Constructs;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.operation.Profile;
import org.obliq.runtime.resolve.Reference;
import org.obliq.runtime.resolve.Variable;
import org.obliq.runtime.value.Cell;
import org.obliq.runtime.value.Closure;
import org.obliq.runtime.value.LibraryEntry;
import org.obliq.runtime.value.LocalCell;
import org.obliq.runtime.value.Ok;

/** Emits identifiers, assignments, definitions and closures. */
final class VariableCode {
  private final Translation t;
  private final Assembler code;

  VariableCode(Translation t) {
    this.t = t;
    this.code = t.code;
  }

  /** What an identifier is bound to: for a variable that has one, its cell. */
  Operand binding(Reference reference) {
    if (reference instanceof Variable variable) {
      return t.locals.of(variable);
    } else if (reference instanceof Reference.Captured captured) {
      Object constant = t.version.unit.constants[captured.index()];
      if (constant != null) {
        return Operand.of(constant);
      }
      code.closure().getField(Closure.class, "captured").integer(captured.index()).op(AALOAD);
      return t.locals.temporary(Kind.ANY, null);
    }
    return Operand.of(Ok.OK);
  }

  Kind name(Term.Name term, Kind wanted) {
    Reference reference = t.resolution.reference(term);
    if (reference instanceof Reference.Predefined predefined) {
      t.at(term);
      code.constant(predefined.entry(), LibraryEntry.class).context();
      code.integer(t.routine.isVisiting() ? 1 : 0).call(Support.class, "valueOf");
      return Kind.ANY;
    }
    Locals.Scope scope = t.locals.mark();
    Operand bound = binding(reference);
    if (reference instanceof Variable variable && !variable.isCell()) {
      code.load(bound);
      return bound.kind;
    }
    FastPaths access =
        new FastPaths(t, scope, t.routine.profiles.of(term), wanted, term.position(), null);
    if (access.expects(Profile.Storage.CONSTANT)) {
      code.load(bound);
      access.offerUnless(Cell.class);
    }
    if (access.expects(Profile.Storage.CELL)) {
      if (access.kind.isNumber()) {
        Label other = new Label();
        String suffix = Results.suffix(access.kind);
        code.load(bound).call(Support.class, "holds" + suffix).jump(IFEQ, other);
        code.load(bound, LocalCell.class).call(LocalCell.class, suffix.toLowerCase(Locale.ROOT));
        access.give(access.kind);
        code.label(other);
      } else {
        code.load(bound).call(Support.class, "contentOf");
        access.offer();
      }
    }
    access.slowly(bound).call(GuardPoint.class, "read");
    return access.finish();
  }

  Kind assign(Term.Assign term) {
    Reference reference = t.resolution.reference(term.target());
    if (reference instanceof Variable variable && variable.isMutable() && !variable.isCell()) {
      Operand local = t.locals.of(variable);
      t.emit(term.value(), local.kind);
      code.store(local);
      t.kinds.widen(variable, t.kinds.of(term.value()));
      return Kind.NONE;
    }
    Operand value = t.operand(term.value(), false, true);
    Operand bound = binding(reference);
    t.at(term);
    Label general = new Label();
    Label done = new Label();
    t.shadow.jumpIfWatched(bound, general);
    code.boxed(bound).is(LocalCell.class).jump(IFEQ, general).load(bound, LocalCell.class);
    if (value.kind.isNumber()) {
      code.load(value).call(LocalCell.class, "put" + Results.suffix(value.kind));
    } else {
      code.boxed(value).call(LocalCell.class, "put");
    }
    code.jump(Opcodes.GOTO, done).label(general).context().boxed(bound).boxed(value);
    code.constant(term.target().name(), String.class).call(Constructs.class, "assign").label(done);
    return Kind.NONE;
  }

  /** Leaves the variables in scope. */
  Kind define(Term.Definition term) {
    if (term.recursive()) {
      defineRecursive(term);
      return Kind.NONE;
    }
    for (Term.Binding binding : term.bindings()) {
      Variable variable = t.resolution.variable(binding.binder());
      Kind kind = t.kinds.widen(variable, t.kinds.of(binding.value()));
      t.emit(binding.value(), kind);
      bind(variable, kind);
      if (!variable.isMutable()) {
        t.locals.of(variable).procedure = t.routineOf(binding.value());
      }
    }
    return Kind.NONE;
  }

  private void bind(Variable variable, Kind kind) {
    if (variable.isCell()) {
      code.call(Support.class, "newCell");
    }
    code.store(t.locals.declare(variable, kind));
    t.shadow.keep(variable);
  }

  /** Binds an index, an element or the like to the value on the stack. */
  Operand bind(Term.Binder binder, Kind found) {
    Variable variable = t.resolution.variable(binder);
    Kind kind = t.kinds.widen(variable, found);
    code.convert(found, kind);
    bind(variable, kind);
    return t.locals.of(variable);
  }

  private void defineRecursive(Term.Definition term) {
    for (Term.Binding binding : term.bindings()) {
      Term.Function function = (Term.Function) binding.value();
      code.constant(t.routine.nested(function), TieredRoutine.class);
      code.array(t.resolution.layout(function).captures().size(), List.of());
      close(function);
      bind(binding.binder(), Kind.ANY);
    }
    for (Term.Binding binding : term.bindings()) {
      Locals.Scope mark = t.locals.mark();
      List<Operand> captures = captures((Term.Function) binding.value());
      code.load(t.locals.of(t.resolution.variable(binding.binder())));
      code.array(0, captures).call(Support.class, "complete");
      t.locals.release(mark);
    }
  }

  /** Runs a phrase's definition, and leaves an array of what it bound. */
  void export(Term.Definition term) {
    int outer = t.shadow.beginStatement(term);
    define(term);
    t.shadow.endStatement(outer);
    List<Operand> bound = new ArrayList<>();
    for (Term.Binding binding : term.bindings()) {
      bound.add(t.locals.of(t.resolution.variable(binding.binder())));
    }
    code.array(0, bound);
  }

  private List<Operand> captures(Term.Function function) {
    List<Operand> captures = new ArrayList<>();
    for (Reference reference : t.resolution.layout(function).captures()) {
      captures.add(binding(reference));
    }
    return captures;
  }

  /** What a function captures, if all of that is known now; otherwise null. */
  private Object @Nullable [] constantCaptures(Term.Function function) {
    List<Reference> sources = t.resolution.layout(function).captures();
    Object[] values = new Object[sources.size()];
    for (int i = 0; i < values.length; i++) {
      if (!(sources.get(i) instanceof Reference.Captured captured)
          || t.version.unit.constants[captured.index()] == null) {
        return null;
      }
      values[i] = t.version.unit.constants[captured.index()];
    }
    return values;
  }

  /** No program can get at a method in a field, so all objects may share one that is constant. */
  @Nullable Operand sharedMethod(Term content) {
    if (content instanceof Term.Function function && function.method()) {
      Object[] captured = constantCaptures(function);
      return captured == null
          ? null
          : Operand.of(t.routine.nested(function).closeInPlace(captured));
    }
    return null;
  }

  Kind function(Term.Function term) {
    Object[] constant = constantCaptures(term);
    List<Operand> captures = constant == null ? captures(term) : List.of();
    code.constant(t.routine.nested(term), TieredRoutine.class);
    if (constant == null) {
      code.array(0, captures);
    } else {
      code.constant(constant, Object[].class);
    }
    close(term);
    return Kind.ANY;
  }

  private void close(Term.Function function) {
    code.call(Support.class, function.method() ? "newMethod" : "newProcedure");
  }
}
