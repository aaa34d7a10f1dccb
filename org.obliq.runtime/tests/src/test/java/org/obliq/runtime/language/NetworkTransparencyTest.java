package org.obliq.runtime.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.obliq.testkit.Cluster;
import org.obliq.testkit.TestSite;

/**
 * A procedure does at an engine what it does at home: the same result or failure, and the same
 * effects.
 */
final class NetworkTransparencyTest {
  private static final String STATE =
      """
      var v = 1, log = "";
      let a = [1, 2, 3], k = 5, boom = exception("boom");
      let o = {n => 10, add => meth(s, x) s.n := s.n + x; s.n end, twice => proc(x) 2 * x end};
      let view = {m => alias n of o end}, safe = {protected, serialized, n => 4};
      let rec sum = proc(n) if n < 1 then v else n + sum(n - 1) end end;
      """;

  private static final List<String> LEAVES =
      List.of(
          "0",
          "1",
          "2",
          "~7",
          "k",
          "v",
          "a[1]",
          "o.n",
          "view.m",
          "safe.n",
          "#(a)",
          "sum(3)",
          "9223372036854775807");

  /** Each $ stands for an integer term. */
  private static final List<String> FORMS =
      List.of(
          "($ + $)",
          "($ - $)",
          "($ * $)",
          "($ / $)",
          "($ % $)",
          "(- $)",
          "(v := $; v)",
          "a[$ % 4]",
          "(a[$ % 3] := $; a[0])",
          "(a[0 for 2] := [$, $]; a[1])",
          "(a @ [$])[3]",
          "a[1 for 2][$ % 2]",
          "o.add($)",
          "(o.twice)($)",
          "(view.m := $; o.n)",
          "clone(o).add($)",
          "copy(a)[$ % 3]",
          "(o.add := meth(s, x) v := v + 1; x - k end; $)",
          "(o.n := alias n of safe end; $)",
          "(redirect view to {m => $} end; view.m)",
          "(safe.n := $; 0)",
          "if $ < $ then $ else $ end",
          "if (a is a) andif (o isnot view) then $ else 0 end",
          "(let x = $; (proc(y) x + y end)($))",
          "(var t = $; for i = 1 to 3 do t := t + $ end; t)",
          "(foreach x in a map x + $ end)[2]",
          "case option p => $ end of p(x) => x + $, q => 0 end",
          "try $ except boom => $ end",
          "try $ else $ end",
          "try $ finally log := log & \"f\"; $ end",
          "if $ > 2 then raise(boom) else $ end",
          "(log := log & fmt_int($); text_length(log))",
          "round(float($) / 3.0)",
          "join(fork(proc() $ end, 0))");

  private static Path folder;
  private static Cluster cluster;

  @BeforeContainer
  static void startSites() throws IOException {
    folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "transparency");
    cluster = new Cluster(folder);
    cluster.site("far").value("net_exportEngine(\"far\", \"\", ok);");
    cluster.site("farther").value("net_exportEngine(\"farther\", \"\", ok);");
    cluster
        .site("home")
        .value(
            "let far = net_importEngine(\"far\", \"\"), farther = net_importEngine(\"farther\", \"\");");
  }

  @AfterContainer
  static void stopSites() {
    cluster.close();
  }

  @Provide
  Arbitrary<String> terms() {
    return terms(4);
  }

  private static Arbitrary<String> terms(int depth) {
    Arbitrary<String> leaves = Arbitraries.of(LEAVES);
    if (depth == 0) {
      return leaves;
    }
    Arbitrary<String> inner = terms(depth - 1);
    Arbitrary<String> forms =
        Combinators.combine(Arbitraries.of(FORMS), inner.list().ofSize(4))
            .as(
                (form, parts) ->
                    form.replace("%", "%%").replace("$", "%s").formatted(parts.toArray()));
    return Arbitraries.frequencyOf(
        net.jqwik.api.Tuple.of(1, leaves), net.jqwik.api.Tuple.of(4, forms));
  }

  @Property(tries = 300, seed = "1995", edgeCases = net.jqwik.api.EdgeCasesMode.NONE)
  void aTermMeansTheSameAtEverySite(@ForAll("terms") String term) {
    String atHome = outcome(term, "job(ok)");
    assertThat(atHome).doesNotContain("is not defined", "expected");
    assertThat(outcome(term, "far(job)")).isEqualTo(atHome);
    assertThat(outcome(term, "far(proc(x) farther(job) end)")).isEqualTo(atHome);
  }

  /** The result or the failure's message, and the state afterwards. */
  private static String outcome(String term, String call) {
    TestSite home = cluster.site("home");
    home.value(STATE + "let job = proc(arg) " + term + " end;");
    String result =
        home.ask(call + ";")
            .lines()
            .findFirst()
            .orElseThrow()
            .replaceFirst("^home:\\d+:\\d+: ", "");
    return result + " " + home.ask("[v, log, a, o.n, view.m, safe.n];");
  }
}
