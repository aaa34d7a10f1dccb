package org.obliq.runtime.stable;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.obliq.runtime.Site;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.Envelope;
import org.obliq.runtime.codec.GraphReader;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.codec.Pickles;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.net.references.NetworkReference;
import org.obliq.runtime.net.references.Surrogate;
import org.obliq.runtime.net.transport.Address;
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
  private static final int MAGIC = 0x894F4243;

  /** Still written for an object that was never upgraded, so that the first release can read it. */
  private static final Envelope UNVERSIONED = new Envelope(MAGIC, 1, "checkpoint");

  private static final Envelope VERSIONED = new Envelope(MAGIC, 2, "checkpoint");

  private static final int MUTEX = 0;
  private static final int CONDITION = 1;
  private static final int FILE_SYSTEM = 2;
  private static final int FILE_SYSTEM_READER = 3;
  private static final int REFERENCE = 4;

  private Checkpoints() {}

  /** What a checkpoint says of itself. */
  public record Heading(Identity identity, long version) {}

  /** A checkpoint, and the sites whose values it refers to though they end with those sites. */
  @SuppressWarnings("ArrayRecordComponent")
  record Encoded(byte[] bytes, Set<String> transientSites) {}

  /**
   * Like a pickle, except that the values which a copy would falsify stand in a table, and are made
   * anew. Whatever refers to {@code former} is written as referring to the root.
   */
  static Encoded write(
      ObliqThread thread,
      Heading heading,
      LocalObject root,
      LocalObject former,
      ConsistentCut cut) {
    Map<Object, Integer> externals = new LinkedHashMap<>();
    ByteWriter graph = new ByteWriter();
    new Pickles.Copying(thread, graph) {
      @Override
      protected Located standIn(Located value) {
        return value == former ? root : value.current();
      }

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
        return cut.snapshot((LocalObject) object);
      }
    }.write(root);
    boolean versioned = heading.version != StableStore.FIRST_VERSION;
    byte[] sealed =
        (versioned ? VERSIONED : UNVERSIONED)
            .seal(
                out -> {
                  out.identity(heading.identity);
                  (versioned ? out.count(heading.version) : out).count(externals.size());
                  externals
                      .keySet()
                      .forEach(external -> writeExternal(out, Site.of(thread), external));
                  out.raw(graph.toArray());
                });
    Set<String> transientSites = new TreeSet<>();
    for (Object external : externals.keySet()) {
      if (external instanceof Surrogate remote && !remote.isDurable()) {
        transientSites.add(remote.ownerName());
      }
    }
    return new Encoded(sealed, transientSites);
  }

  private static void writeExternal(ByteWriter out, Site site, Object external) {
    out.u8(kindOf(external));
    if (kindOf(external) == REFERENCE) {
      SiteAddress here =
          site.hasNetwork()
              ? site.network().self()
              : new SiteAddress(Identity.random(), site.name(), new Address(Address.LOOPBACK, 0));
      out.bytes(NetworkReference.to((Located) external, here).toBytes());
    }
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

  /** Throws {@link MalformedException} if the bytes are no whole checkpoint. */
  public static Heading heading(byte[] bytes) {
    return heading(VERSIONED.open(bytes), bytes);
  }

  private static Heading heading(ByteReader in, byte[] bytes) {
    return new Heading(
        in.identity(),
        Envelope.versionOf(bytes) == UNVERSIONED.version()
            ? StableStore.FIRST_VERSION
            : in.count());
  }

  /** The saved object, with the given identity. It may fail as {@link #heading} does. */
  public static LocalObject read(
      ObliqThread thread, byte[] bytes, Identity identity, FileSystem files, boolean visiting) {
    ByteReader in = VERSIONED.open(bytes);
    heading(in, bytes);
    List<Object> externals = new ArrayList<>();
    for (int left = in.size(); left > 0; left--) {
      externals.add(
          switch (in.below(REFERENCE + 1)) {
            case MUTEX -> new Mutex();
            case CONDITION -> new Condition();
            case FILE_SYSTEM -> files;
            case FILE_SYSTEM_READER -> files.readOnly();
            default -> restore(Site.of(thread), NetworkReference.of(in.bytes()));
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
          protected void began(Object value, boolean first) {
            if (value instanceof LocalObject object) {
              ConsistentCut.track(object);
              if (first) {
                object.adopt(identity);
              }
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

  /** If its owner has forgotten the value since, using it raises {@code net_failure}. */
  private static Located restore(Site site, NetworkReference reference) {
    LocalObject open = site.stableObjects().find(reference.identity());
    return open != null ? open : site.network().restore(reference);
  }
}
