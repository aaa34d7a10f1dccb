package org.obliq.runtime.value;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Spelling;
import org.obliq.runtime.platform.Unrepeatable;

/**
 * An error or exception on its way up an Obliq stack. It has no Java stack trace: each term that it
 * leaves calls {@link #at}, and each routine {@link #leaving}, so a trace costs nothing until
 * needed.
 */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int INNERMOST_KEPT = 24;
  private static final int OUTERMOST_KEPT = 8;

  /** What can trap a failure. */
  public enum Kind {
    /** Trapped by {@code else}. */
    ERROR,
    /** Trapped by its guard, or by {@code else}. */
    EXCEPTION,
    /** An interrupt or a limit. It runs {@code finally} clauses, and nothing traps it. */
    ABORT
  }

  /** What became of the remote operation that a {@code net_failure} stems from. */
  public enum Fate {
    /** It is certain not to have begun. */
    NEVER_RAN("never ran"),
    /** It may have run in part or in full, and may be running still. */
    MAY_HAVE_RUN("may have run"),
    /** It has not begun, because its site had too much to do. */
    OVERLOAD("overload");

    /** As programs see it. */
    public final String word;

    Fate(String word) {
      this.word = word;
    }
  }

  /** One activation: where it was, in which routine, at which site. */
  public record TraceEntry(Position position, String routine, String site) {}

  private final Kind kind;
  private final String text;
  private boolean mismatch;
  private @Nullable Fate fate;
  private String note = "";
  private String hint = "";
  private String remoteLine = "";
  private transient @Nullable Position pending;
  private final transient List<TraceEntry> trace = new ArrayList<>(2);
  private long omitted;
  private transient @Nullable Throwable javaCause;
  private transient List<String> broaderNames = List.of();

  /** The text is an exception's name, or else a sentence in lower case with no final period. */
  public Failure(Kind kind, String text) {
    super(text, null, false, false);
    this.kind = kind;
    this.text = text;
  }

  public static Failure error(String message) {
    return new Failure(Kind.ERROR, message);
  }

  public static Failure raised(ExceptionValue exception) {
    return new Failure(Kind.EXCEPTION, exception.name());
  }

  public static Failure abort(String message) {
    return new Failure(Kind.ABORT, message);
  }

  /** An error about the kind of a value, which misread precedence may explain. */
  public static Failure mismatch(String message) {
    Failure failure = error(message);
    failure.mismatch = true;
    return failure;
  }

  /** Whatever Java threw, as something that a program can trap and a user can read. */
  public static Failure from(Throwable thrown) {
    if (thrown instanceof Failure failure) {
      return failure;
    } else if (thrown instanceof Unrepeatable) {
      return abort(String.valueOf(thrown.getMessage())).withHint(Unrepeatable.HINT);
    } else if (thrown instanceof StackOverflowError) {
      return error("the recursion is too deep");
    } else if (thrown instanceof OutOfMemoryError) {
      return error("there is not enough memory");
    }
    StackTraceElement[] stack = thrown.getStackTrace();
    return error("internal fault: " + thrown)
        .withNote(stack.length == 0 ? "" : "in " + stack[0])
        .causedBy(thrown);
  }

  public Kind kind() {
    return kind;
  }

  /** The message, or the exception's name. */
  public String text() {
    return text;
  }

  public boolean is(ExceptionValue exception) {
    return kind == Kind.EXCEPTION && text.equals(exception.name());
  }

  /** Whether a handler with this guard takes it. */
  public boolean isTrappedBy(ExceptionValue guard) {
    return is(guard) || broaderNames.contains(guard.name());
  }

  /** The other guards that trap this exception: those of a Java exception's superclasses. */
  public List<String> broaderNames() {
    return broaderNames;
  }

  public Failure withBroaderNames(List<String> names) {
    broaderNames = names;
    return this;
  }

  /** What Java threw, if this stems from that and has not left its site. */
  public @Nullable Throwable javaCause() {
    return javaCause;
  }

  public Failure causedBy(Throwable thrown) {
    javaCause = thrown;
    return this;
  }

  /** Whether this is a mismatch that no term has yet taken as its own. */
  public boolean isFreshMismatch() {
    return mismatch && pending == null && trace.isEmpty();
  }

  /** More on the cause, or empty. */
  public String note() {
    return note;
  }

  /** What the user might do, or empty. */
  public String hint() {
    return hint;
  }

  /** Null unless this stems from a remote operation. */
  public @Nullable Fate fate() {
    return fate;
  }

  public Failure withFate(Fate fate) {
    this.fate = fate;
    return this;
  }

  public Failure withNote(String note) {
    this.note = note;
    return this;
  }

  public Failure withHint(String hint) {
    this.hint = hint;
    return this;
  }

  /** Adds a hint if one of the candidates is near the name. */
  public Failure suggesting(String name, Iterable<String> candidates) {
    String near = Spelling.nearest(name, candidates);
    return near == null ? this : withHint("did you mean '" + near + "'?");
  }

  /** Records where the current activation was, unless a term inside has done so. */
  public Failure at(Position position) {
    if (pending == null) {
      pending = position;
    }
    return this;
  }

  /** Closes the current activation's entry in the trace. */
  public Failure leaving(String routine, String site) {
    Position position = pending;
    if (position != null) {
      pending = null;
      if (trace.size() == INNERMOST_KEPT + OUTERMOST_KEPT) {
        trace.remove(INNERMOST_KEPT);
        omitted++;
      }
      trace.add(new TraceEntry(position, routine, site));
    }
    return this;
  }

  /** Where the activation that it has not yet left was. */
  @Nullable Position pending() {
    return pending;
  }

  /** Where it happened, if known. */
  public @Nullable Position position() {
    return trace.isEmpty() ? pending : trace.get(0).position();
  }

  /** The line where it happened, or empty when no site that it passed had the source. */
  public String sourceLine() {
    Position position = position();
    String line = position == null ? null : position.source().line(position.line());
    return line == null ? remoteLine : line;
  }

  /** Innermost first. */
  public List<TraceEntry> trace() {
    return Collections.unmodifiableList(trace);
  }

  /** How many entries are left out before the one at this index of the trace. */
  public long omittedBefore(int index) {
    return index == INNERMOST_KEPT ? omitted : 0;
  }

  public long omitted() {
    return omitted;
  }

  /** Takes over the rest of what another site knew of this failure. */
  public Failure arrivedWith(String sourceLine, long omitted) {
    this.remoteLine = sourceLine;
    this.omitted += omitted;
    return this;
  }
}
