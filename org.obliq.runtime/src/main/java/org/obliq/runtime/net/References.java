package org.obliq.runtime.net;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Located;

/** Turns the references that arrive into values. */
final class References {
  static final String FORGOTTEN =
      "it no longer has the value, having taken this reference's holder for dead";

  private final Network network;

  References(Network network) {
    this.network = network;
  }

  /** Those of one message. All are accounted for before any can fail. */
  List<Located> resolve(List<NetworkReference> references, Peer sender) {
    List<Located> values = new ArrayList<>(references.size());
    Map<Peer, List<Located>> passedOn = new HashMap<>(0);
    String problem = FORGOTTEN;
    for (NetworkReference reference : references) {
      if (reference.owner().id().equals(network.self.id())) {
        Located own = network.exports.find(reference.key());
        if (own != null) {
          values.add(own);
        }
      } else if (reference.owner().id().equals(sender.address.id())) {
        values.add(sender.imports.surrogate(reference, true));
      } else {
        Peer owner = network.peerIfRoom(reference.owner());
        if (owner == null) {
          problem = "it is at its limit of " + network.limits.connections() + " peers";
          continue;
        }
        Located surrogate = owner.imports.surrogate(reference, false);
        passedOn.computeIfAbsent(owner, unused -> new ArrayList<>()).add(surrogate);
        values.add(surrogate);
      }
    }
    // A dead owner fails the use of its reference, not the message that carries it.
    passedOn.forEach((owner, surrogates) -> owner.imports.hold(surrogates));
    if (values.size() < references.size()) {
      throw refusal(problem);
    }
    return values;
  }

  /** One from a name server, whose owner must answer. */
  Located resolve(NetworkReference reference) {
    if (reference.owner().id().equals(network.self.id())) {
      Located own = network.exports.find(reference.key());
      if (own == null) {
        throw refusal(FORGOTTEN);
      }
      return own;
    }
    Peer owner = network.peer(reference.owner());
    Located surrogate = owner.imports.surrogate(reference, false);
    String problem = owner.imports.hold(List.of(surrogate));
    if (problem != null) {
      throw owner.failure(problem);
    }
    return surrogate;
  }

  private Failure refusal(String problem) {
    return ExceptionValue.NET_FAILURE.because("the site " + network.self + ": " + problem);
  }
}
