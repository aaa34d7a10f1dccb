package org.obliq.dsl.syntax;

import static org.obliq.dsl.parser.antlr.internal.InternalObliqParser.RULE_ID;
import static org.obliq.dsl.parser.antlr.internal.InternalObliqParser.RULE_KEYWORD_AS_NAME;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The tokens that may come next. */
record Expected(BitSet types, Place place) {
  /** What the token before belongs to. */
  enum Place {
    TERM,
    TYPE,
    HEADING
  }

  /** What ends or continues a construct, in the order that messages list them. */
  private static final List<String> PUNCTUATION =
      List.of(
          ": ; , = => * <: then elsif do map to of until in except finally else module end ) ] }"
              .split(" ", -1));

  /** Whether this keyword or delimiter may come next. */
  boolean has(String spelling) {
    return has(Vocabulary.typeOf(spelling));
  }

  boolean has(int type) {
    return type > 0 && types.get(type);
  }

  boolean startsPhrase() {
    return has("quit");
  }

  boolean startsTerm() {
    return has("loop");
  }

  boolean startsType() {
    return has("Option");
  }

  /** Whether the token before may be the last of a term. */
  boolean followsTerm() {
    return has("andif");
  }

  /** Whether a field name, a tag or another name that may be a keyword can come next. */
  boolean takesAnyName() {
    return has(RULE_KEYWORD_AS_NAME);
  }

  /** The choices in words, without the operators and suffixes that could always follow. */
  String describe() {
    List<String> choices = new ArrayList<>();
    if (startsTerm()) {
      choices.add("a term");
    } else if (startsType()) {
      choices.add("a type");
    } else if (takesAnyName() || (has(RULE_ID) && !followsTerm() && place == Place.TERM)) {
      choices.add("a name");
    } else if (has("(") && !has(RULE_ID)) {
      choices.add("'('");
    }
    for (String spelling : PUNCTUATION) {
      boolean optionalComment = spelling.equals(":") && types.cardinality() > 1;
      boolean afterEmptyDefinition = has("rec");
      if (has(spelling) && !optionalComment && !afterEmptyDefinition) {
        choices.add("'" + spelling + "'");
      }
    }
    if (choices.isEmpty()) {
      return "a name";
    }
    String last = choices.remove(choices.size() - 1);
    return choices.isEmpty() ? last : String.join(", ", choices) + " or " + last;
  }
}
