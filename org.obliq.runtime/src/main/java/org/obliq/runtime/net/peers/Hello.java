package org.obliq.runtime.net.peers;

import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.value.Identity;

/**
 * How a connection between sites begins.
 *
 * @param create whether the lane may be new
 * @param received how many messages the sender has had on the lane
 * @param revision of the protocol; the first release did not send one
 * @param spare whether this is no lane yet, but for the receiver to use in place of dialling
 */
record Hello(
    SiteAddress from,
    Identity to,
    long lane,
    boolean create,
    long received,
    long revision,
    boolean spare) {
  static final String PROTOCOL = "obliq-site.v1";
  static final int REVISION = 2;

  static Hello read(byte[] bytes) {
    ByteReader in = new ByteReader(bytes);
    return new Hello(
        SiteAddress.read(in),
        in.identity(),
        in.u64(),
        in.bool(),
        in.count(),
        revision(in),
        in.remaining() > 0 && in.bool());
  }

  /** Reads what ends a greeting. */
  static long revision(ByteReader in) {
    return in.remaining() > 0 ? in.count() : 1;
  }

  byte[] toBytes() {
    return from.write(new ByteWriter())
        .identity(to)
        .u64(lane)
        .bool(create)
        .count(received)
        .count(revision)
        .bool(spare)
        .toArray();
  }

  static byte[] welcome(long received) {
    return new ByteWriter().count(received).count(REVISION).toArray();
  }
}
