package org.obliq.runtime.compiler;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.POP;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.resolve.Variable;
import org.obliq.runtime.thread.ObliqThread;

/**
 * The JVM locals and handlers that are in force, as a chain of scopes. Which locals exist at a term
 * never depends on kinds or profiles, so any two versions of a unit can exchange them.
 */
final class Locals {

  /** Variables that were used but not declared: those that a loop shares with its function. */
  final Set<Variable> undeclared = new LinkedHashSet<>();

  private final Assembler code;
  private final Map<Variable, Operand> variables = new HashMap<>();
  private final Scope root;
  private final List<Scope> escaping = new ArrayList<>();
  private Scope scope;

  static class Scope {
    final @Nullable Scope outer;
    final int slots;
    @Nullable Label escape;

    Scope(@Nullable Scope outer, int slots) {
      this.outer = outer;
      this.slots = slots;
    }
  }

  static final class Local extends Scope {
    final Operand operand;
    final @Nullable Object owner;

    Local(Scope outer, Kind kind, @Nullable Object owner) {
      super(outer, outer.slots + Assembler.type(kind).getSize());
      this.operand = Operand.local(kind, outer.slots);
      this.owner = owner;
    }
  }

  /** A stretch of code with a handler. */
  static final class Region extends Scope {
    final Label start = new Label();

    /** Where the JVM brings what is thrown. */
    final Label thrown = new Label();

    /** Where compiled code jumps with a failure; C1 refuses a handler that is also jumped to. */
    final Label failed = new Label();

    Region(Scope outer) {
      super(outer, outer.slots);
    }
  }

  Locals(Assembler code, int firstSlot) {
    this.code = code;
    this.root = new Scope(null, firstSlot);
    this.scope = root;
  }

  Scope mark() {
    return scope;
  }

  void release(Scope mark) {
    scope = mark;
  }

  /** A slot that an escape does not carry. */
  int reserve() {
    scope = new Scope(scope, scope.slots + 1);
    return scope.slots - 1;
  }

  private Operand add(Kind kind, @Nullable Object owner) {

    Local local = new Local(scope, kind, owner);
    scope = local;
    return local.operand;
  }

  Operand declare(Variable variable, Kind kind) {
    Operand local = add(kind, variable);
    variables.put(variable, local);
    return local;
  }

  /** Stores the value on the stack. Its owner is the term whose kind decided that of the local. */
  Operand temporary(Kind kind, @Nullable Object owner) {
    Operand local = add(kind, owner);
    code.store(local);
    return local;
  }

  Operand of(Variable variable) {
    Operand local = variables.get(variable);
    if (local == null) {
      undeclared.add(variable);
      return Operand.local(Kind.ANY, Assembler.STATE);
    }
    return local;
  }

  /** The locals in scope, innermost first. */
  List<Local> live() {
    List<Local> live = new ArrayList<>();
    for (Scope each = scope; each != null; each = each.outer) {
      if (each instanceof Local local) {
        live.add(local);
      }
    }
    return live;
  }

  Region openRegion() {
    Region region = new Region(scope);
    scope = region;
    code.label(region.start).op(NOP);
    return region;
  }

  void closeRegion(Region region) {
    Label end = new Label();
    code.label(end).catchAll(region.start, end, region.thrown);
    scope = requireNonNull(region.outer);
  }

  /** Where to jump with a failure on the stack. */
  Label handler() {
    Scope each = scope;
    while (!(each instanceof Region)) {
      each = requireNonNull(each.outer);
    }
    return ((Region) each).failed;
  }

  /** Where to jump from a scope with the carrier of an {@link Escape} on the stack. */
  Label escape(Scope from) {
    if (from != root && !(from instanceof Local) && !(from instanceof Region)) {
      return escape(requireNonNull(from.outer));
    } else if (from.escape == null) {
      from.escape = new Label();
      escaping.add(from);
    }
    return from.escape;
  }

  /** Emits the ways out that were asked for. If there are any, they all lead to what follows. */
  boolean emitEscapes() {
    for (int i = 0; i < escaping.size(); i++) {
      Scope each = escaping.get(i);
      if (each instanceof Local local) {
        code.label(escape(local)).boxed(local.operand).thread().call(Escape.class, "add");
        code.jump(GOTO, escape(requireNonNull(local.outer)));
      } else if (each instanceof Region region) {
        Label onward = escape(requireNonNull(region.outer));
        code.label(escape(region)).op(DUP).jump(IFNONNULL, onward);
        code.thread().call(Escape.class, "isFailing").jump(IFEQ, onward).op(POP);
        code.thread().call(ObliqThread.class, "takeOutcome").jump(GOTO, region.failed);
      }
    }
    if (root.escape != null) {
      code.label(root.escape);
    }
    return root.escape != null;
  }
}
