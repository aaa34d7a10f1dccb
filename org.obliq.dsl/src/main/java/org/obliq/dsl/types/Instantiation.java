package org.obliq.dsl.types;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds types for a run of quantified variables by matching the type under them against another.
 * Obliq's arrays may mix types, so a variable whose candidates disagree is unknown, not an error.
 */
public final class Instantiation {
  private static final int MOST_STEPS = 2_000;
  private static final int DEEPEST = 12;

  private final Contents contents;
  private final Type body;
  private final Map<Type.TypeVariable, List<Type>> candidates = new LinkedHashMap<>();

  /** What parameters suggest; it counts only where nothing else does. */
  private final Map<Type.TypeVariable, Type> suggestions = new HashMap<>();

  private final Substitution unmatched = new Substitution();
  private int steps;

  /** Takes the leading quantifiers of one kind. */
  Instantiation(Type.Quantified type, Contents contents) {
    this.contents = contents;
    Type inner = type;
    while (inner instanceof Type.Quantified q && q.binder() == type.binder()) {
      candidates.put(q.variable(), new ArrayList<>());
      inner = q.body();
    }
    this.body = inner;
  }

  /** For a call: {@code All} follows from the arguments, and {@code Some} is unknown. */
  public Instantiation(Type callee, List<Type> arguments, Contents contents) {
    this.contents = contents;
    Type inner = callee;
    while (inner instanceof Type.Quantified q) {
      if (q.binder() == Type.Binder.ALL) {
        candidates.put(q.variable(), new ArrayList<>());
      } else {
        unmatched.put(q.variable(), Type.UNKNOWN);
      }
      inner = q.body();
    }
    this.body = inner;
    if (inner instanceof Type.Procedure procedure && !candidates.isEmpty()) {
      for (int i = 0; i < Math.min(arguments.size(), procedure.parameters().size()); i++) {
        match(procedure.parameters().get(i).type(), arguments.get(i), 0);
      }
    }
  }

  Instantiation match(Type other) {
    match(body, other, 0);
    return this;
  }

  /** The type under the quantifiers, with what was found for them. */
  public Type body() {
    return solution().apply(body);
  }

  /** Null if every candidate fits its variable's bound. */
  public @Nullable Mismatch boundMismatch() {
    for (Map.Entry<Type.TypeVariable, List<Type>> entry : candidates.entrySet()) {
      Type.TypeVariable variable = entry.getKey();
      for (Type candidate : variable.bound() == Type.TOP ? List.<Type>of() : entry.getValue()) {
        Type bound = solution().apply(variable.bound());
        Mismatch mismatch = Subtyping.check(candidate, bound, contents);
        if (mismatch != null) {
          String reason =
              variable.name()
                  + " must be "
                  + TypePrinter.print(bound)
                  + ", but is "
                  + TypePrinter.print(candidate)
                  + mismatch.detail();
          return new Mismatch(List.of(), reason, mismatch.definite(), false);
        }
      }
    }
    return null;
  }

  private Substitution solution() {
    candidates.forEach(
        (variable, types) -> {
          Type joined = types.stream().reduce(Type.NEVER, Join::of);
          Type found = types.isEmpty() ? suggestions.getOrDefault(variable, Type.UNKNOWN) : joined;
          boolean isOpen = found == Type.NEVER || Types.isOk(found) || steps > MOST_STEPS;
          unmatched.put(variable, isOpen ? Type.UNKNOWN : found);
        });
    return unmatched;
  }

  private void match(Type pattern, Type actual, int depth) {
    if (pattern instanceof Type.TypeVariable variable) {
      List<Type> types = candidates.get(variable);
      if (types != null) {
        types.add(actual);
      }
    } else if (depth < DEEPEST && !Types.parts(pattern).isEmpty() && ++steps <= MOST_STEPS) {
      matchParts(pattern, actual, depth + 1);
    }
  }

  private void matchParts(Type pattern, Type actual, int depth) {
    if (pattern instanceof Type.Named p) {
      if (actual instanceof Type.Named a && a.definition() == p.definition()) {
        matchAll(p.arguments(), a.arguments(), depth);
      } else if (Types.fitsAnything(actual)) {
        matchAll(p.arguments(), List.of(), depth);
      } else {
        match(p.definition().unfold(p), actual, depth);
      }
      return;
    }
    Type shape = Types.shape(actual);
    if (pattern instanceof Type.Array p && shape instanceof Type.Array a) {
      match(p.element(), contents.element(a), depth);
    } else if (pattern instanceof Type.Basic p && shape instanceof Type.Basic a) {
      matchAll(p.arguments(), a.arguments(), depth);
    } else if (pattern instanceof Type.Procedure p && shape instanceof Type.Procedure a) {
      match(p.result(), a.result(), depth);
      for (int i = 0; i < Math.min(p.parameters().size(), a.parameters().size()); i++) {
        if (p.parameters().get(i).type() instanceof Type.TypeVariable variable) {
          suggestions.merge(variable, a.parameters().get(i).type(), Join::of);
        }
      }
    } else if (pattern.getClass() == shape.getClass() && !Types.members(pattern).isEmpty()) {
      matchMembers(pattern, shape, depth);
    } else {
      matchAll(Types.parts(pattern), List.of(), depth);
    }
  }

  private void matchMembers(Type pattern, Type shape, int depth) {
    Types.members(pattern)
        .forEach(
            (name, wanted) -> {
              Type.Member member = Types.members(shape).get(name);
              if (member != null && shape instanceof Type.OptionType) {
                match(wanted.type(), member.type(), depth);
              } else if (member != null) {
                Type held = contents.field(name, member);
                boolean computed =
                    Types.procedureOf(held) != null && Types.procedureOf(wanted.type()) == null;
                match(wanted.type(), computed ? Type.UNKNOWN : held, depth);
              }
            });
  }

  private void matchAll(List<Type> patterns, List<Type> actuals, int depth) {
    for (int i = 0; i < patterns.size(); i++) {
      match(patterns.get(i), i < actuals.size() ? actuals.get(i) : Type.UNKNOWN, depth);
    }
  }
}
