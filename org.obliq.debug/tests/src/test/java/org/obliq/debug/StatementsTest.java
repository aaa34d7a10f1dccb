package org.obliq.debug;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obliq.debug.source.Statements;
import org.obliq.debug.source.StoppingPlaces;
import org.obliq.dsl.lowering.XtextParser;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.interpreter.DebugHook;
import org.obliq.runtime.toplevel.TopLevel;
import org.obliq.testkit.TestSite;

/** A breakpoint is placed by one walk of the tree, and hit by another. They must agree. */
class StatementsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "let a = [(1; 2), (3)], b = -(4; 5); a[(0; 1)] := (6; 7); a[(0; 0) for (1; 1)] := a[(1; 1) for 1];",
        "var x = 0; x := (1; 2) + (3; 4); (x; true) andif (x; true); a2(proc() 1; 2 end)();",
        "let o = {f => (1; 2), m => meth(s, y) s.f := (y; y); (s; s).f end}; o.m((1; 2)); clone((o; o));",
        "let o = {f => 1}; redirect 1; {f => alias f of 2; o end} to 3; o end;",
        "for i = (0; 1) to (0; 3) do if 0; i is 1 then 1 elsif i is 2 then 2; 2 else 3 end end;",
        "foreach o in (0; [option a => 1; 2 end, option b => 3 end]) map case 0; o of a(v) => v else 0 end end;",
        "loop 1; exit end; lock 0; mutex() do 1 end; try 1 finally 2 end;",
        "let e = exception((0; \"e\")); try raise((0; e)) except (0; e) => 1 end; try 1 / 0 else 2 end;",
        "{serialized, m => meth(s) watch 0; condition() until 0; true end end}.m;",
      })
  void theInterpreterStopsExactlyWhereABreakpointCanBe(String program) {
    Set<Position> reached = new HashSet<>();
    DebugHook hook =
        (DebugHook)
            Proxy.newProxyInstance(
                DebugHook.class.getClassLoader(),
                new Class<?>[] {DebugHook.class},
                (proxy, method, arguments) -> {
                  if (method.getName().equals("before")) {
                    reached.add(Statements.start(((DebugHook.Statement) arguments[1]).term));
                  }
                  return null;
                });
    Source source = Source.of("test", "let a2 = proc(p) p end; a2(0); " + program);
    try (TestSite site = new TestSite(new SiteOptions().debugHook(hook))) {
      site.topLevel.run(site.thread, source, TopLevel.Mode.PROGRAM);
    }
    assertThat(new StoppingPlaces(new XtextParser().parse(source, 0).phrases()).starts())
        .containsExactlyInAnyOrderElementsOf(reached);
  }
}
