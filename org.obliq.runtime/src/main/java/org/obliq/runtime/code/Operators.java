package org.obliq.runtime.code;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The entries that need no library name. The set is closed: a new one would break programs. */
public final class Operators {
  private static final Map<String, String> QUALIFIED = new LinkedHashMap<>();

  static {
    add("bool", "not", "and", "or", "is", "isnot");
    add("int", "%");
    add("real", "+", "-", "*", "/", "<", ">", "<=", ">=", "float", "round");
    add("text", "&");
    add("array", "#", "@");
    add("sys", "copy");
    add("thread", "mutex", "condition", "fork", "join", "wait", "signal", "broadcast", "pause");
  }

  private Operators() {}

  private static void add(String library, String... names) {
    for (String name : names) {
      QUALIFIED.put(name, library + "_" + name);
    }
  }

  public static Set<String> names() {
    return Collections.unmodifiableSet(QUALIFIED.keySet());
  }

  public static @Nullable String qualifiedName(String operator) {
    return QUALIFIED.get(operator);
  }

  public static @Nullable String aliasOf(String qualifiedName) {
    String name = qualifiedName.substring(qualifiedName.indexOf('_') + 1);
    return qualifiedName.equals(QUALIFIED.get(name)) ? name : null;
  }
}
