package org.obliq.runtime.toplevel;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.library.Entry;
import org.obliq.runtime.library.Libraries;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.library.LibraryReference;
import org.obliq.runtime.value.Failure;

/** The texts of the {@code help} phrase. */
final class Help {
  private static final String OVERVIEW =
      """
      Type a phrase and end it with ';'.
        3 + 4;                 evaluates a term; 'x!;' or 'x!8;' prints deeper
        let x = 1; var y = 2;  defines a constant, and a variable
        load Foo;              runs Foo.obl; 'import Foo;' does so only once
        quit;                  leaves, as does the end of the input
      More: help syntax; help lexicon; help flags; help LIBRARY; help LIBRARY_NAME;
      """;

  private static final String SYNTAX =
      """
      Definitions  let x = a, y = b    var x = a    let rec f = proc(x) ... end
      Procedures   proc(x, y) s end    f(a, b)    a f b    x := a    (s1; s2)
      Objects      {protected, serialized, x => a, m => meth(self, y) s end}
                   o.x    o.m(a)    o.x := a    clone(o, p)
                   o.x := alias y of p end    redirect o to p end
      Arrays       [a, b]    a[i]    a[i] := b    a[i for n]    #(a)    a @ b
      Options      option t => a end    case a of t(x) => s, u => s else s end
      Branches     if a then s elsif b then s else s end    a andif b    a orif b
      Loops        loop s end    for i = a to b do s end    exit
                   foreach x in a do s end    foreach x in a map s end
      Failures     raise(exception("name"))    try s finally s end
                   try s except e => s else s end
      Threads      lock m do s end    watch c until a end    fork(p, 0)    join(t)
      Modules      module M for L import A, B;    end module;
      All operators have the same precedence and group to the right.
      """;

  private static final String LEXICON =
      """
      Names        letters and digits, as in x1; or symbols, as in ++: # $ % & * + - / : < = > @ \\ ^ |
      Constants    ok  true  false  12  ~12  1.5  ~1.5e~3  'c'  "text"
      Escapes      \\\\  \\'  \\"  \\n  \\r  \\t  \\f  \\101
      Comments     (* which (* nest *) *)
      """;

  private static final String FLAGS =
      """
      flag;                        lists the flags
      flag PrintDepth "6";         sets how deep results are printed
      flag ShowClosureGlobals On;  prints the values of a closure's free identifiers
      """;

  private Help() {}

  static String on(Libraries libraries, @Nullable String topic, @Nullable String detail) {
    if (topic == null || topic.equals("?")) {
      return OVERVIEW + "Libraries: " + String.join(" ", names(libraries)) + "\n";
    }
    return switch (topic) {
      case "syntax" -> SYNTAX;
      case "lexicon" -> LEXICON;
      case "flag", "flags" -> FLAGS;
      default -> onLibrary(libraries, topic, detail);
    };
  }

  private static String onLibrary(Libraries libraries, String topic, @Nullable String detail) {
    Library library = libraries.library(topic);
    if (library != null && (detail == null || detail.equals("?"))) {
      return library.doc()
          + "\n\n"
          + library.entries().stream().map(Help::describe).collect(Collectors.joining());
    }
    String name = library == null ? topic : topic + "_" + detail;
    Entry entry = libraries.find(name);
    if (entry == null) {
      List<String> known =
          library == null
              ? names(libraries)
              : library.entries().stream().map(Entry::qualifiedName).toList();
      throw Failure.error("there is no help on '" + name + "'")
          .withHint("'help;' lists the topics")
          .suggesting(name, known);
    }
    return describe(entry);
  }

  private static List<String> names(Libraries libraries) {
    return libraries.all().stream().map(Library::name).toList();
  }

  private static String describe(Entry entry) {
    return String.join("\n", LibraryReference.headings(entry))
        + "\n    "
        + LibraryReference.description(entry)
        + "\n";
  }
}
