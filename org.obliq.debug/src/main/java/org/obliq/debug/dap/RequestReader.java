package org.obliq.debug.dap;

import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.Reader;
import java.io.StringReader;
import java.util.Map;
import org.eclipse.lsp4j.debug.RestartArguments;
import org.eclipse.lsp4j.jsonrpc.debug.json.DebugMessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.messages.Message;

/**
 * Reads a message's arguments last, wherever they stand. LSP4J stops at a bad argument, and could
 * not answer a request whose number or type comes after it.
 */
final class RequestReader extends DebugMessageJsonHandler {
  private static final String ARGUMENTS = "arguments";

  RequestReader(Map<String, JsonRpcMethod> methods) {
    super(
        methods,
        gson ->
            gson.registerTypeAdapter(
                RestartArguments.class,
                (JsonDeserializer<RestartArguments>) LaunchArguments.Restart::read));
  }

  @Override
  public Message parseMessage(Reader input) {
    JsonElement message = JsonParser.parseReader(input);
    if (message instanceof JsonObject members && members.has(ARGUMENTS)) {
      members.add(ARGUMENTS, members.remove(ARGUMENTS));
    }
    return super.parseMessage(new StringReader(message.toString()));
  }
}
