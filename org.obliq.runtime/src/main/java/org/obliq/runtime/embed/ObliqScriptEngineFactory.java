package org.obliq.runtime.embed;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Literals;

/** Makes Obliq known to {@code javax.script}, by the name "obliq" and the extension "obl". */
public final class ObliqScriptEngineFactory implements ScriptEngineFactory {
  @Override
  public String getEngineName() {
    return "Obliq";
  }

  @Override
  public String getLanguageName() {
    return "Obliq";
  }

  @Override
  public String getLanguageVersion() {
    return "1";
  }

  @Override
  public List<String> getExtensions() {
    return List.of("obl");
  }

  @Override
  public List<String> getMimeTypes() {
    return List.of("text/x-obliq");
  }

  @Override
  public List<String> getNames() {
    return List.of("obliq", "Obliq");
  }

  @Override
  public ScriptEngine getScriptEngine() {
    return new ObliqScriptEngine(this);
  }

  @Override
  public String getEngineVersion() {
    return Objects.requireNonNullElse(
        getClass().getPackage().getImplementationVersion(), "development");
  }

  @Override
  public @Nullable Object getParameter(String key) {
    return Map.of(
            ScriptEngine.ENGINE,
            getEngineName(),
            ScriptEngine.ENGINE_VERSION,
            getEngineVersion(),
            ScriptEngine.NAME,
            "obliq",
            ScriptEngine.LANGUAGE,
            getLanguageName(),
            ScriptEngine.LANGUAGE_VERSION,
            getLanguageVersion(),
            "THREADING",
            "MULTITHREADED")
        .get(key);
  }

  @Override
  public String getMethodCallSyntax(String object, String method, String... arguments) {
    return object + "." + method + "(" + String.join(", ", arguments) + ")";
  }

  @Override
  public String getOutputStatement(String text) {
    return "sys_printText(" + Literals.text(text) + ")";
  }

  @Override
  public String getProgram(String... statements) {
    return String.join(";\n", statements) + ";\n";
  }
}
