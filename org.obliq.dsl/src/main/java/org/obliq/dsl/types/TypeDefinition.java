package org.obliq.dsl.types;

import java.util.List;

/** What a {@code type} declaration defines. Its body is unknown until the declaration is read. */
public final class TypeDefinition {
  private final String name;
  private final List<Type.TypeVariable> parameters;
  private final Type.Named plain;
  private Type body = Type.UNKNOWN;

  public TypeDefinition(String name, List<Type.TypeVariable> parameters) {
    this.name = name;
    this.parameters = parameters;
    this.plain = new Type.Named(this, List.copyOf(parameters));
  }

  public String name() {
    return name;
  }

  public List<Type.TypeVariable> parameters() {
    return parameters;
  }

  public Type body() {
    return body;
  }

  public void setBody(Type body) {
    this.body = body;
  }

  /** This type as it appears in its own body. */
  public Type.Named applied() {
    return plain;
  }

  public Type.Named apply(List<Type> arguments) {
    return Types.identical(arguments, parameters) ? plain : new Type.Named(this, arguments);
  }

  /** The body for some arguments. Its recursive mentions are {@code named} itself. */
  Type unfold(Type.Named named) {
    Substitution substitution = new Substitution();
    for (int i = 0; i < parameters.size(); i++) {
      substitution.put(parameters.get(i), named.arguments().get(i));
    }
    return parameters.isEmpty() ? body : substitution.put(plain, named).apply(body);
  }
}
