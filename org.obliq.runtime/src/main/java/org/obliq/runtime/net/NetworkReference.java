package org.obliq.runtime.net;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.value.Cell;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.ObliqArray;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.Resource;

/**
 * A value with state as it travels: what it is, which it is, and where to find it.
 *
 * @param size an array's size, which never changes
 * @param noun what a resource is called in messages
 */
record NetworkReference(Kind kind, Identity identity, SiteAddress owner, int size, String noun) {
  private static final int THIRD_SITE = 0;
  private static final int SENDER = 1;
  private static final int RECEIVER = 2;

  /** The numbers are part of the protocol. */
  enum Kind {
    OBJECT(0),
    ARRAY(1),
    VARIABLE(2),
    ENGINE(3),
    RESOURCE(4);

    static final List<Kind> BY_NUMBER = List.of(values());

    final int number;

    Kind(int number) {
      this.number = number;
    }
  }

  static NetworkReference to(Located value, SiteAddress here) {
    SiteAddress owner = value instanceof Surrogate remote ? remote.owner().address : here;
    if (value instanceof ObliqArray array) {
      return new NetworkReference(Kind.ARRAY, value.identity(), owner, array.size(), "");
    } else if (value instanceof Resource) {
      return new NetworkReference(Kind.RESOURCE, value.identity(), owner, 0, value.kind());
    }
    Kind kind =
        value instanceof ObliqObject
            ? Kind.OBJECT
            : value instanceof Cell ? Kind.VARIABLE : Kind.ENGINE;
    return new NetworkReference(kind, value.identity(), owner, 0, "");
  }

  /** An owner that is one of the two ends is not spelt out. A name server has no ends. */
  ByteWriter write(ByteWriter out, @Nullable SiteAddress sender, @Nullable SiteAddress receiver) {
    int who =
        sender != null && owner.id().equals(sender.id())
            ? SENDER
            : receiver != null && owner.id().equals(receiver.id()) ? RECEIVER : THIRD_SITE;
    out.u8(kind.number).identity(identity).u8(who);
    if (who == THIRD_SITE) {
      owner.write(out);
    }
    return kind == Kind.ARRAY ? out.count(size) : kind == Kind.RESOURCE ? out.string(noun) : out;
  }

  static NetworkReference read(
      ByteReader in, @Nullable SiteAddress sender, @Nullable SiteAddress receiver) {
    Kind kind = in.oneOf(Kind.BY_NUMBER);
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
        owner,
        kind == Kind.ARRAY ? in.below(ObliqArray.MAX_SIZE) : 0,
        kind == Kind.RESOURCE ? in.string() : "");
  }

  Located newSurrogate(Peer peer) {
    Located surrogate =
        switch (kind) {
          case OBJECT -> new RemoteObject(peer);
          case ARRAY -> new RemoteArray(peer, size);
          case VARIABLE -> new RemoteCell(peer);
          case ENGINE -> new RemoteEngine(peer);
          case RESOURCE -> new RemoteResource(peer, noun);
        };
    surrogate.adopt(identity);
    return surrogate;
  }
}
