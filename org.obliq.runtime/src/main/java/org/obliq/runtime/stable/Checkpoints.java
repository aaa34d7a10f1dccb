package org.obliq.runtime.stable;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.Envelope;
import org.obliq.runtime.codec.GraphReader;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.codec.Pickles;
import org.obliq.runtime.net.Durables;
import org.obliq.runtime.stream.FileSystem;
import org.obliq.runtime.thread.Condition;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.Mobility;
import org.obliq.runtime.value.ObliqObject;

/** A stable object as bytes. docs/formats.md describes them. */
public final class Checkpoints {
  private static final Envelope ENVELOPE = new Envelope(0x894F4243, 1, "checkpoint");
  private static final int MUTEX = 0;
  private static final int CONDITION = 1;
  private static final int FILE_SYSTEM = 2;
  private static final int FILE_SYSTEM_READER = 3;
  private static final int REFERENCE = 4;

  private Checkpoints() {}

  /**
   * Like a pickle, except that the values which a copy would falsify stand in a table, and are made
   * anew.
   */
  static byte[] write(ObliqThread thread, LocalObject root) {
    Map<Object, Integer> externals = new LinkedHashMap<>();
    ByteWriter graph = new ByteWriter();
    new Pickles.Copying(thread, graph) {
      @Override
      protected int reference(Object value) {
        boolean external = value != root && kindOf(value) >= 0;
        return external
            ? externals.computeIfAbsent(value, unused -> externals.size())
            : super.reference(value);
      }

      /** Whoever has the file system has the host's authority, so protection does not apply. */
      @Override
      protected LocalObject snapshot(ObliqObject object) {
        LocalObject local = (LocalObject) object;
        Mutex held = enter(thread, local);
        try {
          return new LocalObject(local.shape, local.fields.clone());
        } finally {
          LocalObject.leave(thread, held);
        }
      }
    }.write(root);
    return ENVELOPE.seal(
        out -> {
          out.identity(root.identity()).count(externals.size());
          for (Object external : externals.keySet()) {
            out.u8(kindOf(external));
            if (kindOf(external) == REFERENCE) {
              out.bytes(Durables.of(thread.site()).store((Located) external));
            }
          }
          out.raw(graph.toArray());
        });
  }

  /** Takes an object's mutex, unless this thread is inside it already, directly or not. */
  static @Nullable Mutex enter(ObliqThread thread, LocalObject object) {
    Mutex mutex = object.mutex();
    return mutex == null || mutex.owner() == thread.handle() ? null : object.enter(thread);
  }

  private static int kindOf(Object value) {
    if (value instanceof Mutex) {
      return MUTEX;
    } else if (value instanceof Condition) {
      return CONDITION;
    } else if (value instanceof FileSystem files) {
      return files.isWritable() ? FILE_SYSTEM : FILE_SYSTEM_READER;
    }
    Mobility mobility = value instanceof LocalObject object ? object.mobilityIfAny() : null;
    return value instanceof Located.Remote || (mobility != null && mobility.durable)
        ? REFERENCE
        : -1;
  }

  /** Throws {@link MalformedException} or a failure if the bytes are no whole checkpoint. */
  public static LocalObject read(
      ObliqThread thread, byte[] bytes, FileSystem files, boolean visiting) {
    ByteReader in = ENVELOPE.open(bytes);
    Identity identity = in.identity();
    List<Object> externals = new ArrayList<>();
    for (int left = in.size(); left > 0; left--) {
      externals.add(
          switch (in.below(REFERENCE + 1)) {
            case MUTEX -> new Mutex();
            case CONDITION -> new Condition();
            case FILE_SYSTEM -> files;
            case FILE_SYSTEM_READER -> files.readOnly();
            default -> Durables.of(thread.site()).restore(in.bytes());
          });
    }
    Object[] values =
        new Pickles.Restoring(thread, in, visiting) {
          @Override
          protected Object reference() {
            return in.oneOf(externals);
          }

          /** Before a table can take the root as a key, which would give it another identity. */
          @Override
          protected void began(Object first) {
            if (first instanceof LocalObject root) {
              root.adopt(identity);
            }
          }
        }.read(GraphReader.Place.OBJECT);
    in.expectEnd();
    if (values.length != 1
        || !(values[0] instanceof LocalObject root)
        || !root.identity().equals(identity)) {
      throw new MalformedException("it does not hold one object");
    }
    return root;
  }
}
