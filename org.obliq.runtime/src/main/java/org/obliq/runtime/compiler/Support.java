package org.obliq.runtime.compiler;

import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.operation.Operator;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Char;
import org.obliq.runtime.value.Closure;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LibraryEntry;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.LocalCell;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Method;
import org.obliq.runtime.value.Option;
import org.obliq.runtime.value.Procedure;

/**
 * The small steps that generated code calls. Each has a name of its own. The JVM inlines only so
 * many bytes into a method, so the commonest steps are emitted in place instead.
 */
@SuppressWarnings("ReferenceEquality")
final class Support {
  private static final int LEAST_SHARED = -1024;
  private static final Long[] SHARED_INTEGERS = new Long[3072];

  static {
    for (int i = 0; i < SHARED_INTEGERS.length; i++) {
      SHARED_INTEGERS[i] = (long) i + LEAST_SHARED;
    }
  }

  private Support() {}

  /** Boxes an integer that is bound for the heap. Java shares too few to spare most allocations. */
  static Object stored(long integer) {
    long index = integer - LEAST_SHARED;
    return covers(SHARED_INTEGERS.length, index)
        ? SHARED_INTEGERS[(int) index]
        : Long.valueOf(integer);
  }

  static Object[] constants(MethodHandles.Lookup generated) throws IllegalAccessException {
    return MethodHandles.classData(generated, "_", Object[].class);
  }

  static @Nullable Object forward(ObliqThread thread, Closure closure, Object[] arguments) {
    return closure.routine.attempt(thread, closure, arguments);
  }

  /** Leaves a serialized object that {@link LocalObject#tryEnter} has entered. */
  static void leave(ObliqThread thread, Object object) {
    LocalObject entered = (LocalObject) object;
    if (!entered.tryLeave(thread)) {
      LocalObject.leave(thread, entered.mutex());
    }
  }

  /** Likewise after one of its methods, whose outcome must not outlast a failure here. */
  static void leaveMethod(Object object, ObliqThread thread, int depth, @Nullable Object self) {
    if (thread.isOutlived() || !((LocalObject) object).tryLeave(thread)) {
      leaveSlowly(thread.at(depth, self), object);
    }
  }

  private static void leaveSlowly(ObliqThread thread, Object object) {
    Object outcome = thread.takeOutcome();
    leave(thread, object);
    thread.stopIfOutlived();
    thread.outcome = outcome;
  }

  static Object newProcedure(TieredRoutine routine, Object[] captured) {
    return new Procedure(routine, captured);
  }

  static Object newMethod(TieredRoutine routine, Object[] captured) {
    return new Method(routine, captured);
  }

  /** Fills in a closure of a recursive definition. */
  static void complete(Object bound, Object[] captured) {
    Closure closure = (Closure) (bound instanceof LocalCell cell ? cell.value() : bound);
    System.arraycopy(captured, 0, closure.captured, 0, captured.length);
  }

  static Object valueOf(LibraryEntry entry, ObliqThread thread, boolean visiting) {
    return entry.value(thread, visiting);
  }

  static Object newCell(Object value) {
    return new LocalCell(value);
  }

  static @Nullable Object contentOf(Object bound) {
    return bound instanceof LocalCell cell ? cell.value() : null;
  }

  static boolean holdsInteger(Object bound) {
    return bound instanceof LocalCell cell && cell.holdsInteger();
  }

  static boolean holdsReal(Object bound) {
    return bound instanceof LocalCell cell && cell.holdsReal();
  }

  /** An operand whose partner is an integer. */
  static long operandInteger(Object value, Operator operator, boolean isLeft) {
    return (Long) (value instanceof Long ? value : refuse(value, 0L, operator, isLeft));
  }

  /** An operand whose partner is a real. */
  static double operandReal(Object value, Operator operator, boolean isLeft) {
    return (Double) (value instanceof Double ? value : refuse(value, 0.0, operator, isLeft));
  }

  /** The operator's error names only the kinds of its operands, so any partner will do. */
  private static Object refuse(Object value, Object partner, Operator operator, boolean isLeft) {
    return isLeft ? operator.apply(value, partner) : operator.apply(partner, value);
  }

  static boolean isInteger(Object value, long integer) {
    return value instanceof Long boxed && boxed == integer;
  }

  static boolean isCharacter(Object value, int codePoint) {
    return value instanceof Char character && character.codePoint() == codePoint;
  }

  /** The compiled entry of a procedure that takes so many arguments, or null. */
  static @Nullable Compiled entryOf(Object callee, int count) {
    return callee instanceof Procedure procedure
            && procedure.routine instanceof TieredRoutine routine
            && routine.arity == count
        ? routine.compiledEntry()
        : null;
  }

  static Object newIntegers(long[] elements) {
    return new LocalArray(elements);
  }

  static Object newReals(double[] elements) {
    return new LocalArray(elements);
  }

  static long[] integers(Object array) {
    return array instanceof LocalArray local ? local.integers() : LocalArray.NO_INTEGERS;
  }

  static double[] reals(Object array) {
    return array instanceof LocalArray local ? local.reals() : LocalArray.NO_REALS;
  }

  static boolean[] booleans(Object array) {
    return array instanceof LocalArray local ? local.booleans() : LocalArray.NO_BOOLEANS;
  }

  static Object[] objects(Object array) {
    return array instanceof LocalArray local ? local.objects() : LocalArray.NO_OBJECTS;
  }

  /** In the form that the JVM merges with its own check of the bounds. */
  static boolean covers(int length, long index) {
    int narrow = (int) index;
    return narrow == index && narrow >= 0 && narrow < length;
  }

  static long asIndex(Object index) {
    return index instanceof Long integer ? integer : -1;
  }

  static Object roomForResults(Object array) {
    return new Object[((LocalArray) array).size()];
  }

  static Object newOption(Object value, String tag) {
    return new Option(tag, value);
  }

  static boolean hasTag(Object option, String tag) {
    String own = ((Option) option).tag();
    return own == tag || own.equals(tag);
  }

  static Object trapped(Object thrown, Position position) {
    return Failure.from(Results.trappable(thrown)).at(position);
  }

  static boolean isException(Object failure) {
    return ((Failure) failure).kind() == Failure.Kind.EXCEPTION;
  }

  static boolean isAbort(@Nullable Object reason) {
    return reason instanceof Failure failure && failure.kind() == Failure.Kind.ABORT;
  }

  /** What goes on when a cleanup fails. */
  static @Nullable Object prevailing(Object thrown, @Nullable Object reason) {
    return isAbort(reason) && thrown instanceof Failure ? reason : thrown;
  }
}
