package org.obliq.runtime.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.obliq.runtime.value.FieldSlot;

/**
 * Writes a random program that ends. Its terms mostly have the right types, so that it runs long
 * enough to be compiled; but variables, fields and elements change their types as it goes, and some
 * operations fail, so that compiled code meets what it did not expect.
 */
final class ProgramGenerator {
  private static final String PRELUDE =
      """
      var log = 0, tick = 0, g = 1, h = 2.5;
      let boom = exception("boom"), bang = exception("bang"), m = mutex(), three = 3;
      let ints = [1, 2, 3, 4], reals = array_new(4, 0.5), mixed = [1, 2, 3, "x"], flags = array_new(4, true);
      let note = proc(n) log := ((log * 31) + (n % 1000)) % 1000003; n end;
      let later = proc(n, early, late) if tick > n then late else early end end;
      let base = {i => 1, r => 1.5, get => meth(s) s.i end, add => meth(s, n) s.i + n end};
      let objects = [base, clone(base), clone({extra => 0}, base),
        {protected, i => 2, r => 0.5, get => 7, add => meth(s, n) s.i := n % 50; s.get end},
        {serialized, r => 2.0, i => 3, get => meth(s) s.add(1) end, add => meth(s, n) s.i - n end},
        {i => alias i of base end, r => 3.0, get => alias get of base end, add => meth(s, n) n end},
        clone({a => 0, b => 0}, base), clone({c => 0, d => 0, e => 0}, base)];
      let box = proc(v, k) {v => v, n => k, flag => true, late => ok, uniqueId => 0, own => meth(s) k end, peek => meth(s) s.v end} end;
      let boxes = [box(1, 1), box(0.5, 2), box(true, 3), box("t", 4),
        {serialized, v => 1, n => 5, flag => false, late => ok, uniqueId => 0, own => 6, peek => meth(s) s.v := s.n; s.own end}];
      let t = table_new(), twice = proc(p, n) p(n); p(n + 1) end;
      """;
  private static final int PROCEDURES = 4;
  private static final int DEPTH = 4;

  private final Random random;
  private final List<Name> scope = new ArrayList<>();
  private final List<Sort> results = new ArrayList<>();
  private int names;
  private boolean inLoop;

  private enum Sort {
    INT,
    REAL,
    BOOL,
    TEXT
  }

  private record Name(String text, Sort sort, boolean mutable) {}

  private ProgramGenerator(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    scope.add(new Name("g", Sort.INT, true));
    scope.add(new Name("h", Sort.REAL, true));
    scope.add(new Name("three", Sort.INT, false));
    scope.add(new Name("tick", Sort.INT, false));
  }

  static String program(long seed) {
    return new ProgramGenerator(seed).program();
  }

  private String program() {
    StringBuilder text = new StringBuilder(PRELUDE);
    for (int i = 0; i < PROCEDURES; i++) {
      Sort sort = anySort();
      text.append(expand("let p" + i + " = proc(<int>, <real>)\n  $S;\n  $T\nend;\n", sort, DEPTH));
      results.add(sort);
    }
    for (int turn = 0; turn < 3; turn++) {
      for (int i = 0; i < PROCEDURES; i++) {
        text.append("p" + i + "(" + turn + ", 1.5);\n");
      }
      text.append(
          expand(
              "foreach <int> in [0, 1, 2, 3, 4, 5] map tick := tick + 1;"
                  + " try $S; [p3(tick, h), p2(g, 0.5), p1(7, h), p0(tick, 2.0)] else \"failed\" end end;\n",
              Sort.INT,
              DEPTH - 1));
      text.append(expand("($S; $S; $T);\n", anySort(), DEPTH));
      text.append(
          "[foreach b in boxes map try [b.v, b.n, b.flag, b.own, b.late] else ok end end, table_keys(t), table_values(t)];\n");
      text.append("[log, g, h, ints, reals, mixed, flags, base.i, base.r];\n");
      text.append("g := 1; h := 2.5; base.i := 1; ints[1] := 5;\n");
    }
    return text.toString();
  }

  private Sort anySort() {
    return random.nextBoolean() ? Sort.INT : Sort.values()[random.nextInt(Sort.values().length)];
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /**
   * Fills in a template. $I, $R, $B and $X are terms of a sort, $T is one of the given sort, $A of
   * any, $S is a statement, $L one in a loop, $O an object, and $V one whose fields change their
   * kinds. A sort in angle brackets is a new name, which is in scope from the next $T, $S or $L on,
   * up to a '|'.
   */
  private String expand(String template, Sort sort, int depth) {
    int mark = scope.size();
    boolean wasInLoop = inLoop;
    inLoop &= !template.contains("proc(") && !template.contains("meth(");
    StringBuilder text = new StringBuilder();
    List<Name> pending = new ArrayList<>();
    for (int i = 0; i < template.length(); i++) {
      if (template.startsWith("<int>", i) || template.startsWith("<real>", i)) {
        Sort own = template.startsWith("<int>", i) ? Sort.INT : Sort.REAL;
        pending.add(new Name("v" + names++, own, template.startsWith("var ", i - 4)));
        text.append(pending.get(pending.size() - 1).text);
        i = template.indexOf('>', i);
      } else if (template.charAt(i) == '|') {
        scope.remove(scope.size() - 1);
      } else if (template.charAt(i) == '$') {
        char hole = template.charAt(++i);
        if (hole == 'S' || hole == 'L' || hole == 'T') {
          scope.addAll(pending);
          pending.clear();
        }
        inLoop |= hole == 'L';
        text.append(fill(hole, sort, depth - 1));
      } else {
        text.append(template.charAt(i));
      }
    }
    scope.subList(mark, scope.size()).clear();
    inLoop = wasInLoop;
    return text.toString();
  }

  private String fill(char hole, Sort sort, int depth) {
    return switch (hole) {
      case 'I' -> term(Sort.INT, depth);
      case 'R' -> term(Sort.REAL, depth);
      case 'B' -> term(Sort.BOOL, depth);
      case 'X' -> term(Sort.TEXT, depth);
      case 'T' -> term(sort, depth);
      case 'A' -> term(anySort(), depth);
      case 'O' -> pick("base", "objects[tick % 3]", "objects[tick % 8]", "objects[log % 8]");
      case 'V' -> pick("boxes[0]", "boxes[tick % 2]", "boxes[tick % 5]", "boxes[log % 5]");
      default -> statement(depth);
    };
  }

  private String term(Sort wanted, int depth) {
    Sort sort = random.nextInt(150) == 0 ? anySort() : wanted;
    if (depth <= 0 || random.nextInt(8) == 0) {
      return leaf(sort);
    }
    return "("
        + expand(random.nextInt(3) == 0 ? compound(sort) : operation(sort), sort, depth)
        + ")";
  }

  private String leaf(Sort sort) {
    List<Name> visible = scope.stream().filter(name -> name.sort == sort).toList();
    if (!visible.isEmpty() && random.nextInt(3) > 0) {
      return visible.get(Math.max(random.nextInt(visible.size()), random.nextInt(visible.size())))
          .text;
    }
    return switch (sort) {
      case INT ->
          random.nextInt(40) == 0
              ? pick(
                  "9223372036854775807",
                  "~9223372036854772975",
                  Long.toString(FieldSlot.OK_BITS),
                  "0")
              : pick("1", "2", "3", "7", "~5", "1000");
      case REAL -> pick("0.5", "~1.5", "2.0", "1e300", "3.25");
      case BOOL -> pick("true", "false", "(tick > 8)", "((tick % 2) is 0)");
      case TEXT -> pick("\"ab\"", "\"xyz\"", "\"q\"");
    };
  }

  private String operation(Sort sort) {
    return switch (sort) {
      case INT ->
          pick(
              "$I + $I",
              "$I - $I",
              "$I * $I",
              "$I / 3",
              "$I / 4",
              "$I / 1",
              "$I % $I",
              "$I % 7",
              "$I / $I",
              "array_new($I % 3, $A)[0]",
              "$I - 1 - $I",
              "- $I",
              "note($I)",
              "note($I)",
              "ints[$I % 4]",
              "ints[$I % 5]",
              "mixed[tick / 5]",
              "$O.i",
              "$O.get",
              "$O.add($I)",
              "round($R)",
              "text_length($X)",
              "#(ints[1 for 2] @ [$I, $A])",
              "ascii_val(text_char($X, 0))",
              "int_+($I, $I)",
              "word_bitshift($I, $I)",
              "word_bitxor(word_bitrotate($I, $I), word_bitnot($I))",
              "word_bitor($I, word_bitand($I, $I))",
              "int_max(int_abs($I), int_min($I, $I))",
              "list_get(list_fromArray([$I, $I]), $I % 3)",
              "clone($O).i",
              "$V.n",
              "$V.own",
              "clone($V).n",
              "clone({x => $A}, $V, {y => $I}).y",
              "box($A, $I).own",
              "table_size(t)",
              "text_findFirstChar('b', $X, $I)",
              "[$I, $I][1]",
              "{i => $I, f => meth(s, <int>) s.i + $T end}.f(2)");
      case REAL ->
          pick(
              "$R + $R",
              "$R - $R",
              "$R * $R",
              "$R / $R",
              "- $R",
              "float($I)",
              "math_sqrt($R)",
              "real_min(real_abs($R), real_max($R, $R))",
              "reals[$I % 4]",
              "$O.r",
              "math_pi",
              "[$R, $R][0]");
      case BOOL ->
          pick(
              "$I < $I",
              "$I >= $I",
              "$R > $R",
              "$R <= $R",
              "$R < $R",
              "$R >= $R",
              "$I is $I",
              "$A isnot $A",
              "not($B)",
              "$B andif $B",
              "$B orif $B",
              "$B and $B",
              "$B or $B",
              "$I < $I andif $B",
              "$O is $O",
              "$V.flag",
              "$V.late is $I",
              "clone($V).late is ok",
              "flags[$I % 4]",
              "$V.v is $A",
              "$V.peek is $V.v",
              "clone($V).v is $A",
              "table_has(t, $A)",
              "table_getOr(t, $A, 1) is $A",
              "text_precedes($X, $X)",
              "$X is \"ab\"",
              "\"a\" is text_sub($X, 0, 1)",
              "$X isnot \"1\"",
              "text_equal($X, $X)",
              "text_char($X, 0) is 'a'",
              "$A is ok");
      case TEXT -> pick("$X & \"z\"", "fmt_int($I)", "text_sub($X, 0, $I % 3)");
    };
  }

  private String compound(Sort sort) {
    int callee = results.isEmpty() ? -1 : random.nextInt(results.size());
    if (callee >= 0 && results.get(callee) == sort && random.nextBoolean()) {
      return "p" + callee + "($I, $R)";
    }
    return pick(
        "if $B then $T else $T end",
        "if $B then $T elsif $B then $T else $S; $T end",
        "$S; $T",
        "let <int> = $I; $T",
        "var <int> = $I, <real> = $R; $S; $S; $T",
        "later(" + random.nextInt(18) + ", $T, $A)",
        "later(" + random.nextInt(18) + ", $T, $T)",
        "try $S; $T except boom => $T, bang => $T else $T end",
        "try $T else $T end",
        "try $S finally $T end",
        "lock m do $T end",
        "case if $B then option a => $I end else option b => end end of a(<int>) => $T, b => "
            + leaf(sort)
            + " end",
        "(proc(<int>) $S; $T end)(tick)",
        "twice(proc(<int>) $S; $T end, tick)",
        "twice(later(9, proc(n) $T end, proc(n) $T end), 1)",
        "(copy(proc() $S; $T end))()",
        "(foreach <int> in [$I, 1, 2] map $L; $T end @ [" + leaf(sort) + "])[0]",
        "let rec r = proc(n) if n > 0 then r(n - 1) else $T end end; r(3)");
  }

  private String statement(int depth) {
    List<Name> mutable = scope.stream().filter(Name::mutable).toList();
    Name target =
        mutable.get(Math.max(random.nextInt(mutable.size()), random.nextInt(mutable.size())));
    if (inLoop && random.nextInt(8) == 0) {
      return expand(
          pick("if $B then exit end", "note(1 + (if $B then exit else 2 end))"), Sort.INT, depth);
    } else if (depth <= 0 || random.nextInt(4) == 0) {
      return target.text + " := " + term(target.sort, depth);
    }
    return expand(
        pick(
            "note($I)",
            "if $B then $S else $S end",
            "for <int> = 1 to 4 do $L; $L end",
            "for <int> = $I % 3 to 3 do $L end",
            "(var <int> = $I; for <int> = 0 to 3 do $L; $L end|; note($T))",
            "(var n = 0; loop n := n + 1; if n > 4 then exit end; $L end)",
            "foreach <int> in ints do $L end",
            "foreach <real> in reals do $L end",
            "ints[$I % 4] := $I",
            "reals[$I % 4] := $R",
            "mixed[$I % 4] := $A",
            "$O.i := $I",
            "$O.r := $R",
            "$V.v := $A",
            "$V.v := $V.v",
            "$V.n := $I",
            "$V.late := $I",
            "$V.late := later(12, $I, ok)",
            "flags[$I % 4] := $B",
            "$V.flag := $B",
            "$V.v := meth(s) s.n end",
            "$V.own := meth(s) $I end",
            "$V.own := $I",
            "$V.v := alias i of $O end",
            "boxes[$I % 4] := box($A, $I)",
            "boxes[$I % 4] := clone($V)",
            "boxes[$I % 4] := box(meth(s) $I end, 2)",
            "redirect boxes[3] to box($A, 7) end",
            "table_put(t, $A, $A)",
            "table_remove(t, $A)",
            "$O.get := meth(s) $I end",
            "ints[0 for 2] := [$I, $I]",
            "if $B then raise(" + pick("boom", "bang", "exception($X)") + ") end",
            "try $S; $S except boom => $S end",
            "try $S; $S else $S end",
            "try $S finally $S end",
            "lock mutex() do $S end"),
        Sort.INT,
        depth);
  }
}
