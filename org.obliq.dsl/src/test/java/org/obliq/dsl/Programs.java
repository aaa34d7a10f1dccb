package org.obliq.dsl;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Random programs that use the whole grammar, with random blanks and comments between tokens. */
public final class Programs {
  /** Forms, in which T, B, Y and N stand for a term, a block, a type and a name. */
  private static final List<String> TERMS =
      List.of(
          "T + T",
          "T is T andif T",
          "T * T",
          "- T",
          "( B )",
          "( * ( T , T ) )",
          "[ T , T , ]",
          "N ( T , T )",
          "( T ) . N",
          "N . N ( T )",
          "N . end := T",
          "N [ T for T ]",
          "N [ T ] := T",
          "N := T",
          "array _ # ( T )",
          "{ protected , N : Y => T , m => meth ( N , b ) B end }",
          "{ + => alias N of T end }",
          "option N => B end",
          "clone ( T , T )",
          "redirect T to T end",
          "( let N : Y = T , N = T ; B )",
          "( var N = T ; B )",
          "( let rec N = proc ( N ) B end ; B )",
          "proc ( N : Y , N ) : Y ! net _ failure , B end",
          "if T then B elsif T then B else B end",
          "case T of N ( N ) => ( B ) , N => ( B ) else B end",
          "loop B end",
          "for N = T to T do B end",
          "foreach N in T map B end",
          "raise ( exception ( T ) )",
          "try B except T => B end",
          "try B finally B end",
          "lock T do B end",
          "watch T until T end",
          "All ( X <: Y ) T",
          "Some ( X ) T",
          "Self ( X ) { N => T }",
          "1 . N");

  private static final List<String> ATOMS =
      List.of("N", "N", "1", "~2.5", "'c'", "\"é😀\"", "\"a\nb\"", "ok", "true", "exit", "+");
  private static final List<String> TYPES =
      List.of(
          "[ 2 * Y ]",
          "( Y , Y ) -> Y",
          "{ N : Y , m : ( Y ) => Y }",
          "Option N : Y end",
          "P ( Y )",
          "All ( X <: Y ) Y",
          "Some ( X ) Y",
          "Self ( X ) Y");
  private static final List<String> PHRASES =
      List.of(
          "T ;",
          "T ! 2 ;",
          "let N = T ;",
          "var N : Y = T ;",
          "type P ( X ) = Y ;",
          "type X = Y ;",
          "module M export N : Y ;",
          "end module ;",
          "help ;");
  private static final List<String> GAPS =
      List.of(
          " ",
          " ",
          " ",
          " ",
          "  ",
          "\t",
          "\n",
          "\r\n   ",
          "\n\n\n\f",
          " (* c *) ",
          "\n (* a\n b *)",
          "\n(* d *)\n");

  private final Random random;
  private final StringBuilder out = new StringBuilder();

  private Programs(long seed) {
    this.random = new Random(seed);
  }

  public static Arbitrary<String> any() {
    return Arbitraries.longs().map(seed -> new Programs(seed).program());
  }

  private String program() {
    for (int i = 0; i < 5; i++) {
      expand(pick(PHRASES), 3);
    }
    return out.toString();
  }

  private void expand(String form, int depth) {
    for (String part : form.split(" ", -1)) {
      switch (part) {
        case "T" -> expand(pick(depth <= 0 || random.nextInt(4) == 0 ? ATOMS : TERMS), depth - 1);
        case "B" -> expand(pick(List.of("T", "T ; T", "T ;")), depth);
        case "Y" ->
            expand(
                pick(depth <= 0 || random.nextBoolean() ? List.of("Int", "Top", "X", "ok") : TYPES),
                depth - 1);
        case "N" -> expand(pick(List.of("a", "b", "c")), depth);
        default -> out.append(part).append(pick(GAPS));
      }
    }
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
