package org.obliq.runtime.compiler;

import static org.objectweb.asm.Opcodes.GOTO;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.Constructs;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.resolve.Resolution;
import org.obliq.runtime.resolve.Variable;

/** One pass over a unit's terms: what the emitters of the constructs share. */
final class Translation {
  private static final int MOST_TERMS = 8000;
  private static final int MOST_SLOTS = 2000;

  final CompiledVersion version;
  final TieredRoutine routine;
  final Resolution resolution;
  final Assembler code;
  final KindInference kinds;
  final Locals locals;
  final Resumption resumption;
  final boolean fastPaths;

  final VariableCode variables;
  final OperatorCode operators;
  final CallCode calls;
  final ArrayCode arrays;
  final ObjectCode objects;
  final FieldCode fields;
  final BranchCode branches;
  final LoopCode loops;
  final HandlerCode handlers;
  final ShadowCode shadow;

  /** Where {@code exit} jumps, or null outside all loops. */
  @Nullable Label exit;

  private int pointSlot;
  private int terms;
  private int depth;

  @SuppressWarnings("NullAway") // The emitters only keep this, until it is whole.
  Translation(
      CompiledVersion version,
      Assembler code,
      KindInference kinds,
      Resumption.@Nullable Target target,
      boolean fastPaths) {
    this.version = version;
    this.routine = version.unit.routine;
    this.resolution = routine.resolution;
    this.code = code;
    this.kinds = kinds;
    this.fastPaths = fastPaths;
    boolean selfIsParameter =
        target == null && version.unit instanceof FunctionUnit && routine.takesSelf();
    this.locals = new Locals(code, selfIsParameter ? Assembler.SELF : Assembler.STATE);
    this.resumption = new Resumption(this, target);
    this.variables = new VariableCode(this);
    this.operators = new OperatorCode(this);
    this.calls = new CallCode(this);
    this.arrays = new ArrayCode(this);
    this.objects = new ObjectCode(this);
    this.fields = new FieldCode(this);
    this.branches = new BranchCode(this);
    this.loops = new LoopCode(this);
    this.handlers = new HandlerCode(this);
    this.shadow = new ShadowCode(this);
  }

  boolean isResumed() {
    return resumption.isWanted();
  }

  /** Begins the method, once its parameters are declared. */
  void begin(Position position) {
    pointSlot = locals.reserve();

    resumption.divert();
    at(position, null);
  }

  /** Ends the method with its ways out and in. */
  void end(Kind result) {
    if (locals.emitEscapes()) {
      code.context()
          .closure()
          .load(Kind.BOOLEAN, pointSlot)
          .constant(version, CompiledVersion.class);
      code.call(CompiledVersion.class, "resume");
      Results.narrow(code, result);
      code.giveBack(result);
    }
    resumption.emitEntry();
  }

  /** Blames a term for what fails from here on. */
  void at(Term term) {
    at(term.position(), resolution.chain(term));
  }

  int at(Position position, @Nullable Term chain) {
    version.points.add(new GuardPoint(position, chain));
    enter(version.points.size() - 1);
    return version.points.size() - 1;
  }

  void enter(int point) {
    code.integer(point).store(Kind.BOOLEAN, pointSlot);
  }

  /** Begins the handler of a closed region, with what was thrown on the stack. */
  void caught(Locals.Region region) {
    code.label(region.thrown)
        .unlikely(locals.mark().slots)
        .jump(GOTO, region.failed)
        .label(region.failed);
    code.load(Kind.BOOLEAN, pointSlot)
        .constant(version, CompiledVersion.class)
        .call(CompiledVersion.class, "locate");
    shadow.failing();
  }

  /** Passes the failure on the stack to the innermost handler. */
  void fail() {
    code.jump(GOTO, locals.handler());
  }

  /** Leaves a term's value on the stack, in a kind that covers the term's; for none, drops it. */
  void emit(Term term, Kind wanted) {
    Locals.Scope mark = descend();
    Object constant = kinds.constant(term);
    if (constant == null) {
      code.convert(new Dispatcher(this, wanted).visit(term), wanted);
      shadow.endTerm(term);
    } else if (wanted == Kind.ANY) {
      code.boxed(Operand.of(constant));
    } else if (wanted != Kind.NONE) {
      code.load(Operand.of(constant)).convert(Kind.of(constant), wanted);
    }
    ascend(mark);
  }

  /** Counts a term that is about to be emitted. */
  Locals.Scope descend() {
    terms++;
    depth++;
    boolean tooLarge =
        terms > MOST_TERMS || depth > KindInference.DEEPEST || locals.mark().slots > MOST_SLOTS;
    if (tooLarge && !isResumed()) {
      throw new Generator.TooLarge();
    }
    return locals.mark();
  }

  void ascend(Locals.Scope mark) {
    depth--;
    locals.release(mark);
  }

  /** Evaluates terms from left to right, each in its own kind. */
  List<Operand> operands(List<? extends Term> list) {
    return operands(list, false);
  }

  /** Evaluates terms whose values will be boxed anyway. */
  List<Operand> boxedOperands(List<? extends Term> list) {
    return operands(list, true);
  }

  private List<Operand> operands(List<? extends Term> list, boolean boxed) {
    int lastBusy = list.size() - 1;
    while (lastBusy >= 0 && cannotAssign(list.get(lastBusy))) {
      lastBusy--;
    }
    List<Operand> operands = new ArrayList<>();
    for (int i = 0; i < list.size(); i++) {
      operands.add(operand(list.get(i), boxed, i >= lastBusy));
    }
    return operands;
  }

  /** Evaluates a term. A variable serves as it is, unless it may be assigned before its use. */
  Operand operand(Term term, boolean boxed, boolean usedAtOnce) {
    Term bare = withoutParentheses(term);
    Object constant = kinds.constant(bare);
    if (constant != null) {
      return Operand.of(constant);
    } else if (bare instanceof Term.Name name
        && resolution.reference(name) instanceof Variable variable
        && !variable.isCell()
        && (usedAtOnce || !variable.isMutable())) {
      return locals.of(variable);
    }
    Kind kind = boxed ? Kind.ANY : kinds.of(term).orAny();
    emit(term, kind);
    Operand operand = locals.temporary(kind, term);
    operand.procedure = routineOf(bare);
    return operand;
  }

  /** The routine of a term that is a procedure written out, and otherwise null. */
  @Nullable TieredRoutine routineOf(Term term) {
    return term instanceof Term.Function function && !function.method()
        ? routine.nested(function)
        : null;
  }

  /** Whether a term is sure to assign no variable. */
  static boolean isCalm(Term term) {
    return withoutParentheses(term) instanceof Term.Name;
  }

  private boolean cannotAssign(Term term) {
    return term instanceof Term.Name || kinds.constant(term) != null;
  }

  static Term withoutParentheses(Term term) {
    Term bare = term;
    while (bare instanceof Term.Sequence sequence && sequence.terms().size() == 1) {
      bare = sequence.terms().get(0);
    }
    return bare;
  }

  /** A construct that evaluates all its operands, and leaves the rest to a method of its name. */
  Kind strict(Term term, String construct, Term... list) {
    List<Operand> operands = boxedOperands(List.of(list));
    at(term);
    code.context();
    for (Operand operand : operands) {
      code.boxed(operand);
    }
    code.call(Constructs.class, construct);
    return Kind.ANY;
  }
}
