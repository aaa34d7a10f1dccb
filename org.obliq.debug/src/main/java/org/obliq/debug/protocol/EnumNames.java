package org.obliq.debug.protocol;

import com.google.gson.Gson;
import com.google.gson.JsonSyntaxException;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the constants of an enum by their names, in lower case. LSP4J would send ordinals. */
final class EnumNames implements TypeAdapterFactory {
  @Override
  public <T> @Nullable TypeAdapter<T> create(Gson gson, TypeToken<T> type) {
    if (!type.getRawType().isEnum()) {
      return null;
    }
    return new TypeAdapter<T>() {
      @Override
      public void write(JsonWriter out, T constant) throws IOException {
        out.value(((Enum<?>) constant).name().toLowerCase(Locale.ROOT));
      }

      @Override
      @SuppressWarnings("unchecked") // An enum has no type parameters.
      public T read(JsonReader in) throws IOException {
        String name = in.nextString();
        return (T)
            Stream.of(type.getRawType().getEnumConstants())
                .filter(constant -> ((Enum<?>) constant).name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new JsonSyntaxException("'" + name + "' is unknown"));
      }
    }.nullSafe();
  }
}
