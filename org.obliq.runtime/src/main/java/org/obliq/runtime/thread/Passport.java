package org.obliq.runtime.thread;

import java.util.ArrayList;
import java.util.List;

/**
 * What a thread carries from site to site, to show that it continues something there. An id would
 * not do: a call that was given up goes on under the same id as its thread's later calls.
 *
 * @param waiting a ticket for each site where the thread waits for a call to return
 * @param holding a ticket for each site where it has left a mutex locked
 * @param complete false once it has passed a site that drops tickets
 */
public record Passport(List<Ticket> waiting, List<Ticket> holding, boolean complete) {
  public static final Passport EMPTY = new Passport(List.of(), List.of(), true);
  public static final Passport UNKNOWN = new Passport(List.of(), List.of(), false);

  /** The thread's id at the site that made the ticket, and what only that site can check. */
  public record Ticket(long thread, long token) {
    // Spelt out, since a record's own would add to the time of a site's first call.
    @Override
    public boolean equals(Object other) {
      return other instanceof Ticket that && thread == that.thread && token == that.token;
    }

    @Override
    public int hashCode() {
      return Long.hashCode(token);
    }
  }

  /** To go with a call. One that nobody waits for any more leaves the others' tickets behind. */
  public Passport leaving(Ticket issued, boolean forsaken) {
    if (forsaken || waiting.isEmpty()) {
      return new Passport(List.of(issued), holding, complete);
    }
    List<Ticket> tickets = new ArrayList<>(waiting);
    tickets.add(issued);
    return new Passport(tickets, holding, complete);
  }

  /** Without the ticket that has brought the thread back, so that there is one for each site. */
  public Passport without(Ticket redeemed) {
    List<Ticket> tickets = new ArrayList<>(waiting);
    return tickets.remove(redeemed) ? new Passport(tickets, holding, complete) : this;
  }

  /** After a call, or an inner context, has ended with that one. */
  public Passport updatedFrom(Passport later) {
    return later.holding.equals(holding) && (later.complete || !complete)
        ? this
        : new Passport(waiting, later.holding, complete && later.complete);
  }

  /** With or without the ticket for the mutexes that the thread holds at one site. */
  Passport holding(Ticket ticket, boolean holds) {
    if (holding.contains(ticket) == holds) {
      return this;
    }
    List<Ticket> tickets = new ArrayList<>(holding);
    if (!tickets.remove(ticket)) {
      tickets.add(ticket);
    }
    return new Passport(waiting, tickets, complete);
  }
}
