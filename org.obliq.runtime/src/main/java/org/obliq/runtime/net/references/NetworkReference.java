package org.obliq.runtime.net.references;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.codec.Tags;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.value.Cell;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.Mobility;
import org.obliq.runtime.value.ObliqArray;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.Resource;

/**
 * A value with state as it travels: what it is, which it is, and where to find it.
 *
 * @param key what its owner exports it under
 * @param size an array's size, which never changes
 * @param noun what a resource is called in messages
 */
public record NetworkReference(
    Kind kind, Identity identity, Identity key, SiteAddress owner, int size, String noun) {
  private static final int THIRD_SITE = 0;
  private static final int SENDER = 1;
  private static final int RECEIVER = 2;

  /** What it refers to. */
  public enum Kind implements Tags.Numbered {
    OBJECT(0),
    ARRAY(1),
    VARIABLE(2),
    ENGINE(3),
    RESOURCE(4),
    MOVED_OBJECT(5),
    STABLE_OBJECT(6);

    private static final Tags<Kind> TAGS = new Tags<>(values());

    private final int number;

    Kind(int number) {
      this.number = number;
    }

    public boolean isObject() {
      return this == OBJECT || this == MOVED_OBJECT || this == STABLE_OBJECT;
    }

    @Override
    public int number() {
      return number;
    }
  }

  public static NetworkReference to(Located value, SiteAddress here) {
    SiteAddress owner = value instanceof Surrogate remote ? remote.owner().address : here;
    return new NetworkReference(
        kindOf(value),
        value.identity(),
        Exports.keyOf(value),
        owner,
        value instanceof ObliqArray array ? array.size() : 0,
        value instanceof Resource ? value.kind() : "");
  }

  private static Kind kindOf(Located value) {
    if (value instanceof ObliqObject) {
      Mobility mobility = value instanceof LocalObject local ? local.mobilityIfAny() : null;
      boolean durable =
          value instanceof Surrogate remote
              ? remote.isDurable()
              : mobility != null && mobility.durable;
      return durable
          ? Kind.STABLE_OBJECT
          : Exports.keyOf(value).equals(value.identity()) ? Kind.OBJECT : Kind.MOVED_OBJECT;
    } else if (value instanceof ObliqArray) {
      return Kind.ARRAY;
    }
    return value instanceof Resource
        ? Kind.RESOURCE
        : value instanceof Cell ? Kind.VARIABLE : Kind.ENGINE;
  }

  /** An owner that is one of the two ends is not spelt out. A name server has no ends. */
  public ByteWriter write(
      ByteWriter out, @Nullable SiteAddress sender, @Nullable SiteAddress receiver) {
    int who =
        sender != null && owner.id().equals(sender.id())
            ? SENDER
            : receiver != null && owner.id().equals(receiver.id()) ? RECEIVER : THIRD_SITE;
    out.u8(kind.number).identity(identity).u8(who);
    if (who == THIRD_SITE) {
      owner.write(out);
    }
    if (kind == Kind.MOVED_OBJECT) {
      out.identity(key);
    }
    return kind == Kind.ARRAY ? out.count(size) : kind == Kind.RESOURCE ? out.string(noun) : out;
  }

  /** As a name server or a checkpoint holds it. */
  public byte[] toBytes() {
    return write(new ByteWriter(), null, null).toArray();
  }

  public static NetworkReference of(byte[] bytes) {
    return read(new ByteReader(bytes), null, null);
  }

  public static NetworkReference read(
      ByteReader in, @Nullable SiteAddress sender, @Nullable SiteAddress receiver) {
    Kind kind = Kind.TAGS.read(in);
    Identity identity = in.identity();
    int who = in.below(RECEIVER + 1);
    SiteAddress owner =
        who == THIRD_SITE ? SiteAddress.read(in) : who == SENDER ? sender : receiver;
    if (owner == null) {
      throw new MalformedException("a reference has no owner");
    }
    return new NetworkReference(
        kind,
        identity,
        kind == Kind.MOVED_OBJECT ? in.identity() : identity,
        owner,
        kind == Kind.ARRAY ? in.below(ObliqArray.MAX_SIZE) : 0,
        kind == Kind.RESOURCE ? in.string() : "");
  }
}
