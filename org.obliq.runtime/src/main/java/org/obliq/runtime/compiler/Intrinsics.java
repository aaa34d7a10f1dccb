package org.obliq.runtime.compiler;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.resolve.Reference;
import org.obliq.runtime.resolve.Resolution;
import org.obliq.runtime.value.Arithmetic;
import org.obliq.runtime.value.Char;
import org.obliq.runtime.value.GrowableList;
import org.obliq.runtime.value.LibraryEntry;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Table;
import org.obliq.runtime.value.Text;

/**
 * The standard procedures that compiled code runs without an array of arguments. Arguments that the
 * method here does not take, and those for which it gives null, go to the library, which words the
 * error.
 */
final class Intrinsics {

  private static final Map<String, Intrinsic> BY_NAME = new HashMap<>();

  /** A static method. Its parameters are given by the classes of their boxed values. */
  record Intrinsic(
      Class<?> owner, String method, String descriptor, List<Class<?>> parameters, Kind result) {
    /** Whether the arguments can have the kinds that the method takes. */
    boolean mayTake(List<Operand> arguments) {
      for (int i = 0; i < arguments.size(); i++) {
        Kind kind = arguments.get(i).kind;
        if (kind != Kind.ANY
            && parameters.get(i) != Object.class
            && kind != kindOf(parameters.get(i))) {
          return false;
        }
      }
      return true;
    }
  }

  static {
    for (String name : "exp log sqrt cos sin tan acos asin atan".split(" ", -1)) {
      add("math_" + name, Math.class, name, Double.class, Double.class);
    }
    for (String name : List.of("hypot", "pow", "atan2")) {
      add("math_" + name, Math.class, name, Double.class, Double.class, Double.class);
    }
    add("int_+", Arithmetic.class, "add", Long.class, Long.class, Long.class);
    add("int_-", Arithmetic.class, "subtract", Long.class, Long.class, Long.class);
    add("int_*", Arithmetic.class, "multiply", Long.class, Long.class, Long.class);
    add("int_/", Arithmetic.class, "divide", Long.class, Long.class, Long.class);
    add("bool_and", Boolean.class, "logicalAnd", Boolean.class, Boolean.class, Boolean.class);
    add("bool_or", Boolean.class, "logicalOr", Boolean.class, Boolean.class, Boolean.class);
    add("word_bitshift", Arithmetic.class, "shift", Long.class, Long.class, Long.class);
    for (String name : List.of("and", "or", "xor", "rotate")) {
      own("word_bit" + name, name, Long.class, Long.class, Long.class);
    }
    own("word_bitnot", "invert", Long.class, Long.class);
    add("int_abs", Arithmetic.class, "abs", Long.class, Long.class);
    add("real_abs", Math.class, "abs", Double.class, Double.class);
    for (String name : List.of("min", "max")) {
      add("int_" + name, Math.class, name, Long.class, Long.class, Long.class);
      add("real_" + name, Math.class, name, Double.class, Double.class, Double.class);
    }
    own("bool_not", "not", Boolean.class, Boolean.class);
    own("real_float", "toReal", Double.class, Long.class);
    own("real_round", "round", Long.class, Double.class);
    own("real_floor", "floor", Long.class, Double.class);
    own("real_ceiling", "ceiling", Long.class, Double.class);
    own("array_#", "size", Long.class, LocalArray.class);
    own("array_new", "filled", Object.class, Long.class, Object.class);
    own("ascii_val", "code", Long.class, Char.class);
    own("ascii_char", "character", Object.class, Long.class);
    own("text_length", "length", Long.class, Text.class);
    own("text_empty", "isEmpty", Boolean.class, Text.class);
    own("text_equal", "equal", Boolean.class, Text.class, Text.class);
    own("text_&", "concat", Object.class, Text.class, Text.class);
    own("text_char", "characterAt", Object.class, Text.class, Long.class);
    own("text_sub", "part", Object.class, Text.class, Long.class, Long.class);
    own("text_precedes", "precedes", Boolean.class, Text.class, Text.class);
    own("text_findFirstChar", "find", Long.class, Char.class, Text.class, Long.class);
    own("table_get", "lookUp", Object.class, Table.class, Object.class);
    own("table_getOr", "lookUpOr", Object.class, Table.class, Object.class, Object.class);
    own("table_has", "has", Boolean.class, Table.class, Object.class);
    own("table_put", "put", Object.class, Table.class, Object.class, Object.class);
    own("table_remove", "remove", Object.class, Table.class, Object.class);
    own("table_size", "count", Long.class, Table.class);
    own("list_add", "append", Object.class, GrowableList.class, Object.class);
    own("list_get", "element", Object.class, GrowableList.class, Long.class);
    own("list_set", "replace", Object.class, GrowableList.class, Long.class, Object.class);
    own("list_size", "listSize", Long.class, GrowableList.class);
    own("text_fromInt", "digits", Object.class, Long.class);
    own("fmt_int", "digits", Object.class, Long.class);
  }

  private Intrinsics() {}

  private static void own(String entry, String method, Class<?> result, Class<?>... parameters) {
    add(entry, Intrinsics.class, method, result, parameters);
  }

  private static void add(
      String entry, Class<?> owner, String method, Class<?> result, Class<?>... parameters) {
    StringBuilder descriptor = new StringBuilder("(");
    for (Class<?> parameter : parameters) {
      descriptor.append(descriptorOf(parameter));
    }
    descriptor.append(')').append(descriptorOf(result));
    BY_NAME.put(
        entry,
        new Intrinsic(owner, method, descriptor.toString(), List.of(parameters), kindOf(result)));
  }

  private static String descriptorOf(Class<?> type) {
    return switch (kindOf(type)) {
      case INTEGER -> "J";
      case REAL -> "D";
      case BOOLEAN -> "Z";
      case NONE, ANY -> Type.getDescriptor(type);
    };
  }

  static Kind kindOf(Class<?> type) {
    if (type == Long.class) {
      return Kind.INTEGER;
    }
    return type == Double.class ? Kind.REAL : type == Boolean.class ? Kind.BOOLEAN : Kind.ANY;
  }

  /** The intrinsic that a term calls, or null. */
  static @Nullable Intrinsic of(Term.Apply term, Resolution resolution) {
    if (term.callee() instanceof Term.Name name
        && resolution.reference(name) instanceof Reference.Predefined predefined
        && predefined.entry().arity() == term.arguments().size()) {
      Intrinsic intrinsic = BY_NAME.get(predefined.entry().qualifiedName());
      return intrinsic != null && predefined.entry().isStandard() ? intrinsic : null;
    }
    return null;
  }

  /** The value of an entry if it never changes, and otherwise null. */
  static @Nullable Object constant(LibraryEntry entry) {
    return entry.qualifiedName().equals("math_pi") && entry.isStandard() ? Math.PI : null;
  }

  static boolean not(boolean truth) {
    return !truth;
  }

  static long and(long a, long b) {
    return a & b;
  }

  static long or(long a, long b) {
    return a | b;
  }

  static long xor(long a, long b) {
    return a ^ b;
  }

  static long invert(long word) {
    return ~word;
  }

  static long rotate(long word, long count) {
    return Long.rotateLeft(word, (int) count);
  }

  static double toReal(long integer) {
    return (double) integer;
  }

  static long round(double real) {
    return Arithmetic.toInteger(Arithmetic.nearest(real));
  }

  static long floor(double real) {
    return Arithmetic.toInteger(Math.floor(real));
  }

  static long ceiling(double real) {
    return Arithmetic.toInteger(Math.ceil(real));
  }

  static long size(LocalArray array) {
    return array.size();
  }

  /** The library takes the large ones, and has a failure ready for those that do not fit. */
  static @Nullable Object filled(long size, Object value) {
    return size >= 0 && size <= Short.MAX_VALUE ? LocalArray.filled((int) size, value) : null;
  }

  static long code(Char character) {
    return character.codePoint();
  }

  static @Nullable Object character(long code) {
    return Char.isValid(code) ? Char.of((int) code) : null;
  }

  static long length(Text text) {
    return text.length();
  }

  static boolean isEmpty(Text text) {
    return text.length() == 0;
  }

  static boolean equal(Text one, Text other) {
    return one.equals(other);
  }

  static Object concat(Text left, Text right) {
    return left.concat(right);
  }

  /** The JVM can do without a new character, but not without one that may be a shared one. */
  static @Nullable Object characterAt(Text text, long index) {
    return index >= 0 && index < text.length() ? new Char(text.codePointAt((int) index)) : null;
  }

  static @Nullable Object part(Text text, long start, long size) {
    return start >= 0 && size >= 0 && start <= text.length() - size
        ? text.sub((int) start, (int) size)
        : null;
  }

  static boolean precedes(Text one, Text other) {
    return one.compareTo(other) < 0;
  }

  static long find(Char wanted, Text text, long from) {
    return text.indexOf(wanted.codePoint(), from);
  }

  static @Nullable Object lookUp(Table table, Object key) {
    return table.get(key);
  }

  static Object lookUpOr(Table table, Object key, Object otherwise) {
    Object value = table.get(key);
    return value != null ? value : otherwise;
  }

  static boolean has(Table table, Object key) {
    return table.get(key) != null;
  }

  static Object put(Table table, Object key, Object value) {
    table.put(key, value);
    return Ok.OK;
  }

  static Object remove(Table table, Object key) {
    table.remove(key);
    return Ok.OK;
  }

  static long count(Table table) {
    return table.size();
  }

  static Object append(GrowableList list, Object element) {
    list.add(element);
    return Ok.OK;
  }

  static Object element(GrowableList list, long index) {
    return list.get(index);
  }

  static Object replace(GrowableList list, long index, Object element) {
    list.set(index, element);
    return Ok.OK;
  }

  static long listSize(GrowableList list) {
    return list.size();
  }

  static Object digits(long integer) {
    return Text.of(Long.toString(integer));
  }
}
