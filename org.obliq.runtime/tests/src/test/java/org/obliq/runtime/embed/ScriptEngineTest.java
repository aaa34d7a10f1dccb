package org.obliq.runtime.embed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.function.LongSupplier;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import javax.script.SimpleScriptContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.obliq.runtime.platform.real.Carriers;
import org.obliq.testkit.Await;

/** What javax.script asks of an engine. */
final class ScriptEngineTest {
  private final ScriptEngineManager manager = new ScriptEngineManager();
  private final ScriptEngine engine = manager.getEngineByName("obliq");
  private final Invocable invocable = (Invocable) engine;
  private final Bindings own = engine.getBindings(ScriptContext.ENGINE_SCOPE);

  @AfterEach
  void closeEngine() throws Exception {
    ((AutoCloseable) engine).close();
  }

  private void assertUndefined(String name, Bindings bindings) {
    assertThatThrownBy(() -> engine.eval(name, bindings))
        .hasMessageContaining("'" + name + "' is not defined");
  }

  @Test
  void aCollectionIsCopiedAgainWhenJavaChangesOrPutsIt() throws Exception {
    int[] inner = {1};
    Map<String, Object> row = new HashMap<>(Map.of("cells", inner));
    row.put("itself", row);
    engine.put("row", row);
    engine.eval("row.cells[0] := 5");
    assertThat(engine.eval("row.cells[0]")).isEqualTo(5L);
    engine.put("row", row);
    assertThat(engine.eval("row.cells[0]")).isEqualTo(1L);
    inner[0] = 99;
    assertThat(engine.eval("row.cells[0]")).isEqualTo(99L);
    assertThat(engine.get("row")).isSameAs(row);
  }

  @Test
  void javaAndScriptsShareEachVariable() throws Exception {
    engine.put("step", 1);
    engine.eval("var v = 1; let getAsLong = proc() v := v + step; v end");
    engine.put("v", 10);
    engine.put("step", 2);
    assertThat(invocable.invokeFunction("getAsLong")).isEqualTo(12L);
    LongSupplier next = invocable.getInterface(LongSupplier.class);
    assertThat(next.getAsLong()).isEqualTo(14L).isEqualTo(engine.get("v"));
    assertThat(((ObliqValue) engine.get("getAsLong")).apply()).isEqualTo(16L);
    assertThat(engine.get("v")).isEqualTo(16L);
    engine.eval("step := 7; let getAsLong = proc() step end");
    assertThat(next.getAsLong()).isEqualTo(7L).isEqualTo(engine.get("step"));
    assertThat(own).containsOnlyKeys("step", "v", "getAsLong");
    assertThatThrownBy(() -> engine.eval("getAsLong := 1")).hasMessageContaining("constant");
  }

  @Test
  void whatIsRemovedIsGone() throws Exception {
    engine.put("given", 1);
    engine.eval("let made = given; module M; let x = 2; end module");
    engine.put("later", 3);
    assertThat(engine.eval("delete M; later")).isEqualTo(3L);
    assertThat(own).containsOnlyKeys("given", "made", "later");
    own.clear();
    assertUndefined("given", own);
    assertUndefined("made", own);
  }

  @Test
  void eachBindingsHasItsOwnScope() throws Exception {
    engine.eval("let common = 1");
    for (Bindings first : List.of(engine.createBindings(), new SimpleBindings())) {
      first.put("user", "alice");
      engine.eval("let greeting = \"hi \" & user", first);
      assertThat(Map.copyOf(first)).isEqualTo(Map.of("user", "alice", "greeting", "hi alice"));
      engine.eval("let list = java_new(jvm, \"java.util.ArrayList\", [])", first);
      engine.eval("var n = 0; let add = proc() java_call(jvm, list, \"add\", [n]) end", first);
      first.put("n", 5);
      engine.eval("add(); java_call(jvm, list, \"add\", [6])", first);
      assertThat(first.get("list")).isEqualTo(List.of(5L, 6L));
      assertUndefined("common", first);
      assertUndefined("user", engine.createBindings());
      assertUndefined("greeting", own);
      Bindings copy = new SimpleBindings(new HashMap<>(first));
      engine.eval("n := 9", copy);
      assertThat(engine.eval("n", first)).isEqualTo(5L);
    }
  }

  @Test
  void globalBindingsLieBeneathAndStayAsTheyAre() throws Exception {
    manager.put("rate", 1);
    manager.put("jvm", null);
    engine.put("rate", 2);
    assertThat(engine.eval("rate")).isEqualTo(2L);
    own.remove("rate");
    assertThat(engine.eval("rate")).isEqualTo(1L);
    assertThat(own).isEmpty();
    engine.eval("rate := 3");
    assertThat(List.of(engine.get("rate"), manager.get("rate"))).containsExactly(3L, 1);
    assertThat(engine.eval("jvm", new SimpleBindings())).isNull();
  }

  @Test
  void anEnablerThatTheEngineHidesIsHiddenInOtherBindings() throws Exception {
    engine.put("jvm", null);
    engine.eval("let processor = ok");
    Bindings request = engine.createBindings();
    assertThat(engine.eval("fmt_value([jvm, processor, fileSys])", request))
        .isEqualTo("[ok, ok, <a file system>]");
    assertThat(request).isEmpty();
  }

  @Test
  void oneCompiledScriptRunsSideBySideWithEachContextsStreams() throws Exception {
    assertThat(engine.getFactory().getParameter("THREADING")).isEqualTo("MULTITHREADED");
    CompiledScript script =
        ((Compilable) engine)
            .compile(
                """
                let line = rd_getLine(rd_stdin);
                sys_printText(line);
                java_call(jvm, barrier, "await", []);
                join(fork(proc() sys_printText("!"); wr_putText(wr_stderr, line) end, 0));
                line""");
    assertThat(script.getEngine()).isSameAs(engine);
    CyclicBarrier barrier = new CyclicBarrier(3);
    List<FutureTask<List<String>>> calls = new ArrayList<>();
    for (String line : List.of("a", "b", "é")) {
      ScriptContext context = new SimpleScriptContext();
      StringWriter out = new StringWriter();
      StringWriter err = new StringWriter();
      context.setReader(new StringReader(line + "\n"));
      context.setWriter(out);
      context.setErrorWriter(err);
      context.setAttribute("barrier", barrier, ScriptContext.ENGINE_SCOPE);
      FutureTask<List<String>> call =
          new FutureTask<>(() -> List.of("" + script.eval(context), "" + out, "" + err));
      Carriers.background("request", call);
      calls.add(call);
    }
    assertThat(calls.stream().map(Await::result))
        .containsExactly(List.of("a", "a!", "a"), List.of("b", "b!", "b"), List.of("é", "é!", "é"));
  }

  @Test
  void aNewReaderGivesNothingOfTheOld() throws Exception {
    engine.getContext().setReader(new StringReader("old\n"));
    assertThat(engine.eval("rd_eof(rd_stdin)")).isEqualTo(false);
    engine.getContext().setReader(new StringReader("new\n"));
    assertThat(engine.eval("rd_getLine(rd_stdin)")).isEqualTo("new");
  }

  @Test
  void failuresHaveTheirPlaceAndCause() {
    engine.put(ScriptEngine.FILENAME, "rules.obl");
    assertThatThrownBy(() -> ((Compilable) engine).compile("let a = 1;\nif true then a +"))
        .isInstanceOfSatisfying(
            ScriptException.class,
            e ->
                assertThat(List.of(e.getFileName(), e.getLineNumber(), e.getColumnNumber()))
                    .containsExactly("rules.obl", 2, 17));
    assertThat(own).doesNotContainKey("a");
    assertThatThrownBy(() -> engine.eval("java_callStatic(jvm, \"Long\", \"parseLong\", [\"x\"])"))
        .hasMessageContaining("For input string")
        .hasRootCauseInstanceOf(NumberFormatException.class);
  }

  @Test
  void onlyWhatCanTakeTheArgumentsIsInvoked() throws Exception {
    Object object = engine.eval("let n = 1, f = proc(x) x end; {m => meth(s, x) x end}");
    assertThat(invocable.invokeMethod(object, "m", 4)).isEqualTo(4L);
    engine.put("alike", engine.get("f"));
    assertThat(invocable.invokeFunction("alike", 5)).isEqualTo(5L);
    for (String name : List.of("n", "f", "m", "absent")) {
      assertThatThrownBy(() -> invocable.invokeFunction(name))
          .isInstanceOf(NoSuchMethodException.class);
      assertThatThrownBy(() -> invocable.invokeMethod(object, name))
          .isInstanceOf(NoSuchMethodException.class);
    }
    assertThatThrownBy(() -> invocable.invokeMethod(engine.eval("[1]"), "m"))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> invocable.getInterface(String.class))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
