package org.obliq.runtime.library.standard;

import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Authority;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.net.registry.Registry;
import org.obliq.runtime.net.site.Network;
import org.obliq.runtime.value.Engine;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.LocalEngine;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.ObliqObject;

final class NetLibrary {
  private static final String FAILS = " ! net_failure thread_alerted";

  private NetLibrary() {}

  static Library declare() {
    Library net =
        new Library(
            "net",
            "Name servers, through which sites first meet. The server \"\" is the default one.");
    net.exception(
        ExceptionValue.NET_FAILURE,
        "A site cannot be reached or refuses a call, or a name is not registered.");
    net.procedure(
        "who",
        "All(T) (o: T): Text" + FAILS,
        "As name@server, how an object or engine was registered; empty if it was not.",
        a -> {
          if (!(a.get(0) instanceof ObliqObject || a.get(0) instanceof Engine)) {
            throw a.mismatch(0, "an object or an engine");
          }
          return a.site().hasNetwork()
              ? a.site().network().who(a.thread(), (Located) a.get(0))
              : "";
        });
    net.procedure(
        "export",
        "All(T <: {}) (name: Text, server: Text, o: T): T" + FAILS,
        "Registers an object for as long as this site lives, and yields it.",
        a -> {
          ObliqObject object = a.object(2);
          export(a, object);
          return object;
        });
    net.procedure(
        "claim",
        "(name: Text, server: Text, o: {}): Bool" + FAILS,
        "Like net_export, but only if the name is free; yields whether it was. Of several sites that ask at once, one gets it.",
        a -> {
          boolean claimed = registry(a).claim(a.thread(), name(a), a.object(2));
          if (claimed) {
            a.site().serve();
          }
          return claimed;
        });
    net.procedure(
        "import",
        "Some(T <: {}) (name: Text, server: Text): T" + FAILS,
        "The object registered under a name.",
        a -> registry(a).lookUp(a.thread(), name(a), false));
    net.action(
        "exportEngine",
        "All(T) (name: Text, server: Text, arg: T): Ok" + FAILS,
        "Registers an engine that runs procedures here, giving each of them arg.",
        a -> export(a, new LocalEngine(a.get(2))));
    net.procedure(
        "importEngine",
        "Some(T) All(U) (name: Text, server: Text): ((T)->U)->U" + FAILS,
        "The engine registered under a name. Apply it to a procedure of one argument.",
        a -> registry(a).lookUp(a.thread(), name(a), true));
    net.action(
        "awaitLoss",
        "(o: Top): Ok ! thread_alerted",
        "Waits until the site of an object, array, engine or table has ended, or has been silent for the failure time. It follows an object that moves.",
        a ->
            Network.awaitLoss(
                a.thread(), a.get(0, Located.class, "an object, an array, an engine or a table")));
    return net;
  }

  private static Registry registry(Arguments a) {
    return a.site().network().registry();
  }

  private static Registry.Name name(Arguments a) {
    return new Registry.Name(a.string(0), server(a, 1));
  }

  private static void export(Arguments a, Located value) {
    registry(a).export(a.thread(), name(a), value);
    a.site().serve();
  }

  /** Visitors may use this site's name server, but not make it connect wherever they like. */
  static String server(Arguments a, int index) {
    String server = a.string(index);
    if (a.isVisiting() && !registry(a).knows(server)) {
      a.require(Authority.NAMES);
    }
    return server;
  }
}
