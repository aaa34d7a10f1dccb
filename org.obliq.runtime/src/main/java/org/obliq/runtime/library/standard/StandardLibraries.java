package org.obliq.runtime.library.standard;

import java.util.List;
import org.obliq.runtime.jvm.JavaLibrary;
import org.obliq.runtime.library.Library;

/** The index of the standard libraries. */
public final class StandardLibraries {
  /** In the order of the reference page. */
  public static final List<String> NAMES =
      List.of(
          "sys", "bool", "int", "real", "math", "ascii", "text", "array", "net", "thread", "rd",
          "wr", "pickle", "lex", "fmt", "process", "mobile", "stable", "site", "active", "table",
          "seq", "regex", "random", "java");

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
      case "mobile" -> MobileLibrary.declare();
      case "stable" -> SiteLibraries.stable();
      case "site" -> SiteLibraries.site();
      case "active" -> SiteLibraries.active();
      case "table" -> TableLibrary.declare();
      case "seq" -> SeqLibrary.declare();
      case "regex" -> RegexLibrary.declare();
      case "random" -> RandomLibrary.declare();
      case "java" -> JavaLibrary.declare();
      default -> throw new IllegalArgumentException("no standard library " + name);
    };
  }
}
