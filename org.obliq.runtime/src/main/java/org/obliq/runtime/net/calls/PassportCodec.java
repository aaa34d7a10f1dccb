package org.obliq.runtime.net.calls;

import java.util.ArrayList;
import java.util.List;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.net.peers.Peer;
import org.obliq.runtime.thread.Passport;

/** A thread's passport as it travels. A site of the first release neither sends nor takes one. */
final class PassportCodec {
  private PassportCodec() {}

  /** A reply has no tickets of waiting sites: the caller has those already. */
  static ByteWriter write(ByteWriter out, Peer to, Passport passport, boolean inRequest) {
    if (!to.isFirstRelease()) {
      write(out.bool(passport.complete()), passport.holding());
      if (inRequest) {
        write(out, passport.waiting());
      }
    }
    return out;
  }

  private static void write(ByteWriter out, List<Passport.Ticket> tickets) {
    out.count(tickets.size());
    for (Passport.Ticket ticket : tickets) {
      out.u64(ticket.thread()).u64(ticket.token());
    }
  }

  static Passport read(ByteReader in, Peer from, boolean inRequest) {
    if (from.isFirstRelease()) {
      return Passport.UNKNOWN;
    }
    boolean complete = in.bool();
    List<Passport.Ticket> holding = read(in);
    return new Passport(inRequest ? read(in) : List.of(), holding, complete);
  }

  private static List<Passport.Ticket> read(ByteReader in) {
    int size = in.size();
    List<Passport.Ticket> tickets = new ArrayList<>(Math.min(size, 2));
    for (int i = 0; i < size; i++) {
      tickets.add(new Passport.Ticket(in.u64(), in.u64()));
    }
    return tickets;
  }
}
