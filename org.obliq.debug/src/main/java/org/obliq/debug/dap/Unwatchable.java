package org.obliq.debug.dap;

import com.google.gson.TypeAdapter;
import com.google.gson.annotations.JsonAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import org.eclipse.lsp4j.debug.DataBreakpointInfoResponse;

/** The protocol wants a {@code dataId} that is null, and LSP4J would leave it out. */
@JsonAdapter(Unwatchable.Json.class)
final class Unwatchable extends DataBreakpointInfoResponse {
  Unwatchable(String reason) {
    setDescription(reason);
  }

  static final class Json extends TypeAdapter<Unwatchable> {
    @Override
    public void write(JsonWriter out, Unwatchable response) throws IOException {
      boolean usual = out.getSerializeNulls();
      out.setSerializeNulls(true);
      out.beginObject().name("dataId").nullValue();
      out.name("description").value(response.getDescription()).endObject();
      out.setSerializeNulls(usual);
    }

    @Override
    public Unwatchable read(JsonReader in) {
      throw new UnsupportedOperationException("an adapter only sends this");
    }
  }
}
