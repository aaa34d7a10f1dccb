package org.obliq.runtime.embed;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.script.Bindings;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.SimpleBindings;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.Tier;

/** For FlatMemoryIT: serves requests in several ways, each of which could fill the heap alone. */
final class LongLivedHost {
  static final int HEAP_MEGABYTES = 32;
  private static final int REQUEST_BYTES = 200_000;
  private static final int REQUESTS = 250;

  private interface Request {
    void serve(String body) throws Exception;
  }

  private LongLivedHost() {}

  public static void main(String[] arguments) throws Exception {
    Path file = Path.of("rules.obl");
    try (Obliq obliq = new Obliq(new SiteOptions().tier(Tier.COMPILED))) {
      serve("define", body -> obliq.define("body", body));
      obliq.eval("module First; let kept = 1; end module");
      serve("define after a module", body -> obliq.define("body", body));
      serve(
          "new code",
          body -> obliq.eval("let f = proc() {n => \"" + body + "\"}.n end; text_length(f())"));
      serve(
          "load",
          body -> {
            Files.writeString(file, "module Rules; let body = \"" + body + "\"; end module;");
            obliq.load(file);
          });
      System.out.println(obliq.eval("delete First; text_length(body)"));
    }
    ScriptEngine engine = new ScriptEngineManager().getEngineByName("obliq");
    serve(
        "put",
        body -> {
          engine.put("rows", List.of(body));
          engine.eval("var first = rows[0]");
        });
    serve(
        "new bindings",
        body -> {
          for (Bindings bindings : List.of(engine.createBindings(), new SimpleBindings())) {
            bindings.put("body", body);
            engine.eval("let f = proc() body end", bindings);
          }
        });
  }

  private static void serve(String way, Request request) throws Exception {
    for (int i = 0; i < REQUESTS; i++) {
      request.serve(i + "-".repeat(REQUEST_BYTES));
    }
    System.out.println(way);
  }
}
