package org.obliq.debug;

import static org.assertj.core.api.Assertions.assertThat;
import static org.obliq.debug.DapClient.list;
import static org.obliq.debug.DapClient.number;
import static org.obliq.debug.DapClient.text;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;

/** A stopped thread, as a client sees it. Frames count from the innermost. */
final class Stopped {
  final JsonObject event;
  final int thread;
  private final DapClient dap;

  Stopped(DapClient dap, JsonObject event) {
    this.dap = dap;
    this.event = event;
    this.thread = number(event, "threadId");
  }

  List<JsonObject> frames() {
    return list(dap.ask("stackTrace", Map.of("threadId", thread)), "stackFrames");
  }

  /** Each frame as in {@code add @ server server.obl:3}. */
  List<String> stack() {
    return frames().stream()
        .map(
            frame ->
                text(frame, "name")
                    + (frame.get("source") instanceof JsonObject source
                        ? " " + text(source, "name") + ":" + number(frame, "line")
                        : ""))
        .toList();
  }

  String top() {
    return stack().get(0);
  }

  int frameId(int frame) {
    return number(frames().get(frame), "id");
  }

  int scope(int frame, String name) {
    return number(
        named(list(dap.ask("scopes", Map.of("frameId", frameId(frame))), "scopes"), name),
        "variablesReference");
  }

  private static JsonObject named(List<JsonObject> all, String name) {
    return all.stream()
        .filter(one -> text(one, "name").equals(name))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no " + name + " in " + all));
  }

  /** The reference of what is reached from another by way of some names. */
  int open(int reference, String... names) {
    int inner = reference;
    for (String name : names) {
      inner =
          number(
              named(
                  list(dap.ask("variables", Map.of("variablesReference", inner)), "variables"),
                  name),
              "variablesReference");
    }
    return inner;
  }

  /** Each as in {@code x = 3}. */
  List<String> variables(int reference) {
    return variables(Map.of("variablesReference", reference));
  }

  List<String> variables(Map<String, ?> request) {
    return list(dap.ask("variables", request), "variables").stream()
        .map(variable -> text(variable, "name") + " = " + text(variable, "value"))
        .toList();
  }

  List<String> locals(int frame) {
    return variables(scope(frame, "Locals"));
  }

  Map<String, ?> evaluation(int frame, String expression, String context) {
    return Map.of("frameId", frameId(frame), "expression", expression, "context", context);
  }

  String evaluate(int frame, String expression) {
    return text(dap.ask("evaluate", evaluation(frame, expression, "repl")), "result");
  }

  String assign(int reference, String name, String value) {
    return text(
        dap.ask(
            "setVariable", Map.of("variablesReference", reference, "name", name, "value", value)),
        "value");
  }

  /** Other threads stay as they are. */
  void go(String command) {
    dap.ask(command, Map.of("threadId", thread, "singleThread", true));
  }

  void resume() {
    go("continue");
  }

  /** Makes a step, which must end in this same thread. */
  Stopped step(String command) {
    go(command);
    Stopped next = dap.stop("step");
    assertThat(next.thread).isEqualTo(thread);
    return next;
  }
}
