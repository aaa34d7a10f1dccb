package org.obliq.runtime.library.standard;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.obliq.runtime.Site;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.jvm.JavaLibrary;
import org.obliq.runtime.jvm.Jvm;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.library.StandardSet;
import org.obliq.runtime.stream.FileSystem;
import org.obliq.runtime.stream.Processor;

/** The index of the standard libraries. */
public final class StandardLibraries implements StandardSet {
  private static final Set<String> BLOCKING =
      Set.of("sys", "rd", "wr", "pickle", "lex", "process", "stable", "java", "file");

  private static final List<String> NAMES =
      List.of(
          "sys",
          "bool",
          "int",
          "real",
          "math",
          "ascii",
          "text",
          "array",
          "net",
          "thread",
          "rd",
          "wr",
          "pickle",
          "lex",
          "fmt",
          "process",
          "mobile",
          "stable",
          "site",
          "active",
          "table",
          "seq",
          "regex",
          "random",
          "java",
          "word",
          "list",
          "parallel",
          "file",
          "json",
          "csv",
          "test");

  private static final List<String> LATER = NAMES.subList(NAMES.indexOf("word"), NAMES.size());

  @Override
  public List<String> names() {
    return NAMES;
  }

  @Override
  public boolean givesWay(String name) {
    return LATER.contains(name);
  }

  @Override
  public boolean mayBlock(String name) {
    return BLOCKING.contains(name);
  }

  @Override
  public Map<String, Object> enablers(Site site) {
    SiteOptions options = site.options();
    Map<String, Object> enablers = new LinkedHashMap<>();
    enablers.put(
        "processor", new Processor(options.folder(), options.environment(), site.console()));
    enablers.put("fileSys", new FileSystem(options.folder(), true, site.console()));
    enablers.put("fileSysReader", new FileSystem(options.folder(), false, site.console()));
    enablers.put("jvm", new Jvm(options.classLoader()));
    return enablers;
  }

  @Override
  public Library declare(String name) {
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
      case "fmt" -> FmtLibrary.declare();
      case "process" -> ProcessLibrary.declare();
      case "mobile" -> MobileLibrary.declare();
      case "stable" -> StableLibrary.declare();
      case "site" -> SiteLibraries.site();
      case "active" -> SiteLibraries.active();
      case "table" -> TableLibrary.declare();
      case "seq" -> SeqLibrary.declare();
      case "regex" -> RegexLibrary.declare();
      case "random" -> RandomLibrary.declare();
      case "java" -> JavaLibrary.declare();
      case "word" -> WordLibrary.declare();
      case "list" -> ListLibrary.declare();
      case "parallel" -> ParallelMap.declare();
      case "file" -> FileLibrary.declare();
      case "json" -> DataLibraries.json();
      case "csv" -> DataLibraries.csv();
      case "test" -> TestLibrary.declare();
      default -> throw new IllegalArgumentException("no standard library " + name);
    };
  }
}
