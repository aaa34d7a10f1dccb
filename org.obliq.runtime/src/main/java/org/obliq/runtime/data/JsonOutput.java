package org.obliq.runtime.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Char;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Method;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Resource;
import org.obliq.runtime.value.Table;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Values;

/** Turns values into a JSON text. */
public final class JsonOutput {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          // The shortest digits, and the same on every Java.
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .streamWriteConstraints(
              StreamWriteConstraints.builder().maxNestingDepth(Integer.MAX_VALUE).build())
          .build();

  private final ObliqThread thread;
  private final JsonGenerator out;

  private JsonOutput(ObliqThread thread, JsonGenerator out) {
    this.thread = thread;
    this.out = out;
  }

  public static String write(ObliqThread thread, Object value, boolean indented) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      if (indented) {
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        out.setPrettyPrinter(
            new DefaultPrettyPrinter(
                    Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                        .withObjectEmptySeparator("")
                        .withArrayEmptySeparator(""))
                .withArrayIndenter(indenter)
                .withObjectIndenter(indenter));
      }
      new JsonOutput(thread, out).value(value, 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private void value(Object value, int depth) throws IOException {
    thread.poll();
    if (value instanceof Long integer) {
      out.writeNumber(integer);
    } else if (value instanceof Double real && Double.isFinite(real)) {
      out.writeNumber(real);
    } else if (value instanceof Boolean truth) {
      out.writeBoolean(truth);
    } else if (value instanceof Text || value instanceof Char) {
      out.writeString(Scalars.spell(value));
    } else if (value instanceof Ok) {
      out.writeNull();
    } else if (Values.isSequence(value)) {
      array(Values.elements(thread, value, "this value"), deeper(depth));
    } else if (Resource.is(value, Table.KIND)) {
      object(members(Resource.partsOf(thread, value)), deeper(depth));
    } else if (value instanceof ObliqObject object) {
      Map<String, Object> fields = object.contentsByName(thread);
      fields.values().removeIf(content -> content instanceof Method);
      object(fields, deeper(depth));
    } else {
      throw refusal(
          "JSON cannot hold "
              + (value instanceof Double real ? Literals.real(real) : Values.kind(value)));
    }
  }

  private static int deeper(int depth) {
    if (depth > DataFormat.DEEPEST) {
      throw DataFormat.JSON
          .failure()
          .because("the value has a cycle, or nests more than " + DataFormat.DEEPEST + " deep");
    }
    return depth + 1;
  }

  private void array(Object[] elements, int depth) throws IOException {
    out.writeStartArray();
    for (Object element : elements) {
      value(element, depth);
    }
    out.writeEndArray();
  }

  private void object(Map<String, Object> members, int depth) throws IOException {
    out.writeStartObject();
    for (Map.Entry<String, Object> member : members.entrySet()) {
      out.writeFieldName(member.getKey());
      value(member.getValue(), depth);
    }
    out.writeEndObject();
  }

  private Map<String, Object> members(Object[] keysAndValues) {
    Map<String, Object> members = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      String name = Scalars.spell(keysAndValues[i]);
      if (name == null) {
        throw refusal("a key in JSON cannot be " + Values.kind(keysAndValues[i]));
      } else if (members.put(name, keysAndValues[i + 1]) != null) {
        throw refusal("two keys would both be " + Literals.text(name));
      }
    }
    return members;
  }

  private Failure refusal(String problem) {
    JsonStreamContext context = out.getOutputContext();
    // An array's context still counts the element before.
    String place =
        context.inArray()
            ? context.getParent().pathAsPointer() + "/" + context.getEntryCount()
            : context.pathAsPointer().toString();
    return DataFormat.JSON
        .failure()
        .because(place.isEmpty() ? problem : "at " + place + ": " + problem);
  }
}
