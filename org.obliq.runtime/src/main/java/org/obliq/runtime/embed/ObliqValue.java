package org.obliq.runtime.embed;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.jvm.Implementations;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.ObliqArray;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Resource;
import org.obliq.runtime.value.Table;
import org.obliq.runtime.value.ValuePrinter;
import org.obliq.runtime.value.Values;

/**
 * An object, array, procedure or other value of a site, local or remote, as Java holds it. Each
 * method does what the Obliq term does, converts as {@link Obliq} says, and throws {@link
 * ObliqException} if the value is of the wrong kind. Two are equal when {@code is} holds.
 */
public final class ObliqValue {
  private final Gateway owner;
  private final Object value;

  ObliqValue(Gateway owner, Object value) {
    this.owner = owner;
    this.value = value;
  }

  /** {@code this(arguments)}. */
  public @Nullable Object apply(@Nullable Object... arguments) {
    return owner.run(thread -> Values.apply(thread, value, owner.values.allToObliq(arguments)));
  }

  /** {@code this.field}. */
  public @Nullable Object get(String field) {
    return owner.run(thread -> object().select(thread, field));
  }

  /** {@code this.field := content}. */
  public void set(String field, @Nullable Object content) {
    act(thread -> object().update(thread, field, owner.values.toObliq(content)));
  }

  /** {@code this.field(arguments)}. */
  public @Nullable Object invoke(String field, @Nullable Object... arguments) {
    return owner.run(thread -> object().call(thread, field, owner.values.allToObliq(arguments)));
  }

  /** An object's field names. */
  public List<String> fields() {
    return owner.enter(thread -> object().shape(thread).names());
  }

  /** {@code this[index]}. */
  public @Nullable Object get(long index) {
    return owner.run(thread -> array().get(thread, index));
  }

  /** {@code this[index] := element}. */
  public void set(long index, @Nullable Object element) {
    act(thread -> array().set(thread, index, owner.values.toObliq(element)));
  }

  /** A copy of the elements of an array or a list. */
  public List<@Nullable Object> toList() {
    return owner.enter(
        thread -> owner.values.allToJava(Values.elements(thread, value, "this value")));
  }

  /** A copy of a table's entries, in its order. */
  public Map<@Nullable Object, @Nullable Object> toMap() {
    return owner.enter(
        thread -> {
          if (!Resource.is(value, Table.KIND)) {
            throw Values.mismatch("this value", Table.KIND, value);
          }
          Object[] parts = Resource.partsOf(thread, value);
          Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
          for (int i = 0; i < parts.length; i += 2) {
            map.put(owner.values.toJava(parts[i]), owner.values.toJava(parts[i + 1]));
          }
          return map;
        });
  }

  /** This procedure as an interface of one method, or this object as one whose methods it has. */
  public <T> T as(Class<T> type) {
    return owner.enter(thread -> Implementations.implement(thread, value, type, owner));
  }

  /** With its article: "an object". */
  public String kind() {
    return Values.kind(value);
  }

  private ObliqObject object() {
    return Values.object(value, "this value");
  }

  private ObliqArray array() {
    return Values.array(value, "this value");
  }

  private void act(Consumer<ObliqThread> action) {
    owner.run(
        thread -> {
          action.accept(thread);
          return Ok.OK;
        });
  }

  Gateway owner() {
    return owner;
  }

  Object within(Site user) {
    if (user != owner.site) {
      throw new IllegalArgumentException(
          "this value belongs to another site; sites share values through net_export");
    }
    return value;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ObliqValue that && Values.identical(value, that.value);
  }

  @Override
  public int hashCode() {
    return value instanceof Located located ? located.identity().hashCode() : value.hashCode();
  }

  /** As the top level prints it. */
  @Override
  public String toString() {
    return owner.enter(thread -> ValuePrinter.print(thread, value, ValuePrinter.USUAL_DEPTH));
  }
}
