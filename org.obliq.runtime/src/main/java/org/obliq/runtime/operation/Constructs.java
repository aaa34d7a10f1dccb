package org.obliq.runtime.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.thread.Condition;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Cell;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.ObliqArray;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Option;
import org.obliq.runtime.value.Shape;
import org.obliq.runtime.value.Values;

/** What the constructs do with their operands' values, and how they refuse the wrong ones. */
public final class Constructs {
  public static final String IF_CONDITION = "a condition of 'if'";
  public static final String WATCH_GUARD = "the guard of 'watch'";

  private Constructs() {}

  public static String leftSide(Term.ShortCircuit term) {
    return term.and() ? "the left side of 'andif'" : "the left side of 'orif'";
  }

  /** The term that is blamed when a condition is no boolean. */
  public static Term lastOf(Term.Sequence condition) {
    List<Term> terms = condition.terms();
    return terms.isEmpty() ? condition : terms.get(terms.size() - 1);
  }

  /** Assigns to what a name is bound to, which is an error unless that is a cell. */
  public static void assign(ObliqThread thread, Object bound, Object value, String name) {
    if (!(bound instanceof Cell cell)) {
      throw Failure.error("'" + name + "' is a constant and cannot be assigned")
          .withHint("declare it with 'var'");
    }
    cell.set(thread, value);
  }

  static ObliqArray indexed(Object array) {
    return Values.array(array, "what is indexed");
  }

  static long index(Object index) {
    return Values.integer(index, "an array index");
  }

  private static long size(Object size) {
    return Values.integer(size, "the size of a subarray");
  }

  /** {@code array[start for size]}. */
  public static Object subarray(ObliqThread thread, Object array, Object start, Object size) {
    return indexed(array).slice(thread, index(start), size(size));
  }

  /** {@code array[start for size] := source}. */
  public static Object updateSubarray(
      ObliqThread thread, Object array, Object start, Object size, Object source) {
    indexed(array)
        .update(
            thread,
            index(start),
            size(size),
            Values.array(source, "what is assigned to a subarray"));
    return Ok.OK;
  }

  public static Object redirect(ObliqThread thread, Object from, Object to) {
    Values.object(from, "what is redirected")
        .redirect(thread, Values.object(to, "the target of 'redirect'"));
    return Ok.OK;
  }

  public static Shape shape(Term.ObjectLiteral term) {
    List<String> names = new ArrayList<>();
    for (Term.Field field : term.fields()) {
      names.add(field.name());
    }
    return Shape.of(names, term.isProtected(), term.serialized());
  }

  public static Option subject(Object value) {
    return Values.as(Option.class, "an option", value, "the subject of 'case'");
  }

  public static Failure noBranch(Option option) {
    return Failure.error("this 'case' has no branch for the tag '" + option.tag() + "'");
  }

  public static long bound(Object value) {
    return Values.integer(value, "a bound of 'for'");
  }

  /** What {@code foreach} goes through: the array itself, or a copy of one at another site. */
  public static LocalArray traversed(ObliqThread thread, Object value) {
    ObliqArray array = Values.array(value, "what 'foreach' goes through");
    return array instanceof LocalArray local ? local : new LocalArray(array.elements(thread));
  }

  /** The result of {@code foreach ... map} after so many turns. */
  public static Object mapped(Object[] results, long turns) {
    return LocalArray.packed(
        turns == results.length ? results : Arrays.copyOf(results, (int) turns));
  }

  public static Failure strayExit() {
    return Failure.error("'exit' is not inside a loop of this procedure");
  }

  public static Object exception(Object name) {
    return new ExceptionValue(Values.text(name, "the name of an exception").toString());
  }

  public static Failure raised(Object value) {
    return Failure.raised(Values.as(ExceptionValue.class, "an exception", value, "what is raised"));
  }

  /** Whether the guard of a handler takes this exception. */
  public static boolean guards(Object guard, Failure failure) {
    return failure.isTrappedBy(
        Values.as(ExceptionValue.class, "an exception", guard, "the guard of a handler"));
  }

  public static Mutex locked(Object value) {
    return Values.as(Mutex.class, "a mutex", value, "what is locked");
  }

  public static Condition watched(Object value) {
    return Values.as(Condition.class, "a condition", value, "what 'watch' waits on");
  }

  /** The mutex that {@code watch} gives up while it waits: that of its method's self. */
  public static Mutex watchMutex(ObliqThread thread, @Nullable Object self) {
    Mutex mutex = self instanceof LocalObject local ? local.mutex() : null;
    if (mutex == null || !mutex.isHeldBy(thread)) {
      throw Failure.error("'watch' can only run inside a method of a serialized object");
    }
    return mutex;
  }
}
