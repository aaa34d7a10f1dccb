package org.obliq.runtime.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Char;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Table;
import org.obliq.runtime.value.Text;

/** Turns a JSON text into values. */
public final class JsonInput {
  private static final int LONGEST_NUMBER = 1000;

  /** The limits that matter are checked here, where the place is known. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .build())
          .build();

  /** What Jackson tells a Java programmer. */
  private static final Pattern JARGON =
      Pattern.compile(
          "(?s)(:| \\()[^:(]*(enable|Feature|feature).*| \\((for \\w+ starting|start marker) at.*| \\(code [^)]*\\)");

  private final ObliqThread thread;
  private final String text;
  private final JsonParser parser;

  private JsonInput(ObliqThread thread, String text, JsonParser parser) {
    this.thread = thread;
    this.text = text;
    this.parser = parser;
  }

  public static Object parse(ObliqThread thread, String marked) {
    String text = DataFormat.withoutByteOrderMark(marked);
    // Jackson's offsets hold only for input that it has in one piece.
    try (JsonParser parser = FACTORY.createParser(text.toCharArray())) {
      return new JsonInput(thread, text, parser).whole();
    } catch (JsonEOFException e) {
      throw DataFormat.JSON.at(text, text.length(), "the text ends too early");
    } catch (JsonProcessingException e) {
      String problem = JARGON.matcher(e.getOriginalMessage()).replaceAll("");
      JsonLocation where = e.getLocation();
      throw DataFormat.JSON.at(
          text,
          where == null ? text.length() : where.getCharOffset(),
          Character.toLowerCase(problem.charAt(0)) + problem.substring(1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Object whole() throws IOException {
    if (parser.nextToken() == null) {
      throw DataFormat.JSON.at(text, text.length(), "there is no value");
    }
    Object value = value(1);
    if (parser.nextToken() != null) {
      throw here("there is more after the value");
    }
    return value;
  }

  private Object value(int depth) throws IOException {
    thread.poll();
    JsonToken token = parser.currentToken();
    if (token.isStructStart() && depth > DataFormat.DEEPEST) {
      throw here("arrays and objects may nest " + DataFormat.DEEPEST + " deep");
    }
    return switch (token) {
      case START_ARRAY -> array(depth);
      case START_OBJECT -> object(depth);
      case VALUE_STRING -> textOf(parser.getText());
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number(token);
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_NULL -> Ok.OK;
      default -> throw here("expected a value");
    };
  }

  private LocalArray array(int depth) throws IOException {
    List<Object> elements = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      elements.add(value(depth + 1));
    }
    return LocalArray.packed(elements.toArray());
  }

  private Table object(int depth) throws IOException {
    Table table = new Table();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      Text key = textOf(parser.currentName());
      parser.nextToken();
      table.put(key, value(depth + 1));
    }
    return table;
  }

  private Object number(JsonToken token) throws IOException {
    if (parser.getTextLength() > LONGEST_NUMBER) {
      throw here("a number may have " + LONGEST_NUMBER + " characters");
    } else if (token == JsonToken.VALUE_NUMBER_INT
        && parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER) {
      return parser.getLongValue();
    }
    double real = parser.getDoubleValue();
    if (!Double.isFinite(real)) {
      throw here("this number is too large for a real");
    }
    return real;
  }

  /** An escape can spell half a surrogate pair, which no text may hold. */
  private static Text textOf(String string) {
    for (int i = 0; i < string.length(); i++) {
      if (Character.isSurrogate(string.charAt(i))) {
        int[] valid = string.codePoints().map(code -> Char.isValid(code) ? code : 0xFFFD).toArray();
        return Text.of(new String(valid, 0, valid.length));
      }
    }
    return Text.of(string);
  }

  private Failure here(String problem) {
    return DataFormat.JSON.at(text, parser.currentTokenLocation().getCharOffset(), problem);
  }
}
