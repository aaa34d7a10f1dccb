package org.obliq.dsl.syntax;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.obliq.dsl.parser.antlr.internal.InternalObliqParser;

/** The keywords and delimiters of the grammar, and the numbers that its parser gives them. */
public final class Vocabulary {
  static final int NONE = 0;

  private static final Set<String> SOFT =
      Set.of("quit", "help", "flag", "establish", "delete", "save", "qualify", "-", "*");
  private static final Map<String, Integer> TYPES = new HashMap<>();

  static {
    String[] names = InternalObliqParser.tokenNames;
    for (int type = 0; type < names.length; type++) {
      if (names[type].startsWith("'")) {
        TYPES.put(names[type].substring(1, names[type].length() - 1), type);
      }
    }
  }

  private Vocabulary() {}

  /** Whether no variable may have this name. */
  public static boolean isReserved(String spelling) {
    return TYPES.containsKey(spelling) && !isSoft(spelling);
  }

  /** The words and symbols that {@link #isReserved} holds for, in order. */
  public static Set<String> reserved() {
    Set<String> reserved = new TreeSet<>(TYPES.keySet());
    reserved.removeAll(SOFT);
    return reserved;
  }

  static boolean isSoft(String spelling) {
    return SOFT.contains(spelling);
  }

  static int typeOfTerminal(String name) {
    return Arrays.asList(InternalObliqParser.tokenNames).indexOf("RULE_" + name);
  }

  static int typeOf(String spelling) {
    return TYPES.getOrDefault(spelling, NONE);
  }
}
