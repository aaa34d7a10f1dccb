package org.obliq.runtime.toplevel;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Parser;
import org.obliq.runtime.code.Phrase;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.value.Failure;

/** The phrases of a text that is no file, up to its first syntax error. */
public record ParsedProgram(List<Phrase> phrases, Parser.@Nullable SyntaxError error) {
  /** The last semicolon is optional. */
  public static ParsedProgram of(Parser parser, String name, String text) {
    Source ended = Source.of(name, text + "\n;");
    Parser.Result parsed = parser.parse(ended, 0);
    Parser.SyntaxError error = parsed.error();
    if (error != null
        && error.position().line() == ended.positionAt(ended.text().length()).line()) {
      // The message must not speak of a semicolon that the author has not written.
      parsed = parser.parse(Source.of(name, text), 0);
    }
    return new ParsedProgram(parsed.phrases(), parsed.error());
  }

  /** Throws the syntax error, if there is one. */
  public void check() {
    if (error != null) {
      throw Failure.error(error.message()).at(error.position());
    }
  }
}
