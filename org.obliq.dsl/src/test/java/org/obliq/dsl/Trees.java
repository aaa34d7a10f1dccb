package org.obliq.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.obliq.dsl.lowering.XtextParser;
import org.obliq.runtime.code.Parser;
import org.obliq.runtime.code.Phrase;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.code.Term;

/** Prints code trees without their positions, so that tests can compare them. */
public final class Trees {
  private Trees() {}

  public static Parser.Result parse(String text) {
    return new XtextParser().parse(Source.of("test.obl", text), 0);
  }

  /** The phrases of a text that must have no syntax error. */
  public static String of(String text) {
    Parser.Result result = parse(text);
    assertThat(result.error()).as(text).isNull();
    return result.phrases().stream().map(Trees::print).collect(Collectors.joining(" "));
  }

  private static String print(Object tree) {
    if (tree instanceof Term.Name name) {
      return name.name();
    } else if (tree instanceof Term.Binder binder) {
      return binder.name();
    } else if (tree instanceof Term.IntLiteral literal) {
      return String.valueOf(literal.value());
    } else if (tree instanceof Term.Sequence sequence) {
      return print(sequence.terms());
    } else if (tree instanceof Phrase.Evaluate e && e.depth() == Phrase.Evaluate.USUAL_DEPTH) {
      return print(e.term());
    } else if (tree instanceof List<?> list) {
      return list.stream().map(Trees::print).collect(Collectors.joining(" ", "[", "]"));
    } else if (!(tree instanceof Record)) {
      return String.valueOf(tree);
    }
    StringJoiner parts = new StringJoiner(" ", "(", ")").add(tree.getClass().getSimpleName());
    for (RecordComponent component : tree.getClass().getRecordComponents()) {
      try {
        if (component.getType() != Position.class) {
          parts.add(print(component.getAccessor().invoke(tree)));
        }
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(component.getName(), e);
      }
    }
    return parts.toString();
  }
}
