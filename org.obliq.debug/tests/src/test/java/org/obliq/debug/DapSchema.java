package org.obliq.debug;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.everit.json.schema.Schema;
import org.everit.json.schema.ValidationException;
import org.everit.json.schema.loader.SchemaLoader;
import org.json.JSONObject;

/** The protocol's schema, which dap-client/schema.js has written before the tests run. */
final class DapSchema {
  private static final JSONObject DEFINITIONS = read();
  private static final Map<String, Schema> SCHEMAS = new ConcurrentHashMap<>();

  private DapSchema() {}

  private static JSONObject read() {
    try {
      return new JSONObject(Files.readString(Path.of("target/dap-schema.json")))
          .getJSONObject("definitions");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What is wrong with a message from the adapter. */
  static List<String> violations(String text) {
    JSONObject message = new JSONObject(text);
    try {
      SCHEMAS
          .computeIfAbsent(
              typeOf(message),
              type ->
                  SchemaLoader.builder()
                      .draftV7Support()
                      .schemaJson(
                          new JSONObject()
                              .put("definitions", DEFINITIONS)
                              .put("$ref", "#/definitions/" + type))
                      .build()
                      .load()
                      .build())
          .validate(message);
      return List.of();
    } catch (ValidationException e) {
      return List.of(e.getAllMessages() + " in " + text);
    }
  }

  private static String typeOf(JSONObject message) {
    boolean event = message.has("event");
    if (!event && !message.getBoolean("success")) {
      return "ErrorResponse";
    }
    String name = message.getString(event ? "event" : "command");
    return name.startsWith("obliq/")
        ? "Response"
        : Character.toUpperCase(name.charAt(0))
            + name.substring(1)
            + (event ? "Event" : "Response");
  }
}
