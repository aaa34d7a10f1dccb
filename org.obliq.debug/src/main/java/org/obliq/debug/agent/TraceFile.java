package org.obliq.debug.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.obliq.debug.protocol.Hop;
import org.obliq.runtime.files.FileProblems;

/**
 * Hops in Chrome's trace-event format. Each site is a process and each call a slice at both ends,
 * joined by a flow. Several sites append to one file, a whole hop at a time, so the trace of a run
 * that was killed lacks only its last bracket, which the format allows.
 */
public final class TraceFile implements Closeable {
  private static final int MOST_NAMED = 10_000;

  private final OutputStream out;
  private final boolean owner;
  private final long pid = ProcessHandle.current().pid();
  private final Set<String> named = new HashSet<>();
  private boolean closed;

  private TraceFile(Path file, boolean owner) throws IOException {
    this.out = Files.newOutputStream(file, StandardOpenOption.APPEND);
    this.owner = owner;
  }

  /** Starts a trace, which closing completes. */
  public static TraceFile create(Path file) throws IOException {
    try {
      Files.writeString(file, "[" + event("M", "trace", 0, 0, 0));
      return new TraceFile(file, true);
    } catch (IOException e) {
      throw new IOException("cannot write the trace " + file + ": " + FileProblems.describe(e), e);
    }
  }

  /** Adds to a trace that another process has started. */
  public static TraceFile join(Path file) throws IOException {
    return new TraceFile(file, false);
  }

  private static JsonObject event(String phase, String name, long pid, long tid, long micros) {
    JsonObject event = new JsonObject();
    event.addProperty("ph", phase);
    event.addProperty("name", name);
    event.addProperty("pid", pid);
    event.addProperty("tid", tid);
    event.addProperty("ts", micros);
    event.add("args", new JsonObject());
    return event;
  }

  private static JsonObject with(JsonObject event, String argument, String value) {
    event.getAsJsonObject("args").addProperty(argument, value);
    return event;
  }

  synchronized void write(
      Segment segment, Segment.Crossing call, Hop.Kind kind, boolean served, long sent) {
    if (closed) {
      return;
    }
    // Viewers keep thread ids in 32 bits.
    long tid = segment.thread.handle().id() & Integer.MAX_VALUE;
    List<JsonObject> events = new ArrayList<>();
    if (named.isEmpty()) {
      events.add(with(event("M", "process_name", pid, 0, 0), "name", segment.thread.site().name()));
    } else if (named.size() == MOST_NAMED) {
      named.clear();
    }
    if (named.add(segment.key)) {
      events.add(with(event("M", "thread_name", pid, tid, 0), "name", segment.name));
    }
    JsonObject slice =
        event(kind == Hop.Kind.CALL ? "B" : "E", call.operation(), pid, tid, segment.clock);
    slice.addProperty("cat", served ? "serve" : "call");
    events.add(slice);
    if (kind == Hop.Kind.CALL) {
      with(slice, served ? "from" : "to", call.peer().name());
      if (call.position() != null) {
        with(slice, "at", call.position().toString());
      }
      JsonObject flow = event(served ? "f" : "s", "hop", pid, tid, segment.clock);
      flow.addProperty("cat", "hop");
      flow.addProperty("bp", "e");
      flow.addProperty(
          "id",
          "0x" + Long.toHexString(segment.thread.handle().id() ^ (served ? sent : segment.clock)));
      events.add(flow);
    } else {
      with(slice, "outcome", kind == Hop.Kind.RETURN ? "returned" : "failed");
    }
    try {
      out.write(
          events.stream()
              .map(event -> ",\n" + event)
              .collect(Collectors.joining())
              .getBytes(UTF_8));
    } catch (IOException e) {
      closed = true;
      segment
          .thread
          .site()
          .printError("obliq: error: cannot write the trace: " + FileProblems.describe(e) + "\n");
    }
  }

  @Override
  public synchronized void close() throws IOException {
    try (out) {
      if (owner && !closed) {
        out.write("\n]\n".getBytes(UTF_8));
      }
    } finally {
      closed = true;
    }
  }
}
