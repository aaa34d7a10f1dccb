package org.obliq.runtime.library;

import java.util.List;
import java.util.stream.Collectors;

/** Words the libraries' declarations for people: for {@code help}, and as the reference page. */
public final class LibraryReference {
  private LibraryReference() {}

  /** As in {@code All(T) array_new(size: Int, init: T): [T]}, one for each overload. */
  public static List<String> headings(Entry entry) {
    return entry.signatures().stream()
        .map(
            signature -> {
              if (!entry.isProcedure()) {
                return entry.qualifiedName() + ": " + signature;
              }
              int parameters = signature.startsWith("(") ? 0 : signature.indexOf(") (") + 2;
              return signature.substring(0, parameters)
                  + entry.qualifiedName()
                  + signature.substring(parameters);
            })
        .toList();
  }

  /** The doc line, with what else the declaration says. */
  public static String description(Entry entry) {
    Authority authority = entry.authority();
    return entry.doc()
        + (entry.alias() == null ? "" : " Also written `" + entry.alias() + "`.")
        + (authority == null ? "" : " Visiting code needs `--allow " + authority.flag() + "`.");
  }

  /** The reference page, in Markdown. */
  public static String page(List<Library> libraries) {
    StringBuilder page =
        new StringBuilder(
            """
        # Library reference

        `obliq reference` prints this page from the libraries' declarations; `help NAME;` shows one library at the top
        level. Signatures are [type comments](language.md#type-comments). An operation on a value that lives at another
        site can also raise `net_failure`.

        """);
    page.append(
            libraries.stream()
                .map(library -> "[" + library.name() + "](#" + library.name() + ")")
                .collect(Collectors.joining(" · ")))
        .append('\n');
    for (Library library : libraries) {
      page.append("\n## ")
          .append(library.name())
          .append("\n\n")
          .append(library.doc())
          .append("\n\n| entry | meaning |\n| --- | --- |\n");
      for (Entry entry : library.entries()) {
        page.append("| `")
            .append(String.join("`<br>`", headings(entry)))
            .append("` | ")
            .append(description(entry).replace("|", "\\|"))
            .append(" |\n");
      }
    }
    return page.toString();
  }
}
