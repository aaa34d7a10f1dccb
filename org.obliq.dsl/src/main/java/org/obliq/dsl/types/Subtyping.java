package org.obliq.dsl.types;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.types.Type.Binder;

/**
 * Decides whether the values of one type may be used as another.
 *
 * <p>Recursive types are compared coinductively. Bounded quantifiers make the question undecidable
 * in general, so each comparison also has a budget, and one that exceeds it succeeds. Arrays and
 * fields are covariant: that is unsound, but never rejects a program that works.
 */
public final class Subtyping {
  private static final int MOST_STEPS = 20_000;
  private static final int DEEPEST = 200;

  private final Contents contents;
  private final IdentityHashMap<Type, Set<Type>> assumed = new IdentityHashMap<>(4);
  private final IdentityHashMap<Type, Type> unfolded = new IdentityHashMap<>(4);
  private int steps;
  private int depth;

  private Subtyping(Contents contents) {
    this.contents = contents;
  }

  /** Null if {@code actual} fits {@code expected}. */
  public static @Nullable Mismatch check(Type actual, Type expected, Contents contents) {
    return isTrivial(actual, expected) ? null : new Subtyping(contents).compare(actual, expected);
  }

  private static boolean isTrivial(Type a, Type b) {
    return a == b || Types.fitsAnything(a) || b instanceof Type.Special || b instanceof Type.Likely;
  }

  private @Nullable Mismatch compare(Type a, Type b) {
    if (isTrivial(a, b) || ++steps > MOST_STEPS || depth == DEEPEST || !assume(a, b)) {
      return null;
    }
    depth++;
    Mismatch mismatch = open(a, b);
    depth--;
    return mismatch;
  }

  private boolean assume(Type a, Type b) {
    return (a instanceof Type.Basic && b instanceof Type.Basic)
        || assumed
            .computeIfAbsent(a, key -> Collections.newSetFromMap(new IdentityHashMap<>(2)))
            .add(b);
  }

  /** Removes one name, variable or quantifier from either side. */
  private @Nullable Mismatch open(Type a, Type b) {
    if (isFolded(a)) {
      return compare(unfold(a), b);
    } else if (isFolded(b)) {
      return compare(a, unfold(b));
    } else if (b instanceof Type.Quantified y && y.binder() == Binder.ALL) {
      return a instanceof Type.Quantified x && x.binder() == Binder.ALL
          ? either(
              bounds(y.variable(), boundFor(x, y.variable())),
              () -> compare(Types.instantiate(x, y.variable()), y.body()))
          : compare(a, y.body());
    } else if (a instanceof Type.Quantified x && x.binder() == Binder.SOME) {
      boolean isLoose = Types.procedureOf(x) != null && !(b instanceof Type.Quantified);
      return compare(isLoose ? Types.instantiate(x, Type.UNKNOWN) : x.body(), b);
    } else if (b instanceof Type.Quantified y) {
      Instantiation witness = new Instantiation(y, contents).match(a);
      return either(witness.boundMismatch(), () -> compare(a, witness.body()));
    } else if (a instanceof Type.Quantified x) {
      Instantiation instance = new Instantiation(x, contents).match(b);
      return compare(instance.body(), b);
    } else if (b instanceof Type.TypeVariable y && y.isSelf()) {
      return compare(a, Type.ObjectType.ANY_OBJECT);
    } else if (a instanceof Type.TypeVariable x && x.bound() != Type.TOP) {
      return compare(x.bound(), b);
    } else if (a instanceof Type.Overloads x) {
      boolean fits = x.choices().stream().anyMatch(c -> check(c, b, contents) == null);
      return fits ? null : Mismatch.between(a, b, true);
    }
    return structures(a, b);
  }

  private @Nullable Mismatch bounds(Type.TypeVariable variable, Type bound) {
    return compare(variable.bound(), bound) == null
        ? null
        : Mismatch.because("it needs " + variable.name() + " to be " + TypePrinter.print(bound));
  }

  private static Type boundFor(Type.Quantified type, Type argument) {
    return new Substitution().put(type.variable(), argument).apply(type.variable().bound());
  }

  private static boolean isFolded(Type type) {
    return type instanceof Type.Named
        || (type instanceof Type.Quantified q && q.binder() == Binder.SELF);
  }

  /** Remembered, so that a recursive type comes round to the very same objects. */
  private Type unfold(Type type) {
    return unfolded.computeIfAbsent(
        type,
        t ->
            t instanceof Type.Named named
                ? named.definition().unfold(named)
                : Types.instantiate((Type.Quantified) t, t));
  }

  private @Nullable Mismatch structures(Type a, Type b) {
    if (a instanceof Type.Basic x && b instanceof Type.Basic y && x.name().equals(y.name())) {
      Mismatch mismatch = null;
      int count = Math.min(x.arguments().size(), y.arguments().size());
      for (int i = 0; i < count && mismatch == null; i++) {
        mismatch = in("the argument", compare(x.arguments().get(i), y.arguments().get(i)));
      }
      return mismatch;
    } else if (a instanceof Type.Raisable || b instanceof Type.Raisable) {
      return isException(a) && isException(b) ? null : Mismatch.between(a, b, a != Type.TOP);
    } else if (a instanceof Type.Array x && b instanceof Type.Array y) {
      return arrays(x, y);
    } else if (a instanceof Type.Procedure x && b instanceof Type.Procedure y) {
      return procedures(x, y);
    } else if (a instanceof Type.ObjectType x && b instanceof Type.ObjectType y) {
      return y.rest() == Type.Rest.HIDDEN ? objects(x, y) : null;
    } else if (a instanceof Type.OptionType x && b instanceof Type.OptionType y) {
      return y.inferred() ? null : options(x, y);
    }
    return b instanceof Type.Overloads ? null : Mismatch.between(a, b, a != Type.TOP);
  }

  private static boolean isException(Type type) {
    return type instanceof Type.Raisable || Type.EXCEPTION.equals(type);
  }

  private @Nullable Mismatch arrays(Type.Array a, Type.Array b) {
    if (!b.inferred() && a.size() >= 0 && b.size() >= 0 && a.size() != b.size()) {
      return Mismatch.because("its size is " + a.size() + ", not " + b.size());
    }
    return in("the elements", compare(contents.element(a), b.element()));
  }

  private @Nullable Mismatch procedures(Type.Procedure a, Type.Procedure b) {
    int count = a.parameters().size();
    if (a.isMethod() != b.isMethod()) {
      return Mismatch.because(
          a.isMethod() ? "a method is not a procedure" : "a procedure is not a method");
    } else if (count != b.parameters().size()) {
      return Mismatch.because(
          "it takes " + TypePrinter.count(count, "argument") + ", not " + b.parameters().size());
    }
    for (int i = 0; i < count; i++) {
      Mismatch mismatch = compare(b.parameters().get(i).type(), a.parameters().get(i).type());
      if (mismatch != null) {
        return mismatch.in("parameter " + (i + 1));
      }
    }
    return either(in("the result", compare(a.result(), b.result())), () -> raises(a, b));
  }

  private static @Nullable Mismatch raises(Type.Procedure a, Type.Procedure b) {
    for (String label : a.raises().labels()) {
      if (b.raises().listed()
          && !b.raises().labels().contains(label)
          && !Type.Raises.isAmbient(label)) {
        return new Mismatch(List.of(), "it may raise '" + label + "'", a.raises().listed(), false);
      }
    }
    return null;
  }

  private @Nullable Mismatch objects(Type.ObjectType a, Type.ObjectType b) {
    for (Map.Entry<String, Type.Member> wanted : b.fields().entrySet()) {
      String name = wanted.getKey();
      Type.Member field = a.fields().get(name);
      if (field != null) {
        Mismatch mismatch = fields(contents.field(name, field), wanted.getValue().type());
        if (mismatch != null) {
          return mismatch.in("field '" + name + "'");
        }
      } else if (a.rest() == Type.Rest.NONE || a.rest() == Type.Rest.HIDDEN) {
        return Mismatch.because("it has no field '" + name + "'");
      }
    }
    return null;
  }

  /** Like {@link #check}, where a method without arguments is as good as its result. */
  public static @Nullable Mismatch checkField(Type actual, Type expected, Contents contents) {
    return new Subtyping(contents).fields(actual, expected);
  }

  private @Nullable Mismatch fields(Type a, Type b) {
    Type x = selected(a);
    Type y = selected(b);
    boolean bothOrNeither = (x == a) == (y == b);
    return bothOrNeither || isMethod(x == a ? a : b) ? compare(a, b) : compare(x, y);
  }

  private static boolean isMethod(Type type) {
    Type.Procedure procedure = Types.procedureOf(type);
    return procedure != null && procedure.isMethod();
  }

  private Type selected(Type field) {
    Type type = field instanceof Type.Named ? unfold(field) : field;
    return type instanceof Type.Procedure p && p.isMethod() && p.parameters().isEmpty()
        ? p.result()
        : field;
  }

  private @Nullable Mismatch options(Type.OptionType a, Type.OptionType b) {
    for (Map.Entry<String, Type.Member> tag : a.tags().entrySet()) {
      Type.Member allowed = b.tags().get(tag.getKey());
      if (allowed == null) {
        return Mismatch.because("the tag '" + tag.getKey() + "' is not among those allowed");
      }
      Mismatch mismatch = compare(tag.getValue().type(), allowed.type());
      if (mismatch != null) {
        return mismatch.in("tag '" + tag.getKey() + "'");
      }
    }
    return null;
  }

  private static @Nullable Mismatch in(String part, @Nullable Mismatch mismatch) {
    return mismatch == null ? null : mismatch.in(part);
  }

  private static @Nullable Mismatch either(@Nullable Mismatch first, Comparison second) {
    return first != null ? first : second.run();
  }

  private interface Comparison {
    @Nullable Mismatch run();
  }
}
