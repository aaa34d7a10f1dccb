package org.obliq.dsl.lsp;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Map;
import org.eclipse.lsp4j.jsonrpc.JsonRpcException;
import org.eclipse.lsp4j.jsonrpc.MessageIssueException;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.NotificationMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;

/** Reads messages, and sees that a request which cannot be read is answered all the same. */
final class MessageReader extends MessageJsonHandler {
  private final OutputStream out;

  MessageReader(Map<String, JsonRpcMethod> methods, OutputStream out) {
    super(methods);
    this.out = out;
  }

  @Override
  public Message parseMessage(Reader reader) {
    StringWriter input = new StringWriter();
    try {
      reader.transferTo(input);
    } catch (IOException e) {
      throw new JsonRpcException(e);
    }
    try {
      return super.parseMessage(new StringReader(input.toString()));
    } catch (MessageIssueException | JsonParseException failure) {
      // LSP4J gives up at the first flaw, and by then it may not have seen the id.
      ResponseMessage answer = new ResponseMessage();
      ResponseErrorCode code = ResponseErrorCode.InvalidRequest;
      try {
        if (JsonParser.parseString(input.toString()) instanceof JsonObject message) {
          if (!(message.get("id") instanceof JsonPrimitive id) || !message.has("method")) {
            throw new IllegalArgumentException(
                "a notification or a response is malformed", failure);
          }
          answer.setRawId(
              id.isNumber() ? Either.forRight(id.getAsInt()) : Either.forLeft(id.getAsString()));
          code = ResponseErrorCode.InvalidParams;
        }
      } catch (JsonParseException notJson) {
        code = ResponseErrorCode.ParseError;
      }
      answer.setError(new ResponseError(code, "The message cannot be read.", null));
      synchronized (out) {
        new StreamMessageConsumer(out, this).consume(answer);
      }
      NotificationMessage nothing = new NotificationMessage();
      nothing.setMethod("$/unreadable");
      return nothing;
    }
  }
}
