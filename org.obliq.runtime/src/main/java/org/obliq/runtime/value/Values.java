package org.obliq.runtime.value;

import org.obliq.runtime.thread.ObliqThread;

/** What holds for all values: identity, kinds, and the checks that say what was expected. */
public final class Values {
  private Values() {}

  /** {@code a is b}. */
  public static boolean identical(Object a, Object b) {
    if (a instanceof Long x) {
      return b instanceof Long y && x.longValue() == y.longValue();
    } else if (a instanceof Double x) {
      return b instanceof Double y && x.doubleValue() == y.doubleValue();
    } else if (a == b) {
      return true;
    } else if (a instanceof Text x) {
      return x.equals(b);
    } else if (a instanceof Char x) {
      return b instanceof Char y && x.codePoint() == y.codePoint();
    } else if (a instanceof Located x) {
      return x.hasIdentity() && b instanceof Located y && x.identity().equals(y.identityIfAny());
    }
    return a != Ok.OK && a.equals(b);
  }

  /** With its article: "an integer". */
  public static String kind(Object value) {
    if (value instanceof Long) {
      return "an integer";
    } else if (value instanceof Double) {
      return "a real";
    }
    return value instanceof Boolean ? "a boolean" : ((Value) value).kind();
  }

  public static long integer(Object value, String role) {
    if (value instanceof Long integer) {
      return integer;
    }
    throw mismatch(role, "an integer", value);
  }

  public static boolean bool(Object value, String role) {
    if (value instanceof Boolean bool) {
      return bool;
    }
    throw mismatch(role, "a boolean", value);
  }

  public static Text text(Object value, String role) {
    if (value instanceof Text text) {
      return text;
    }
    throw mismatch(role, "a text", value);
  }

  public static ObliqArray array(Object value, String role) {
    if (value instanceof ObliqArray array) {
      return array;
    }
    throw mismatch(role, "an array", value);
  }

  /** Whether a value is an array or a list, here or at another site. */
  public static boolean isSequence(Object value) {
    return value instanceof ObliqArray || Resource.is(value, GrowableList.KIND);
  }

  /** Of an array or a list. */
  public static Object[] elements(ObliqThread thread, Object sequence, String role) {
    return Resource.is(sequence, GrowableList.KIND)
        ? Resource.partsOf(thread, sequence)
        : array(sequence, role).elements(thread);
  }

  public static ObliqObject object(Object value, String role) {
    if (value instanceof ObliqObject object) {
      return object;
    }
    throw mismatch(role, "an object", value);
  }

  public static <T> T as(Class<T> type, String kind, Object value, String role) {
    if (type.isInstance(value)) {
      return type.cast(value);
    }
    throw mismatch(role, kind, value);
  }

  /** {@code callee(arguments)}. */
  public static Object apply(ObliqThread thread, Object callee, Object... arguments) {
    if (callee instanceof Applicable applicable) {
      return applicable.apply(thread, arguments);
    }
    Failure failure = mismatch("what is applied to arguments", "a procedure", callee);
    throw callee instanceof Method
        ? failure.withHint("a method runs only from a field of an object")
        : failure;
  }

  public static Failure mismatch(String role, String expected, Object found) {
    return Failure.mismatch(role + " must be " + expected + ", not " + kind(found));
  }

  public static Failure wrongCount(String callee, int expected, int given) {
    return Failure.error(
        callee + " takes " + count(expected, "argument") + ", but was given " + given);
  }

  /** As in "1 element" and "2 elements". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
