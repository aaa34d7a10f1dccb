package org.obliq.runtime.net.remote;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.GraphReader;
import org.obliq.runtime.net.calls.Caller;
import org.obliq.runtime.net.calls.Operation;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Resource;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Values;

/** A reader, a writer, a file system or another library's resource at another site. */
public final class RemoteResource extends Resource implements RemoteValue {
  private final Route route;
  private final String kind;

  RemoteResource(Route route, String kind) {
    this.route = route;
    this.kind = kind;
  }

  @Override
  public Route route() {
    return route;
  }

  @Override
  public String kind() {
    return kind;
  }

  @Override
  public @Nullable Contents contents(ObliqThread thread) {
    Object[] described = askMany(thread, Operation.CONTENTS, this);
    Caller.checked(owner(), described, described.length, GraphReader.Place.VALUE);
    return described.length == 0
        ? null
        : new Contents(
            Values.text(described[0], "a constructor").toString(),
            Arrays.copyOfRange(described, 1, described.length));
  }

  /** As values: nothing, or the constructor and then the parts. */
  public static Object[] describe(@Nullable Contents contents) {
    return contents == null
        ? new Object[0]
        : Stream.concat(Stream.of(Text.of(contents.constructor)), Arrays.stream(contents.parts))
            .toArray();
  }
}
