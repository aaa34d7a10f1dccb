package org.obliq.runtime.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.Tier;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.value.LocalCell;
import org.obliq.runtime.value.Procedure;
import org.obliq.testkit.Await;
import org.obliq.testkit.Cluster;
import org.obliq.testkit.TestSite;

/** What compiled code must keep of the interpreter's behaviour, and what is hard to generate. */
final class CompiledCodeTest {
  @TempDir Path scratch;

  private static TestSite site(Tier tier) {
    return new TestSite(new SiteOptions().tier(tier));
  }

  private static boolean isCompiled(Object procedure) {
    return ((TieredRoutine) ((Procedure) procedure).routine).isCompiled();
  }

  @ParameterizedTest
  @EnumSource
  void compilesHotCodeUnlessToldNotTo(Tier tier) {
    try (TestSite site = site(tier)) {
      Object once = site.value("let once = proc() 1 end; once(); once;");
      Object hot =
          site.value("let hot = proc(n) n + 1 end; for i = 1 to 20000 do hot(i) end; hot;");
      assertThat(isCompiled(once)).isEqualTo(tier == Tier.COMPILED);
      assertThat(isCompiled(hot)).isEqualTo(tier != Tier.INTERPRETED);
    }
  }

  @Test
  void takesTheTierFromTheEnvironment() {
    SiteOptions options = new SiteOptions().environment(Map.of("OBLIQ_TIER", "compiled"));
    assertThat(options.tier()).isEqualTo(Tier.COMPILED);
    assertThat(options.tier(Tier.INTERPRETED).tier()).isEqualTo(Tier.INTERPRETED);
    assertThatThrownBy(() -> new SiteOptions().environment(Map.of("OBLIQ_TIER", "fast")).tier())
        .hasMessage("there is no tier 'fast'");
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "COMPILED"})
  void recursesDeeplyAndStopsRunaways(Tier tier) {
    try (TestSite site = site(tier)) {
      site.value("let rec down = proc(n, v) if n is 0 then v else down(n - 1, v) + v end end;");
      assertThat(site.value("down(100000, 1);")).isEqualTo(100001L);
      assertThat(site.value("down(100000, 0.5);")).isEqualTo(50000.5);
      assertThat(site.ask("down(~1, 1);")).contains("the recursion is too deep", "249998 more");
      assertThat(site.value("join(fork(proc() try down(~1, 1) else 7 end end, 0));")).isEqualTo(7L);
      assertThat(site.thread.depth).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "loop n := n + 1 end",
        "for i = 1 to 9223372036854775807 do n := n + 1 end",
        "loop try try loop n := n + 1 end finally 1/0 end else end end",
        "loop try loop n := n + 1 end finally exit end end",
        "(let rec f = proc(k) n := n + 1; if k > 0 then f(k - 1); f(k - 1) end end; f(200))"
      })
  void anInterruptStopsHotCode(String spin) {
    try (TestSite site = site(Tier.EAGER)) {
      site.value("var n = 0;");
      LocalCell turns = (LocalCell) site.topLevel.bindings().get("n");
      CompletableFuture<String> spinning = site.begin(spin + ";");
      Await.until("the code to be hot", () -> (Long) turns.value() > 100_000);
      site.thread.abort("interrupted");
      String ending = Await.result(spinning.handle((printed, thrown) -> printed + thrown));
      assertThat(ending).contains("interrupted");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "COMPILED"})
  void aSpinningLoopSeesAnotherThreadsWrite(Tier tier) {
    try (TestSite site = site(tier)) {
      assertThat(
              site.value(
                  """
                  var done = false, turns = 0;
                  let flags = [0], o = {done => false, n => 0};
                  let spinner = fork(proc()
                    loop turns := turns + 1; if done then exit end end;
                    loop turns := turns + 1; if flags[0] is 1 then exit end end;
                    loop turns := turns + 1; if o.done then exit end end;
                    for i = 1 to 9223372036854775807 do turns := turns + 1; if o.n is 1 then exit end end;
                    "seen"
                  end, 0);
                  let await = proc() let goal = turns + 3000000; loop if turns > goal then exit end end end;
                  await(); done := true; await(); flags[0] := 1; await(); o.done := true;
                  await(); o.n := 1;
                  text_length(join(spinner));
                  """))
          .isEqualTo(4L);
    }
  }

  @Test
  void threadsLoseNoWriteWhenAnArrayOfIntegersTakesAText() {
    try (TestSite site = site(Tier.EAGER)) {
      assertThat(
              site.value(
                  """
                  var lost = 0;
                  for trial = 1 to 40 do
                    let a = array_new(20001, 0);
                    let writer = fork(proc() for i = 1 to 20000 do a[i] := i end end, 0);
                    loop if a[1] is 1 then exit end end;
                    a[0] := "text";
                    join(writer);
                    for i = 1 to 20000 do if a[i] isnot i then lost := lost + 1 end end
                  end;
                  lost;
                  """))
          .isEqualTo(0L);
    }
  }

  @Test
  void aCopyOfAHotClosureUsesItsOwnVariables() {
    try (TestSite site = site(Tier.EAGER)) {
      site.value("var n = 0; let next = proc() n := n + 1; n end; for i = 1 to 50 do next() end;");
      assertThat(
              site.ask("(let other = copy(next); for i = 1 to 50 do other() end; [other(), n]);"))
          .isEqualTo("[101, 50]");
    }
  }

  @Test
  void theReservedResultsAreStillValues() {
    try (TestSite site = site(Tier.EAGER)) {
      String real = Literals.real(-0x1.0b110b110b11p-1000);
      for (String value : List.of("~9223372036854772975", real)) {
        assertThat(
                site.ask(
                    "(let same = proc(x) x end; var n = 0, v = "
                        + value
                        + ";"
                        + " for i = 1 to 50 do if same(v) is v then n := n + 1 end end; n);"))
            .isEqualTo("50");
      }
    }
  }

  @Test
  void codeThatIsTooLargeStaysInterpreted() {
    try (TestSite site = site(Tier.COMPILED)) {
      String parameters =
          IntStream.range(0, 300).mapToObj(i -> "p" + i).collect(Collectors.joining(", "));
      site.value("let long = proc(n) var s = 0; " + "s := s + n; ".repeat(5000) + "s end;");
      site.value("let deep = proc(n) " + "n + ".repeat(4999) + "n end;");
      site.value("let wide = proc(" + parameters + ") p299 end;");
      String call = "long(i) + deep(i) + wide(" + "0, ".repeat(299) + "i)";
      assertThat(site.value("var t = 0; for i = 1 to 10 do t := t + " + call + " end; t;"))
          .isEqualTo(55L * 10_001);
      for (String name : List.of("long", "deep", "wide")) {
        assertThat(isCompiled(site.value(name + ";"))).as(name).isFalse();
      }
    }
  }

  @Test
  void codeFromAnotherSiteIsCompiledOnceAndKeepsItsLimits() {
    try (Cluster cluster = new Cluster(scratch, options -> options.tier(Tier.EAGER))) {
      TestSite host = cluster.site("host");
      host.value("let kept = [ok, ok]; net_exportEngine(\"engine\", \"\", kept);");
      TestSite guest = cluster.site("guest");
      guest.value(
          """
          let engine = net_importEngine("engine", "");
          let send = proc(i, k)
            let f = proc(n) if n is 99 then sys_getEnvVar("HOME") else n + k end end;
            engine(proc(kept) kept[i] := f end)
          end;
          send(0, 10); send(1, 20);
          """);
      assertThat(host.value("var s = 0; for i = 1 to 10 do s := s + kept[0](i) end; s;"))
          .isEqualTo(155L);
      assertThat(isCompiled(host.value("kept[1];"))).isTrue();
      assertThat(host.value("kept[1](1);")).isEqualTo(21L);
      assertThat(host.ask("kept[1](99);")).contains("code from another site may not use");
    }
  }

  @Test
  void generatedClassesGoWithTheirCode() {
    ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
    System.gc();
    long before = classes.getUnloadedClassCount();
    try (TestSite site = site(Tier.COMPILED)) {
      site.value("(let f = proc(n) n + 1 end; for i = 1 to 9 do f(i) end);".repeat(100));
      Await.until(
          "the classes of finished phrases to be unloaded",
          () -> {
            System.gc();
            return classes.getUnloadedClassCount() - before >= 200;
          });
    }
  }
}
