package org.obliq.runtime.library.standard;

import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Authority;
import org.obliq.runtime.library.Library;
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
          a.site().network().export(a.string(0), server(a, 1), object);
          return object;
        });
    net.procedure(
        "import",
        "Some(T <: {}) (name: Text, server: Text): T" + FAILS,
        "The object registered under a name.",
        a -> a.site().network().lookUp(a.string(0), server(a, 1), false));
    net.action(
        "exportEngine",
        "All(T) (name: Text, server: Text, arg: T): Ok" + FAILS,
        "Registers an engine that runs procedures here, giving each of them arg.",
        a -> a.site().network().export(a.string(0), server(a, 1), new LocalEngine(a.get(2))));
    net.procedure(
        "importEngine",
        "Some(T) All(U) (name: Text, server: Text): ((T)->U)->U" + FAILS,
        "The engine registered under a name. Apply it to a procedure of one argument.",
        a -> a.site().network().lookUp(a.string(0), server(a, 1), true));
    return net;
  }

  /** Visitors may use this site's name server, but not make it connect wherever they like. */
  static String server(Arguments a, int index) {
    String server = a.string(index);
    if (a.isVisiting() && !a.site().network().knowsServer(server)) {
      a.require(Authority.NAMES);
    }
    return server;
  }
}
