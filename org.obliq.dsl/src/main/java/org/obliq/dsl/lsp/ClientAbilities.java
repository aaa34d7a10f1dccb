package org.obliq.dsl.lsp;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Map;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.jspecify.annotations.Nullable;

/** What a client has said that it can do. The server sends nothing else. */
final class ClientAbilities {
  static final ClientAbilities NONE = new ClientAbilities(null);

  private final JsonElement said;

  ClientAbilities(@Nullable ClientCapabilities capabilities) {
    this.said =
        capabilities == null
            ? JsonNull.INSTANCE
            : new MessageJsonHandler(Map.of()).getGson().toJsonTree(capabilities);
  }

  private JsonElement at(String path) {
    JsonElement found = said;
    for (String key : path.split("\\.", -1)) {
      found =
          found instanceof JsonObject object && object.has(key)
              ? object.get(key)
              : JsonNull.INSTANCE;
    }
    return found;
  }

  /** Whether a capability, such as {@code workspace.applyEdit}, is true or an object. */
  boolean has(String path) {
    JsonElement found = at(path);
    return found.isJsonObject() || found.equals(new JsonPrimitive(true));
  }

  boolean lists(String path, String value) {
    return at(path) instanceof JsonArray values && values.contains(new JsonPrimitive(value));
  }

  /** Every client knows the first eighteen kinds of symbol and of completion. */
  boolean knowsKind(String path, int kind) {
    return kind <= 18 || at(path).isJsonArray();
  }
}
