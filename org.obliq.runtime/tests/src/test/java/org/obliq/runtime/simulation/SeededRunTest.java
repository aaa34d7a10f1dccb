package org.obliq.runtime.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.obliq.runtime.Site;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.net.Limits;
import org.obliq.runtime.net.NetworkOptions;
import org.obliq.runtime.simulation.schedule.Horizon;
import org.obliq.runtime.simulation.schedule.Seed;
import org.obliq.runtime.simulation.search.Explorer;
import org.obliq.runtime.simulation.search.Shrinker;
import org.obliq.runtime.toplevel.TopLevel;
import org.obliq.testkit.Sandbox;

final class SeededRunTest {
  private static final String COUNTER =
      "net_export(\"counter\", \"\", {n => 0, wait => meth(s, t) pause(t); t end});";

  @RegisterExtension final Sandbox sandbox = new Sandbox();

  private Program alone(String text) {
    return Program.of(sandbox, "main", text);
  }

  private static Set<String> outputs(Program program, int seeds) {
    return LongStream.range(0, seeds)
        .mapToObj(seed -> program.run(Seed.of(seed)).output())
        .collect(Collectors.toSet());
  }

  @Test
  void aSeedRepeatsItsRunWhateverRunsBesideIt() {
    Program program =
        Program.of(
            sandbox,
            "server",
            COUNTER,
            "client",
            """
            let work = proc(name)
              for i = 1 to 3 do
                try let c = net_import("counter", ""); c.n := c.n + random_int(1, 9); sys_print([name, c.n, sys_timeNow], 2)
                except net_failure => sys_printText(sys_failure().message) end
              end
            end;
            foreach t in array_gen(3, proc(i) fork(proc() work(i) end, 0) end) do join(t) end;
            """);
    program.scenario.faults(
        new Faults(List.of(), List.of("server", Faults.NAME_SERVER), List.of("client")));
    List<Program.Ended> first =
        LongStream.range(0, 60).mapToObj(seed -> program.run(Seed.of(seed))).toList();
    assertThat(LongStream.range(0, 60).parallel().mapToObj(seed -> program.run(Seed.of(seed))))
        .containsExactlyElementsOf(first);
    assertThat(first.stream().map(Program.Ended::output).distinct()).hasSizeGreaterThan(40);
    assertThat(first.toString())
        .contains(
            "server is killed", "server starts again", "client is cut off", "can be reached again");
  }

  /** Under some of these seeds, a request with a reference is counted and never arrives. */
  @Test
  void aHoldInALostMessageEndsInTheEnd() {
    Program program =
        Program.of(
            sandbox,
            "server",
            "net_export(\"s\", \"\", {take => meth(s, o) ok end});",
            "client",
            "try net_import(\"s\", \"\").take({}) except net_failure => ok end; for i = 1 to 200 do pause(1.0) end;");
    program.scenario.faults(new Faults(List.of(), List.of(), List.of("client")));
    List<Integer> left = new ArrayList<>();
    for (int seed = 0; seed < 40; seed++) {
      List<Site> sites = new ArrayList<>();
      RunListener watcher =
          new RunListener() {
            @Override
            public void started(TopLevel topLevel) {
              sites.add(topLevel.site());
            }
          };
      new Run(program.scenario, new Seed(seed, new Horizon(5, 2), null))
          .listener(watcher)
          .execute();
      if (sites.get(0).network().status().load().totals().served() == 0) {
        left.add(sites.get(1).network().status().exports());
      }
    }
    assertThat(left).isNotEmpty().containsOnly(0);
  }

  @Test
  void aYearTakesNoTimeAndLosesNoPeer() {
    Program program =
        Program.of(
            sandbox,
            "server",
            COUNTER,
            "client",
            """
            let c = net_import("counter", ""), began = sys_timeNow;
            let watcher = fork(proc() net_awaitLoss(c); sys_printText("lost") end, 0);
            pause(31536000.0); c.wait(3600.0);
            sys_print(real_floor(sys_timeNow - began), 1);
            """);
    Program.Ended ended = program.run(Seed.of(1));
    assertThat(ended.output()).isEqualTo("client: 31539600");
    assertThat(ended.result().steps()).isLessThan(20_000);
  }

  @Test
  void theSeedOrdersTimersThatFallTogether() {
    Program program =
        alone(
            """
            var order = "";
            let guard = mutex();
            let at = proc(t, name) fork(proc() pause(t); lock guard do order := order & name end end, 0) end;
            foreach t in [at(2.0, "c"), at(1.0, "a"), at(1.0, "b")] do join(t) end;
            sys_printText(order);
            """);
    assertThat(outputs(program, 30)).containsExactlyInAnyOrder("main: abc", "main: bac");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "var x = 0;| x := x + 1| x",
        "let o = {x => 0};| o.x := o.x + 1| o.x",
        "let o = {x => 0}; let p = {y => alias x of o end};| p.y := p.y + 1| o.x",
        "let o = {x => 0};| o.x := clone(o).x + 1| o.x",
        "let a = [0];| a[0] := a[0] + 1| a[0]",
        "let a = [0];| a[0 for 1] := [(a @ [])[0] + 1]| a[0]",
        "let t = table_new();| table_put(t, 1, table_getOr(t, 1, 0) + 1)| table_get(t, 1)"
      })
  void threadsSwitchAtEveryKindOfAccess(String place, String add, String read) {
    Program program =
        alone(
            place
                + "let add = proc() "
                + add
                + " end; let other = fork(add, 0); add(); join(other); sys_print("
                + read
                + ", 1);");
    assertThat(outputs(program, 60)).containsExactlyInAnyOrder("main: 1", "main: 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var done = false; fork(proc() pause(3600.0); done := true end, 0); loop if done then exit end end;",
        "var done = false, turns = 0; fork(proc() pause(0.01); done := true end, 0); loop turns := turns + 1; if done then exit end end;",
        "let limit = sys_timeNow + 600.0; loop if sys_timeNow > limit then exit end end;",
        "try thread_within(5.0, proc() loop end end) except thread_timeout => ok end;",
        "thread_within(1.0, proc() var n = 0; for i = 1 to 1000000 do n := n + i end end);",
        "let t = fork(proc() raise(exception(\"taken\")) end, 0); pause(60.0); try join(t) else ok end;",
        "let o = {serialized, m => meth(s) pause(1.0); raise(exception(\"late\")) end}; try thread_within(0.1, proc() o.m end) else pause(5.0) end;",
        """
        let inner = {serialized, m => meth(s, p) pause(0.001); p() end};
        let o = stable_open(fileSys, "o", proc() {inner => inner} end);
        fork(proc() loop inner.m(proc() stable_checkpoint(o) end) end end, 0);
        fork(proc() loop stable_checkpoint(o); pause(0.001) end end, 0);
        pause(0.02 + (0.01 * random_real()));
        """,
        "let t = fork(proc() thread_alertPause(1000.0) end, 0); thread_alert(t); pause(60.0);",
        "fork(proc() loop pause(1.0) end end, 0); fork(proc() let m = mutex(); lock m do wait(m, condition()) end end, 0); pause(5.0);",
        """
        let a = mutex(), b = mutex();
        let both = proc(x, y) try thread_within(20.0, proc() lock x do pause(1.0); lock y do ok end end end) except thread_timeout => ok end end;
        let t = fork(proc() both(a, b) end, 0); both(b, a); join(t);
        """
      })
  void raisesNoFalseAlarm(String text) {
    assertThat(alone(text).finding(20)).isEmpty();
  }

  @Test
  void aLoopThatRetriesWithoutAPauseIsNoHang() {
    Program program =
        Program.of(
            sandbox,
            "server",
            COUNTER,
            "client",
            """
            var c = ok;
            loop try c := net_import("counter", ""); exit except net_failure => pause(1.0) end end;
            for i = 1 to 3 do pause(0.1); loop try c.n; exit except net_failure => ok end end end;
            """);
    program
        .scenario
        .faults(new Faults(List.of(), List.of(), List.of("server")))
        .options(
            () ->
                new SiteOptions()
                    .network(new NetworkOptions().limits(Limits.DEFAULT.with("failure", "200ms"))));
    assertThat(program.finding(60)).isEmpty();
  }

  @Test
  void aSiteIsNotReadyWhileItWaitsBrieflyOrForACall() {
    Program program =
        Program.of(
            sandbox,
            "server",
            COUNTER,
            "middle",
            "net_export(\"a\", \"\", {}); net_import(\"counter\", \"\").wait(0.5); pause(0.001); net_export(\"b\", \"\", {});",
            "client",
            "net_import(\"b\", \"\");");
    assertThat(program.finding(100)).isEmpty();
  }

  @Test
  void aRunThatNeverEndsIsShrunkToo() {
    Program program =
        alone(
            """
            let m = mutex(), c = condition();
            var done = false;
            fork(proc() loop pause(1.0) end end, 0);
            fork(proc() lock m do done := true; signal(c) end end, 0);
            if not(done) then lock m do wait(m, c) end end;
            """);
    program.scenario.mostSteps(500_000);
    Explorer.Failed failed = program.explore(200).failed();
    assertThat(failed.result().finding().report())
        .contains("has not ended after", "waits for a signal of the condition c");
    assertThat(
            Shrinker.shrink(program.scenario, failed.seed(), failed.result().finding()).schedule())
        .hasSizeLessThan(3);
  }

  @Test
  void whatFailsOnlyBecauseTheLastSiteHasEndedDoesNotCount() {
    Program program =
        Program.of(
            sandbox,
            "server",
            "net_export(\"s\", \"\", {poll => meth(s, o) fork(proc() loop o.x end end, 0); ok end});",
            "client",
            "net_import(\"s\", \"\").poll({x => 1});");
    assertThat(program.finding(100)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "loop end;| hang: the site main has not ended",
        "net_export(\"x\", \"\", {});| serves for ever; end its file with 'quit;'",
        "var n = 0; loop n := n + 1 end;| has not ended after 5000000 steps",
        "fork(proc() 1 / 0 end, 0); let m = mutex(); lock m do wait(m, condition()) end;| division by zero",
        "let m = mutex(); fork(proc() loop pause(1.0) end end, 0); lock m do join(fork(proc() lock m do ok end end, 0)) end;| deadlock",
        "let a = mutex(), b = mutex(); let f = proc(x, y) fork(proc() lock x do pause(1.0); lock y do ok end end end, 0) end; f(a, b); f(b, a); pause(2.0);| deadlock",
        "1 +;| expected"
      })
  void saysHowARunHasFailed(String text, String expected) {
    assertThat(alone(text).finding(1)).contains(expected);
  }

  @Test
  void filesAreWrittenToAnOverlayThatEachRunStartsAfresh() {
    Path old = sandbox.write("Log.obl", "let n = 1;");
    Program program =
        alone(
            """
            let log = wr_openAppend(fileSys, "Log.obl"); wr_putText(log, "let n = n + 1;"); wr_close(log);
            load Log;
            let o = stable_open(fileSys, "saved", proc() {runs => 0} end); o.runs := o.runs + 1; stable_checkpoint(o);
            sys_print([n, o.runs, rd_getLine(rd_open(fileSys, "Log.obl"))], 2);
            """);
    assertThat(outputs(program, 3)).containsExactly("main: [2, 1, \"let n = 1;let n = n + 1;\"]");
    assertThat(old).hasContent("let n = 1;");
    assertThat(sandbox.folder).isDirectoryNotContaining("glob:**saved*");
  }

  @Test
  void everyRunReadsTheSameInput() {
    Program program = alone("sys_printText(rd_getLine(rd_stdin) & rd_getText(rd_stdin, 100));");
    program.scenario.input(new ByteArrayInputStream("one\ntwo".getBytes(UTF_8)));
    assertThat(outputs(program, 3)).containsExactly("main: onetwo");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "process_new(processor, [\"true\"], true)| processes (process_new)",
        "java_new(jvm, \"java.lang.Object\", [])| Java (java_new)",
        "net_import(\"x\", \"127.0.0.1:9\")| the name server at 127.0.0.1:9",
        "rd_open(fileSys, \"/dev/urandom\")| the pipe or device /dev/urandom"
      })
  void refusesWhatIsOutsideBeyondTheReachOfAHandler(String term, String what) {
    Program.Ended ended = alone("try " + term + " else ok end;").run(Seed.of(1));
    assertThat(ended.result().refused()).isEqualTo(what);
    assertThat(ended.result().status()).isEqualTo(1);
    assertThat(ended.output()).contains("a simulated run cannot use " + what, "--allow-outside");
  }

  @ParameterizedTest
  @ValueSource(strings = {"7", "-7", "3h10e2", "0p", "12p33c0t10648000.0y.4wt200.1k2"})
  void aSeedIsOneWord(String word) {
    assertThat(Seed.parse(word)).hasToString(word);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "x", "1p3", "1p3z", "1h2", "99999999999999999999", "1p3y."})
  void anyOtherWordIsRefused(String word) {
    assertThatThrownBy(() -> Seed.parse(word)).hasMessageContaining("neither a number nor a seed");
  }
}
