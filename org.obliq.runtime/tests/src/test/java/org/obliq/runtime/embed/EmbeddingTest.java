package org.obliq.runtime.embed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import javax.script.Invocable;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.platform.real.Carriers;
import org.obliq.testkit.Await;

final class EmbeddingTest {
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final Obliq obliq = new Obliq(new SiteOptions().stdout(printed));

  @AfterEach
  void closeSite() {
    obliq.close();
  }

  public interface Account {
    int deposit(int amount);

    String owner();
  }

  @Test
  void valuesConvertBothWays() {
    Object opaque = new Object();
    obliq.define(
        "given",
        Arrays.asList(1, 2.5f, "t", 'c', true, null, new int[] {7}, Map.of("k", 8), opaque));
    List<Object> back = ((ObliqValue) obliq.eval("given @ [given[6][0] + given[7].k]")).toList();
    assertThat(back.subList(0, 6)).containsExactly(1L, 2.5, "t", 'c', true, null);
    assertThat(back.subList(8, 10)).containsExactly(opaque, 15L);
    assertThat(back.get(7)).hasToString("{k => 8}").isEqualTo(obliq.eval("given[7]"));
  }

  public interface Counter extends Function<Integer, List<Integer>> {}

  @Test
  void tablesListsBytesAndDeclaredBoxesConvert() {
    obliq.define("t", obliq.table(Map.of(1, new byte[] {(byte) 200})));
    assertThat(obliq.eval("table_get(t, 1)[0]")).isEqualTo(200L);
    assertThat(((ObliqValue) obliq.eval("table_put(t, 1, ok); table_put(t, 'a', 2); t")).toMap())
        .hasToString("{1=null, a=2}");
    ObliqValue pair =
        (ObliqValue) obliq.eval("proc(n) let l = list_new(); list_add(l, n + 1); l end");
    assertThat(((ObliqValue) pair.apply(1)).toList()).containsExactly(2L);
    assertThat(pair.as(Counter.class).apply(1)).containsExactly(2);
  }

  @Test
  void javaCallsProceduresAndObjects() {
    obliq.eval("var total = 0; let add = proc(n) total := total + n; total end;");
    assertThat(obliq.call("add", 2)).isEqualTo(2L);
    assertThat(obliq.call("text_length", "abc")).isEqualTo(3L);
    ObliqValue account =
        (ObliqValue) obliq.eval("{owner => \"north\", deposit => meth(s, n) add(10 / n) end}");
    account.set("owner", "south");
    assertThat(account.fields()).containsExactly("owner", "deposit");
    assertThat(account.invoke("deposit", 5)).isEqualTo(4L);
    Account typed = account.as(Account.class);
    assertThat(typed.deposit(1) + typed.owner() + obliq.get("total")).isEqualTo("14south14");
    assertThatThrownBy(() -> typed.deposit(0))
        .isInstanceOf(ObliqException.class)
        .hasMessageContaining("division by zero");
    assertThatThrownBy(() -> account.as(Runnable.class))
        .hasMessageContaining("cannot implement java.lang.Runnable");
  }

  @Test
  void sysCallsRunJavaWhichCanCallBackOnTheSameThread() {
    obliq.register(
        "twice",
        arguments ->
            ((ObliqValue) arguments.get(0)).apply(((ObliqValue) arguments.get(0)).apply(1)));
    obliq.register(
        "broken",
        arguments -> {
          throw new IOException("disk");
        });
    obliq.register(
        "refuse",
        arguments -> {
          throw ObliqException.raising("refused");
        });
    assertThat(
            obliq.eval(
                "{protected, serialized, n => 0, m => meth(s) sys_call(\"twice\", [proc(x) s.n := s.n + 1; x + s.n end]) end}.m"))
        .isEqualTo(4L);
    assertThat(obliq.eval("try sys_call(\"refuse\", []) except exception(\"refused\") => 1 end"))
        .isEqualTo(1L);
    assertThatThrownBy(() -> obliq.eval("sys_call(\"broken\", [])"))
        .isInstanceOfSatisfying(
            ObliqException.class, e -> assertThat(e.exceptionName()).isEqualTo("sys_callFailure"))
        .hasMessageContaining("disk")
        .hasCauseInstanceOf(IOException.class);
    assertThat(
            obliq.eval(
                "try sys_call(\"broken\", []) except exception(\"java.lang.Exception\") => 2 end"))
        .isEqualTo(2L);
  }

  @Test
  void failuresCarryTheirPlaceAndLeaveTheSiteUsable() {
    assertThatThrownBy(() -> obliq.eval("rules.obl", "let a = 1;\na + true"))
        .hasMessageStartingWith("rules.obl:2:3: error: '+' needs");
    assertThatThrownBy(() -> obliq.eval("let rec f = proc() f() end; f()"))
        .hasMessageContaining("the recursion is too deep");
    assertThatThrownBy(() -> obliq.get("b")).hasMessageContaining("'b' is not defined");
    obliq.eval("sys_printText(fmt_int(a))");
    assertThat(printed.toString(UTF_8)).isEqualTo("1");
  }

  @Test
  void anEndlessScriptCanBeInterrupted() {
    CompletableFuture<Throwable> ended =
        CompletableFuture.supplyAsync(
                () -> obliq.eval("sys_printText(\"in\\n\"); loop end"),
                task -> Carriers.background("script", task))
            .handle((value, thrown) -> thrown);
    Await.until("the script to start", () -> printed.size() > 0);
    obliq.interrupt();
    assertThat(Await.result(ended)).hasMessageContaining("interrupted");
  }

  @Test
  void theScriptEngineSharesBindingsAndStreams() throws Exception {
    ScriptEngine engine = new ScriptEngineManager().getEngineByExtension("obl");
    StringWriter out = new StringWriter();
    engine.getContext().setWriter(out);
    engine.getContext().setReader(new java.io.StringReader("é😀\n"));
    engine.put("rate", 3);
    assertThat(
            engine.eval(
                "var sum = 0; let deposit = proc(n) sum := sum + (rate * n); sum end, owner = proc() rd_getLine(rd_stdin) end; deposit(1)"))
        .isEqualTo(3L);
    assertThat(((Invocable) engine).invokeFunction("deposit", 2)).isEqualTo(9L);
    assertThat(engine.get("sum")).isEqualTo(9L);
    engine.put("rate", 4);
    assertThat(
            engine.eval(
                engine
                    .getFactory()
                    .getProgram(
                        engine.getFactory().getOutputStatement("é\""), "sum := rate", "sum")))
        .isEqualTo(4L);
    assertThat(out).hasToString("é\"");
    assertThat(((Invocable) engine).getInterface(Account.class).owner()).isEqualTo("é😀");
    assertThat(((Invocable) engine).getInterface(Runnable.class)).isNull();
    assertThatThrownBy(() -> ((Invocable) engine).invokeFunction("absent"))
        .isInstanceOf(NoSuchMethodException.class);
    assertThatThrownBy(() -> engine.eval("1;\n 1/0"))
        .isInstanceOfSatisfying(
            ScriptException.class,
            e -> assertThat(List.of(e.getLineNumber(), e.getColumnNumber())).containsExactly(2, 3));
  }
}
