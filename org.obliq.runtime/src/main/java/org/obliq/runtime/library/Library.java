package org.obliq.runtime.library;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Ok;

/** A library being declared, or declared. */
public final class Library {
  private final String name;
  private final String doc;
  private final Map<String, Entry> entries = new LinkedHashMap<>();

  /** Whether the runtime declared it. */
  boolean standard;

  /** Whether an entry may block in Java code, where no other thread should have to wait for it. */
  boolean mayBlock = true;

  /** The code of an entry. It may give an Integer for an integer, and a String for a text. */
  public interface Body {
    Object run(Arguments arguments);
  }

  /** The code of an entry that yields {@code ok}. */
  public interface Action {
    void run(Arguments arguments);
  }

  public Library(String name, String doc) {
    this.name = name;
    this.doc = doc;
  }

  /**
   * Declares a procedure, with a signature such as {@code All(T) (a: [T], i: Int): T !
   * net_failure}.
   */
  public Entry procedure(String name, String signature, String doc, Body body) {
    return add(new Entry(this, name, signature, doc, Entry.countParameters(signature), body));
  }

  /** Declares a procedure that yields {@code ok}. */
  public Entry action(String name, String signature, String doc, Action action) {
    return procedure(
        name,
        signature,
        doc,
        arguments -> {
          action.run(arguments);
          return Ok.OK;
        });
  }

  /** Declares a value, which is computed at the site and time of each use. */
  public Entry constant(String name, String type, String doc, Body body) {
    return add(new Entry(this, name, type, doc, -1, body));
  }

  /** Declares an exception, whose name must begin with this library's. */
  public Entry exception(ExceptionValue exception, String doc) {
    return constant(
        exception.name().substring(name.length() + 1), "Exception", doc, arguments -> exception);
  }

  private Entry add(Entry entry) {
    if (entries.putIfAbsent(entry.name(), entry) != null) {
      throw new IllegalArgumentException(entry.qualifiedName() + " is declared twice");
    }
    return entry;
  }

  public String name() {
    return name;
  }

  public String doc() {
    return doc;
  }

  /** What programs can name, in the order declared. */
  public List<Entry> entries() {
    return entries.values().stream().filter(entry -> !entry.isInternal()).toList();
  }

  @Nullable Entry find(String entry) {
    return entries.get(entry);
  }
}
