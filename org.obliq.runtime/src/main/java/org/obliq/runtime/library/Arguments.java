package org.obliq.runtime.library;

import java.util.ArrayList;
import java.util.List;
import org.obliq.runtime.Site;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Applicable;
import org.obliq.runtime.value.Char;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.ObliqArray;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Values;

/**
 * A call of a library entry. Each getter fails with an error that names the entry and the argument.
 */
public final class Arguments {
  private final Entry entry;
  private final ObliqThread thread;
  private final boolean visiting;
  private final Object[] values;

  Arguments(Entry entry, ObliqThread thread, boolean visiting, Object[] values) {
    this.entry = entry;
    this.thread = thread;
    this.visiting = visiting;
    this.values = values;
  }

  public ObliqThread thread() {
    return thread;
  }

  public Site site() {
    return Site.of(thread);
  }

  /** Whether the code that named this entry came from another site. */
  public boolean isVisiting() {
    return visiting;
  }

  /** Refuses visiting code that the host has not given this authority. */
  public void require(Authority authority) {
    if (visiting && !site().options().allowsVisitors(authority)) {
      throw refusal()
          .withHint(
              "the site " + site().name() + " can permit it with --allow " + authority.flag());
    }
  }

  /** Refuses visiting code, whatever the host allows. */
  public void refuseVisitors() {
    if (visiting) {
      throw refusal();
    }
  }

  private Failure refusal() {
    return Failure.error("code from another site may not use '" + entry.qualifiedName() + "' here");
  }

  /** How many were given, for an entry whose overloads differ in that. */
  public int count() {
    return values.length;
  }

  public Object get(int index) {
    return values[index];
  }

  public <T> T get(int index, Class<T> type, String kind) {
    Object value = values[index];
    if (type.isInstance(value)) {
      return type.cast(value);
    }
    throw mismatch(index, kind);
  }

  public long integer(int index) {
    return get(index, Long.class, "an integer");
  }

  public double real(int index) {
    return get(index, Double.class, "a real");
  }

  public boolean bool(int index) {
    return get(index, Boolean.class, "a boolean");
  }

  public int character(int index) {
    return get(index, Char.class, "a character").codePoint();
  }

  public Text text(int index) {
    return get(index, Text.class, "a text");
  }

  public String string(int index) {
    return text(index).toString();
  }

  public ObliqArray array(int index) {
    return get(index, ObliqArray.class, "an array");
  }

  public ObliqObject object(int index) {
    return get(index, ObliqObject.class, "an object");
  }

  public Applicable procedure(int index) {
    return get(index, Applicable.class, "a procedure");
  }

  /** An integer that is not negative. */
  public long natural(int index) {
    long value = integer(index);
    if (value < 0) {
      throw Failure.error(role(index) + " cannot be negative, but is " + Literals.integer(value));
    }
    return value;
  }

  /** An array of texts. */
  public List<String> strings(int index) {
    List<String> strings = new ArrayList<>();
    for (Object element : array(index).elements(thread)) {
      if (!(element instanceof Text text)) {
        throw Values.mismatch("each element of " + role(index), "a text", element);
      }
      strings.add(text.toString());
    }
    return strings;
  }

  public Failure mismatch(int index, String kind) {
    return Values.mismatch(role(index), kind, values[index]);
  }

  /** As in "argument 2 of 'text_sub'". */
  public String role(int index) {
    String alias = entry.alias();
    return (values.length == 1 ? "the argument" : "argument " + (index + 1))
        + " of '"
        + (alias != null ? alias : entry.qualifiedName())
        + "'";
  }
}
