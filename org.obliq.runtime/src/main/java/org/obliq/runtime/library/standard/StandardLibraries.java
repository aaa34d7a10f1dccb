package org.obliq.runtime.library.standard;

import java.util.List;
import org.obliq.runtime.library.Library;

/** The index of the standard libraries. */
public final class StandardLibraries {
  /** In the order of the reference page. */
  public static final List<String> NAMES =
      List.of(
          "sys", "bool", "int", "real", "math", "ascii", "text", "array", "net", "thread", "rd",
          "wr", "pickle", "lex", "fmt", "process");

  private StandardLibraries() {}

  public static Library declare(String name) {
    return switch (name) {
      case "sys" -> SysLibrary.declare();
      case "bool" -> BoolLibrary.declare();
      case "int" -> NumberLibraries.integers();
      case "real" -> NumberLibraries.reals();
      case "math" -> NumberLibraries.math();
      case "ascii" -> TextLibrary.ascii();
      case "text" -> TextLibrary.declare();
      case "array" -> ArrayLibrary.declare();
      case "net" -> NetLibrary.declare();
      case "thread" -> ThreadLibrary.declare();
      case "rd" -> RdLibrary.declare();
      case "wr" -> WrLibrary.declare();
      case "pickle" -> PickleLibrary.declare();
      case "lex" -> LexLibrary.declare();
      case "fmt" -> TextLibrary.fmt();
      case "process" -> ProcessLibrary.declare();
      default -> throw new IllegalArgumentException("no standard library " + name);
    };
  }
}
