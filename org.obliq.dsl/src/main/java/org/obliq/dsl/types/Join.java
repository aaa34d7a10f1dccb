package org.obliq.dsl.types;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The type of a value that is one of two others. Where they disagree, it is unknown. */
public final class Join {
  private static final int DEEPEST = 4;

  private Join() {}

  public static Type of(Type a, Type b) {
    return join(a, b, 0);
  }

  private static Type join(Type a, Type b, int depth) {
    if (a == b || b == Type.NEVER) {
      return a;
    } else if (a == Type.NEVER || Types.isOk(a)) {
      return b;
    } else if (Types.isOk(b)) {
      return a;
    } else if (a instanceof Type.Likely || b instanceof Type.Likely) {
      return Types.likely(join(Types.guess(a), Types.guess(b), depth));
    }
    return depth == DEEPEST ? Type.UNKNOWN : structures(a, b, depth + 1);
  }

  private static Type structures(Type a, Type b, int depth) {
    if (a instanceof Type.Basic x && b instanceof Type.Basic y && x.name().equals(y.name())) {
      return x.arguments().isEmpty()
          ? x
          : new Type.Basic(x.name(), pairwise(x.arguments(), y.arguments(), depth));
    } else if (a instanceof Type.Named x && b instanceof Type.Named y) {
      return x.definition() == y.definition()
          ? x.definition().apply(pairwise(x.arguments(), y.arguments(), depth))
          : Type.UNKNOWN;
    } else if (a instanceof Type.Raisable x && b instanceof Type.Raisable y) {
      return x.equals(y) ? x : Type.EXCEPTION;
    } else if (a instanceof Type.Array x && b instanceof Type.Array y) {
      long size = x.size() == y.size() ? x.size() : Type.Array.ANY_SIZE;
      return new Type.Array(join(x.element(), y.element(), depth), size, true);
    } else if (a instanceof Type.OptionType x && b instanceof Type.OptionType y) {
      return new Type.OptionType(members(x.tags(), y.tags(), depth), true);
    } else if (a instanceof Type.ObjectType x && b instanceof Type.ObjectType y) {
      Map<String, Type.Member> fields = members(x.fields(), y.fields(), depth);
      boolean alike = fields.size() == x.fields().size() && fields.size() == y.fields().size();
      Type.Rest rest = alike && x.rest() == y.rest() ? x.rest() : Type.Rest.ANY;
      return Types.likelyIf(
          !alike, new Type.ObjectType(fields, rest, x.isProtected() && y.isProtected()));
    } else if (a instanceof Type.Procedure x
        && b instanceof Type.Procedure y
        && x.calling() == y.calling()
        && x.parameters().size() == y.parameters().size()) {
      List<Type.Parameter> parameters =
          x.parameters().stream().map(p -> new Type.Parameter(p.name(), Type.UNKNOWN)).toList();
      Type result = join(x.result(), y.result(), depth);
      return new Type.Procedure(x.calling(), parameters, result, Type.Raises.UNSTATED, null);
    }
    return Type.UNKNOWN;
  }

  private static List<Type> pairwise(List<Type> a, List<Type> b, int depth) {
    return IntStream.range(0, a.size())
        .mapToObj(i -> i < b.size() ? join(a.get(i), b.get(i), depth) : Type.UNKNOWN)
        .toList();
  }

  private static Map<String, Type.Member> members(
      Map<String, Type.Member> a, Map<String, Type.Member> b, int depth) {
    Map<String, Type.Member> all = new LinkedHashMap<>(a);
    b.forEach(
        (name, member) ->
            all.merge(
                name,
                member,
                (x, y) ->
                    new Type.Member(
                        join(x.type(), y.type(), depth),
                        Objects.equals(x.location(), y.location()) ? x.location() : null,
                        true)));
    return all;
  }
}
