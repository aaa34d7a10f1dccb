package org.obliq.debug;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.obliq.runtime.platform.real.Carriers;
import org.obliq.testkit.Await;
import org.obliq.testkit.Sandbox;

/**
 * Speaks the Debug Adapter Protocol to a real {@code obliq dap}, with none of the adapter's code.
 * Every message that comes must fit the protocol's schema.
 */
final class DapClient implements AutoCloseable {
  private static final Gson GSON = new Gson();

  final Process process;
  final List<String> memberOrder = Arrays.asList("seq", "type", "command", "arguments");
  private final Sandbox sandbox;
  private final Map<Integer, CompletableFuture<JsonObject>> pending = new ConcurrentHashMap<>();
  private final List<JsonObject> unread = new CopyOnWriteArrayList<>();
  private final List<String> printed = new CopyOnWriteArrayList<>();
  private final Collection<String> received = new ConcurrentLinkedQueue<>();
  private int sequence;

  DapClient(Sandbox sandbox) {

    this.sandbox = sandbox;
    try {
      process =
          sandbox
              .builder(List.of(Sandbox.launcher(), "dap"))
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Carriers.background("dap-client", this::read);
    ask("initialize", Map.of("adapterID", "obliq"));
    event("initialized");
  }

  private void read() {
    try (InputStream in = process.getInputStream()) {
      StringBuilder header = new StringBuilder();
      for (int next = in.read(); next >= 0; next = in.read()) {
        if (header.append((char) next).indexOf("\r\n\r\n") >= 0) {
          byte[] body = in.readNBytes(Integer.parseInt(header.toString().replaceAll("\\D", "")));
          header.setLength(0);
          received.add(new String(body, UTF_8));
          take(JsonParser.parseString(new String(body, UTF_8)).getAsJsonObject());
        }
      }
    } catch (IOException ignored) {
      // The test has ended the adapter.
    }
  }

  private void take(JsonObject message) {
    if (text(message, "type").equals("response")) {
      pending.remove(number(message, "request_seq")).complete(message);
    } else if (text(message, "event").equals("output")) {
      printed.add(text(message.getAsJsonObject("body"), "output"));
    } else {
      arrive(message);
    }
  }

  private synchronized void arrive(JsonObject event) {
    unread.add(event);
    notifyAll();
  }

  /** Wakes at once, since the benchmark times this. */
  private synchronized void awaitEvent(String name) {
    long giveUp = System.nanoTime() + Await.PATIENCE.toNanos();
    try {
      while (unread(name).isEmpty()
          && unread("terminated").isEmpty()
          && giveUp - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, giveUp - System.nanoTime());
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  static String text(JsonObject object, String name) {
    return object.has(name) && !object.get(name).isJsonNull() ? object.get(name).getAsString() : "";
  }

  static int number(JsonObject object, String name) {
    return object.get(name).getAsInt();
  }

  static List<JsonObject> list(JsonObject object, String name) {
    return object.getAsJsonArray(name).asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  private static JsonObject body(JsonObject message) {
    return message.get("body") instanceof JsonObject body ? body : new JsonObject();
  }

  private JsonObject send(String command, Map<String, ?> arguments) {
    CompletableFuture<JsonObject> response = new CompletableFuture<>();
    pending.put(++sequence, response);
    Map<String, ?> members =
        Map.of("seq", sequence, "type", "request", "command", command, "arguments", arguments);
    JsonObject request = new JsonObject();
    memberOrder.forEach(name -> request.add(name, GSON.toJsonTree(members.get(name))));
    byte[] body = request.toString().getBytes(UTF_8);
    try {
      OutputStream out = process.getOutputStream();
      out.write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(UTF_8));
      out.write(body);
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Await.result(response);
  }

  /** The body of a response that must be a success. */
  JsonObject ask(String command, Map<String, ?> arguments) {
    JsonObject response = send(command, arguments);
    assertThat(response.get("success").getAsBoolean())
        .as("%s after%n%s", response, output())
        .isTrue();
    return body(response);
  }

  /** The message of a response that must be a failure. */
  String refusal(String command, Map<String, ?> arguments) {
    JsonObject response = send(command, arguments);
    assertThat(response.get("success").getAsBoolean()).as("%s", response).isFalse();
    return text(response, "message");
  }

  List<JsonObject> unread(String name) {
    return unread.stream().filter(event -> text(event, "event").equals(name)).toList();
  }

  /** Takes the oldest event of a kind, and gives its body. */
  JsonObject event(String name) {
    awaitEvent(name);
    assertThat(unread(name)).as("the event %s after%n%s", name, output()).isNotEmpty();
    JsonObject event = unread(name).get(0);
    unread.remove(event);
    return body(event);
  }

  String output() {
    return String.join("", printed);
  }

  void awaitOutput(String part) {
    Await.until(() -> "'" + part + "' in\n" + output(), () -> output().contains(part));
  }

  void launch(String... programs) {
    start("launch", Map.of("programs", programs, "cwd", sandbox.folder.toString()));
  }

  void attach(String... agents) {
    start("attach", Map.of("sites", agents));
  }

  void start(String command, Map<String, ?> arguments) {
    ask(command, arguments);
    ask("configurationDone", Map.of());
  }

  /** Replaces a file's breakpoints. Each is a line, or a map as the protocol has it. */
  List<JsonObject> breakAt(String file, Object... breakpoints) {
    return breakAt(Map.of("path", sandbox.folder.resolve(file).toString()), breakpoints);
  }

  List<JsonObject> breakAt(Map<String, ?> source, Object... breakpoints) {
    List<?> wanted =
        Stream.of(breakpoints)
            .map(given -> given instanceof Integer ? Map.of("line", given) : given)
            .toList();
    return list(
        ask("setBreakpoints", Map.of("source", source, "breakpoints", wanted)), "breakpoints");
  }

  void breakOn(String... filters) {
    ask("setExceptionBreakpoints", Map.of("filters", filters));
  }

  /** Waits for the next stop, which must have this reason. */
  Stopped stop(String reason) {
    Stopped stopped = new Stopped(this, event("stopped"));
    assertThat(text(stopped.event, "reason"))
        .as("%s at %s", stopped.event, stopped.stack())
        .isEqualTo(reason);
    return stopped;
  }

  /** The threads' names, by id. */
  Map<Integer, String> threads() {
    return list(ask("threads", Map.of()), "threads").stream()
        .collect(Collectors.toMap(thread -> number(thread, "id"), thread -> text(thread, "name")));
  }

  /** Waits for a thread whose name has this part, and gives its id. */
  int thread(String part) {
    AtomicInteger found = new AtomicInteger();
    Await.until(
        () -> part + " in " + threads(),
        () -> {
          threads().forEach((id, name) -> found.set(name.contains(part) ? id : found.get()));
          return found.get() != 0;
        });
    return found.get();
  }

  /** Waits for the launched program to end with no further stop, and gives its status. */
  int exitCode() {
    int code = number(event("exited"), "exitCode");
    event("terminated");
    assertThat(unread("stopped")).isEmpty();
    return code;
  }

  /** The process of a launched site. */
  ProcessHandle site(String name) {
    return process
        .descendants()
        .filter(site -> commandLine(site).contains(" --name=" + name + " "))
        .findFirst()
        .orElseThrow();
  }

  /** Java's own view of a command line stops after 4 KB, which the class path alone can fill. */
  private static String commandLine(ProcessHandle site) {
    try {
      Process ps = new ProcessBuilder("ps", "-ww", "-o", "args=", "-p", "" + site.pid()).start();
      return new String(ps.getInputStream().readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    List<ProcessHandle> sites = process.descendants().toList();
    process.destroyForcibly();
    sites.forEach(ProcessHandle::destroyForcibly);
    assertThat(received).flatMap(DapSchema::violations).isEmpty();
  }
}
