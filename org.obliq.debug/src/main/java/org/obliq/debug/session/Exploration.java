package org.obliq.debug.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.value.Values;

/**
 * What {@code obliq explore} has found: the seed that fails and the flags that it needs, if any.
 */
record Exploration(@Nullable String seed, List<String> flags, String report) {
  private static final Pattern STEP_BOUND = Pattern.compile("--max-steps ([0-9]+)");

  /** Reads the process to its end. Its errors are merged into its output. */
  static Exploration of(Process explorer) throws IOException {
    String output = new String(explorer.getInputStream().readAllBytes(), UTF_8);
    int start = output.startsWith("{") ? 0 : output.indexOf("\n{");
    if (start < 0) {
      throw new IOException(output.strip());
    }
    try {
      return read(JsonParser.parseString(output.substring(start)).getAsJsonObject());
    } catch (JsonParseException e) {
      throw new IOException(output.strip(), e);
    }
  }

  private static Exploration read(JsonObject found) {
    long runs = found.get("runs").getAsLong();
    if (!found.get("failed").getAsBoolean()) {
      return new Exploration(
          null,
          List.of(),
          "No failure in "
              + Values.count(runs, "run")
              + ". That is no proof: a schedule or a fault that was not tried may still fail.");
    }
    String command = found.get("debug").getAsString();
    Matcher bound = STEP_BOUND.matcher(command);
    return new Exploration(
        found.get("seed").getAsString(),
        bound.find() ? List.of("--max-steps=" + bound.group(1)) : List.of(),
        "Run "
            + runs
            + " has failed: "
            + found.getAsJsonObject("failure").get("message").getAsString()
            + "\nTo repeat it: "
            + command);
  }
}
