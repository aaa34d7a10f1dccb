package org.obliq.dsl.types;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Replaces type variables. Parts that do not change keep their identity. */
public final class Substitution {
  private final IdentityHashMap<Type, Type> replaced = new IdentityHashMap<>();

  public Substitution put(Type variable, Type replacement) {
    replaced.put(variable, replacement);
    return this;
  }

  public Type apply(Type type) {
    Type result = replaced.get(type);
    if (result == null) {
      result = rebuild(type);
      replaced.put(type, result);
    }
    return result;
  }

  private Type rebuild(Type type) {
    if (type instanceof Type.Basic t) {
      List<Type> arguments = all(t.arguments());
      return Types.identical(arguments, t.arguments()) ? t : new Type.Basic(t.name(), arguments);
    } else if (type instanceof Type.Named t) {
      List<Type> arguments = all(t.arguments());
      return Types.identical(arguments, t.arguments()) ? t : t.definition().apply(arguments);
    } else if (type instanceof Type.Likely t) {
      return changes(t.guess()) ? Types.likely(apply(t.guess())) : t;
    } else if (type instanceof Type.Array t) {
      return changes(t.element()) ? new Type.Array(apply(t.element()), t.size(), t.inferred()) : t;
    } else if (type instanceof Type.Quantified t) {
      return quantified(t);
    } else if (Types.parts(type).stream().noneMatch(this::changes)) {
      return type;
    } else if (type instanceof Type.Procedure t) {
      List<Type.Parameter> parameters =
          t.parameters().stream()
              .map(p -> new Type.Parameter(p.name(), apply(p.type()), p.need()))
              .toList();
      return t.with(parameters, apply(t.result()));
    } else if (type instanceof Type.ObjectType t) {
      return new Type.ObjectType(members(t.fields()), t.rest(), t.isProtected());
    }
    return type instanceof Type.OptionType t
        ? new Type.OptionType(members(t.tags()), t.inferred())
        : type;
  }

  private Type quantified(Type.Quantified type) {
    Type.TypeVariable variable = type.variable();
    if (variable.isSelf() || variable.bound() == Type.TOP) {
      return changes(type.body())
          ? new Type.Quantified(type.binder(), variable, apply(type.body()))
          : type;
    }
    Type.TypeVariable fresh = new Type.TypeVariable(variable.name(), false);
    put(variable, fresh);
    fresh.setBound(apply(variable.bound()));
    return new Type.Quantified(type.binder(), fresh, apply(type.body()));
  }

  private boolean changes(Type type) {
    return apply(type) != type;
  }

  private List<Type> all(List<Type> types) {
    return types.isEmpty() ? types : types.stream().map(this::apply).toList();
  }

  private Map<String, Type.Member> members(Map<String, Type.Member> members) {
    Map<String, Type.Member> result = new LinkedHashMap<>();
    members.forEach((name, member) -> result.put(name, member.with(apply(member.type()))));
    return result;
  }
}
