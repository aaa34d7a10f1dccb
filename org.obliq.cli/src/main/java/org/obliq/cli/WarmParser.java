package org.obliq.cli;

import org.obliq.dsl.lowering.XtextParser;
import org.obliq.runtime.code.Parser;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.platform.real.Carriers;

/** A debugger's parser, which loads while the first breakpoint is being chosen. */
final class WarmParser {
  private WarmParser() {}

  static Parser start() {
    Parser parser = new XtextParser();
    Carriers.background("obliq-warm-up", () -> parser.parse(Source.of("", "0;"), 0));
    return parser;
  }
}
