package org.obliq.runtime.net.remote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.obliq.runtime.codec.GraphReader;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Shape;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Values;

/** An object as values: the two attributes, the number of fields, their names, and any contents. */
public final class ObjectDescription {
  /** How many values come before the field names. */
  public static final int HEAD = 3;

  private ObjectDescription() {}

  public static Object[] of(Shape shape, Object[] fields) {
    List<Object> described =
        new ArrayList<>(List.of(shape.isProtected(), shape.isSerialized(), (long) shape.size()));
    shape.names().forEach(name -> described.add(Text.of(name)));
    described.addAll(Arrays.asList(fields));
    return described.toArray();
  }

  /** The object described from an index on. Without contents, only its shape is of use. */
  public static LocalObject read(Object[] values, int from, boolean withContents) {
    int names = from + HEAD;
    if (values.length >= names
        && values[from] instanceof Boolean isProtected
        && values[from + 1] instanceof Boolean serialized
        && values[from + 2] instanceof Long size
        && size >= 0
        && size <= (values.length - names) / (withContents ? 2 : 1)) {
      int contents = names + size.intValue();
      Shape shape =
          Shape.of(
              Arrays.stream(values, names, contents)
                  .map(name -> Values.text(name, "a field's name").toString())
                  .toList(),
              isProtected,
              serialized);
      return new LocalObject(
          shape,
          Arrays.stream(values, contents, contents + (withContents ? size.intValue() : 0))
              .map(GraphReader.Place.FIELD::check)
              .toArray());
    }
    throw new MalformedException("it does not describe an object");
  }
}
