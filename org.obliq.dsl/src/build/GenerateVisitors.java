import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes a visitor for the terms, suffixes and phrases of the generated model. EMF's own switch has
 * a default for every case, so a pass that forgot a new construct of the grammar would compile.
 */
public final class GenerateVisitors {
  private GenerateVisitors() {}

  /** The argument is the folder of the model's interfaces. */
  public static void main(String[] arguments) throws IOException {
    Path model = Path.of(arguments[0]);
    for (String base : List.of("Expression", "Suffix", "Statement")) {
      Path file = model.resolve(base + "Visitor.java");
      String text = visitor(base, kindsOf(base, model));
      if (!Files.exists(file) || !Files.readString(file).equals(text)) {
        Files.writeString(file, text);
      }
    }
  }

  private static List<String> kindsOf(String base, Path model) throws IOException {
    List<String> kinds = new java.util.ArrayList<>();
    try (Stream<Path> files = Files.list(model)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        String name = file.getFileName().toString().replace(".java", "");
        if (Files.readString(file)
            .matches("(?s).*interface " + name + " extends [^{]*\\b" + base + "\\b.*")) {
          kinds.add(name);
        }
      }
    }
    return kinds;
  }

  private static String visitor(String base, List<String> kinds) {
    StringBuilder methods = new StringBuilder();
    StringBuilder cases = new StringBuilder();
    for (String kind : kinds) {
      methods.append("  R visit%1$s(%1$s node, A argument);\n\n".formatted(kind));
      cases.append(
          "    if (node instanceof %1$s it) return visit%1$s(it, argument);\n".formatted(kind));
    }
    return """
        package org.obliq.dsl.model;

        /** One method for each kind of %1$s in the grammar. Generated. */
        @javax.annotation.processing.Generated("GenerateVisitors")
        public interface %1$sVisitor<A, R> {
        %2$s  default R visit%1$s(%1$s node, A argument) {
        %3$s    throw new IllegalArgumentException("not a construct: " + node);
          }
        }
        """
        .formatted(base, methods, cases);
  }
}
