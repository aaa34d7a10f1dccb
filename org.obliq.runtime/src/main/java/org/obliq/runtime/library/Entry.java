package org.obliq.runtime.library;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Operators;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Builtin;
import org.obliq.runtime.value.Composite;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LibraryEntry;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Values;

/** One operation or value of a library. */
public final class Entry implements LibraryEntry {
  private final Library library;
  private final String name;
  private final String qualifiedName;
  private final List<String> signatures = new ArrayList<>(1);
  private final String doc;
  private final int arity;
  private final List<Integer> otherArities = new ArrayList<>(0);
  private final Library.Body body;
  private final Builtin forHost = new Callable(false);
  private final Builtin forVisitors = new Callable(true);
  private @Nullable Authority authority;
  private boolean atOwner;
  private boolean constructor;
  private boolean internal;
  private @Nullable Notation notation;
  private boolean namesPart;

  /** A little language inside a text, which the checker reads wherever the text is constant. */
  public interface Notation {
    /**
     * Throws the failure that a call would, and has no effect. Gives the names of the parts that
     * the text describes, or null if there are none or they are not known.
     */
    @Nullable Set<String> read(String text);
  }

  Entry(Library library, String name, String signature, String doc, int arity, Library.Body body) {
    this.library = library;
    this.name = name;
    this.qualifiedName = library.name() + "_" + name;
    this.signatures.add(signature);
    this.doc = doc;
    this.arity = arity;
    this.body = body;
  }

  /** Adds an overload. If it has another number of parameters, see {@link Arguments#count}. */
  public Entry or(String signature) {
    signatures.add(signature);
    if (isProcedure() && countParameters(signature) != arity) {
      otherArities.add(countParameters(signature));
    }
    return this;
  }

  private boolean takes(int count) {
    return count == arity || otherArities.contains(count);
  }

  private Failure wrongCount(int given) {
    String others =
        otherArities.stream().distinct().map(String::valueOf).collect(Collectors.joining(" or "));
    Failure failure = Values.wrongCount("'" + qualifiedName + "'", arity, given);
    return others.isEmpty() ? failure : failure.withHint("it can also take " + others);
  }

  /** Refuses visiting code, unless its host allows it this. */
  public Entry needs(Authority needed) {
    authority = needed;
    return this;
  }

  /** Runs at the site that owns the first argument. Peers may ask for it. */
  public Entry atOwner() {
    atOwner = true;
    return this;
  }

  /**
   * Lets messages and pickles call this to make an empty {@link Composite}. It must have no other
   * effect.
   */
  public Entry asConstructor() {
    constructor = true;
    return this;
  }

  /** Says that the first argument is a text in this notation. */
  public Entry reads(Notation language) {
    notation = language;
    return this;
  }

  /** Says that the second argument names a part of what the first was made from. */
  public Entry onPart() {
    namesPart = true;
    return this;
  }

  public @Nullable Notation notation() {
    return notation;
  }

  public boolean namesPart() {
    return namesPart;
  }

  /** Hides this from programs: it serves other entries, across sites. */
  public Entry internal() {
    internal = true;
    return this;
  }

  public String name() {
    return name;
  }

  @Override
  public boolean isStandard() {
    return library.standard;
  }

  @Override
  public String qualifiedName() {
    return qualifiedName;
  }

  /** In the syntax of type comments: a heading for each overload, or the type of a value. */
  public List<String> signatures() {
    return Collections.unmodifiableList(signatures);
  }

  public String doc() {
    return doc;
  }

  /** The operator that also stands for this entry, or null. */
  public @Nullable String alias() {
    return Operators.aliasOf(qualifiedName);
  }

  public @Nullable Authority authority() {
    return authority;
  }

  @Override
  public boolean isProcedure() {
    return arity >= 0;
  }

  @Override
  public int arity() {
    return arity;
  }

  @Override
  public boolean runsAtOwner() {
    return atOwner;
  }

  boolean isConstructor() {
    return constructor;
  }

  boolean isInternal() {
    return internal;
  }

  @Override
  public Builtin procedure(boolean visiting) {
    return visiting ? forVisitors : forHost;
  }

  @Override
  public Object value(ObliqThread thread, boolean visiting) {
    return run(thread, visiting, new Object[0]);
  }

  private Object run(ObliqThread thread, boolean visiting, Object[] values) {
    if (!visiting || thread.inVisitorsCall) {
      return perform(thread, visiting, values);
    }
    thread.inVisitorsCall = true;
    try {
      return perform(thread, true, values);
    } finally {
      thread.inVisitorsCall = false;
    }
  }

  private Object perform(ObliqThread thread, boolean visiting, Object[] values) {
    thread.poll();
    Arguments arguments = new Arguments(this, thread, visiting, values);
    if (authority != null) {
      arguments.require(authority);
    }
    if (atOwner && values[0] instanceof Located located) {
      values[0] = located.whereabouts(thread);
      if (values[0] instanceof Located.Remote remote) {
        return remote.callAtOwner(thread, qualifiedName, values);
      }
    }
    Object result;
    try {
      if (thread.steps != null) {
        thread.steps.calling(thread, library.name(), name, values);
      }
      result = library.mayBlock ? runOutside(thread, arguments) : body.run(arguments);
    } catch (RuntimeException | OutOfMemoryError thrown) {
      throw Failure.from(thrown);
    }
    if (result instanceof Integer integer) {
      return integer.longValue();
    }
    return result instanceof String text ? Text.of(text) : requireNonNull(result, qualifiedName);
  }

  private Object runOutside(ObliqThread thread, Arguments arguments) {
    thread.stepOut();
    try {
      return body.run(arguments);
    } finally {
      thread.stepIn();
    }
  }

  /** Counts the parameters of a heading: the first group in parentheses that is no quantifier's. */
  static int countParameters(String signature) {
    int depth = 0;
    int count = 0;
    boolean quantifier = false;
    for (int i = 0; i < signature.length(); i++) {
      char c = signature.charAt(i);
      if (c == '(' || c == '[' || c == '{') {
        if (depth++ == 0) {
          quantifier = i > 0 && Character.isLetter(signature.charAt(i - 1));
          count = signature.startsWith("()", i) ? 0 : 1;
        }
      } else if (c == ')' || c == ']' || c == '}') {
        if (--depth == 0 && !quantifier) {
          return count;
        }
      } else if (c == ',' && depth == 1) {
        count++;
      }
    }
    throw new IllegalArgumentException("no parameter list in " + signature);
  }

  private final class Callable extends Builtin {
    private final boolean visiting;

    Callable(boolean visiting) {
      this.visiting = visiting;
    }

    @Override
    public String name() {
      return qualifiedName;
    }

    @Override
    public Object apply(ObliqThread thread, Object... arguments) {
      if (!takes(arguments.length)) {
        throw wrongCount(arguments.length);
      }
      return run(thread, visiting, arguments);
    }

    @Override
    public boolean equals(Object other) {
      return other == forHost || other == forVisitors;
    }

    @Override
    public int hashCode() {
      return qualifiedName.hashCode();
    }
  }
}
