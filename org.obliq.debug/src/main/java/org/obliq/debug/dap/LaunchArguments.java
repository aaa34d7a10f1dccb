package org.obliq.debug.dap;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonDeserializationContext;
import com.google.gson.JsonElement;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.lsp4j.debug.RestartArguments;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.session.DebugSession;
import org.obliq.debug.session.Launch;
import org.obliq.debug.session.Sources;
import org.obliq.runtime.net.NetworkOptions;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Credentials;
import org.obliq.runtime.simulation.Faults;

/** The arguments of {@code launch} and {@code attach}, which come as untyped JSON. */
final class LaunchArguments {
  final boolean attaches;
  private final Map<?, ?> given;

  LaunchArguments(@Nullable Map<?, ?> given, boolean attaches) {
    this.given = given == null ? Map.of() : given;
    this.attaches = attaches;
  }

  /**
   * The arguments of {@code restart}. LSP4J's own class drops the attributes that it does not know.
   */
  static final class Restart extends RestartArguments {
    private final @Nullable Map<?, ?> configuration;

    private Restart(@Nullable Map<?, ?> configuration) {
      this.configuration = configuration;
    }

    static Restart read(JsonElement json, Type type, JsonDeserializationContext context) {
      return new Restart(context.deserialize(json.getAsJsonObject().get("arguments"), Map.class));
    }
  }

  /** A restart may bring the configuration as it is now. */
  LaunchArguments updatedBy(@Nullable RestartArguments request) {
    return request instanceof Restart restart
            && restart.configuration != null
            && !restart.configuration.isEmpty()
        ? new LaunchArguments(restart.configuration, attaches)
        : this;
  }

  Launch launch(List<String> obliq) {
    List<String> programs = texts("programs").isEmpty() ? texts("program") : texts("programs");
    if (programs.isEmpty()) {
      throw new DebugException("'launch' needs 'program' or 'programs'");
    }
    Launch launch =
        new Launch(obliq, programs.stream().map(Sources::path).toList())
            .folder(Sources.path(text("cwd")))
            .arguments(texts("args"))
            .flags(flags())
            .seed(text("seed").isEmpty() ? null : text("seed"))
            .explore(flag("explore"))
            .input(text("input"))
            .stopOnEntry(flag("stopOnEntry"))
            .debug(!flag("noDebug"));
    environment().forEach(launch::environment);
    return launch;
  }

  private List<String> flags() {
    List<String> faults = new Faults(texts("crash"), texts("restart"), texts("cut")).flags();
    if (!faults.isEmpty() && text("seed").isEmpty() && !flag("explore")) {
      throw new DebugException("'crash', 'restart' and 'cut' need a 'seed', or 'explore'");
    }
    return Stream.concat(texts("flags").stream(), faults.stream()).toList();
  }

  List<Address> agents() {
    List<String> sites = texts("sites");
    if (sites.isEmpty()) {
      throw new DebugException("'attach' needs 'sites': the HOST:PORT of one agent or more");
    }
    return sites.stream().map(DebugSession::agentAddress).toList();
  }

  Credentials credentials() throws IOException {
    NetworkOptions network = new NetworkOptions().insecure(flag("insecure"));
    if (!text("credentials").isEmpty()) {
      network.credentials(Sources.path(text("credentials")));
    }
    return network.loadCredentials(System.getenv());
  }

  private Map<String, @Nullable String> environment() {
    if (!(requireNonNullElse(given.get("env"), Map.of()) instanceof Map<?, ?> entries)) {
      throw new DebugException("'env' must be an object");
    }
    Map<String, @Nullable String> environment = new HashMap<>();
    entries.forEach(
        (name, value) ->
            environment.put(name.toString(), value == null ? null : scalar("env", value)));
    return environment;
  }

  private String text(String name) {
    return scalar(name, requireNonNullElse(given.get(name), ""));
  }

  private List<String> texts(String name) {
    Object value = given.get(name);
    return value == null
        ? List.of()
        : value instanceof List<?> list
            ? list.stream().map(item -> scalar(name, item)).toList()
            : List.of(scalar(name, value));
  }

  private static String scalar(String name, @Nullable Object value) {
    if (value instanceof Double number && number == Math.rint(number)) {
      return String.valueOf(number.longValue());
    } else if (value instanceof String || value instanceof Number || value instanceof Boolean) {
      return value.toString();
    }
    throw new DebugException("'" + name + "' must hold strings");
  }

  boolean flag(String name) {
    if (requireNonNullElse(given.get(name), false) instanceof Boolean flag) {
      return flag;
    }
    throw new DebugException("'" + name + "' must be true or false");
  }
}
