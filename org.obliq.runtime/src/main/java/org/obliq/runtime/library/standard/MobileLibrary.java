package org.obliq.runtime.library.standard;

import java.util.List;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.net.mobility.Moves;
import org.obliq.runtime.thread.Interlude;
import org.obliq.runtime.value.Applicable;
import org.obliq.runtime.value.Engine;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalEngine;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.Mobility;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.Ok;

final class MobileLibrary {
  private static final String MOVES = "(o: {}, engine: Top): Ok ! net_failure";
  private static final String CALLS =
      "All(T <: {}) All(U) (engine: Top, o: T, p: (T)->U): U ! net_failure";

  private static final Interlude RIVAL = new Interlude("another move");
  private static final long LONGEST_BACK_OFF_NANOS = 10_000_000;

  private MobileLibrary() {}

  static Library declare() {
    Library mobile =
        new Library(
            "mobile",
            "Moves objects between sites, keeping their identity. A site is named by one of its engines. A protected object takes these only from its own methods.");
    mobile
        .action(
            "move",
            MOVES,
            "Moves o, and what is attached to it, to the engine's site. If that fails, o stays whole where it was.",
            a -> move(a, "move"))
        .atOwner();
    mobile
        .procedure(
            "locate",
            "(o: Top): Text ! net_failure",
            "The name of the site where an object, array, engine or table is now.",
            a -> {
              a.get(0, Located.class, "an object, an array, an engine or a table");
              return a.site().name();
            })
        .atOwner();
    mobile.procedure(
        "here",
        "Some(T) All(U) (): ((T)->U)->U",
        "An engine of the current site, whose argument is ok.",
        a -> new LocalEngine(Ok.OK));
    mobile
        .action(
            "fix",
            MOVES,
            "Moves o, which must not be fixed yet, and fixes it there: it can no longer be moved.",
            a -> move(a, "fix"))
        .atOwner();
    mobile
        .action(
            "unfix",
            "(o: {}): Ok ! net_failure",
            "Lets o move again.",
            a -> accessible(a, "unfixed").mobility().fixed = false)
        .atOwner();
    mobile
        .action("refix", MOVES, "Unfixes, moves and fixes o in one step.", a -> move(a, "refix"))
        .atOwner();
    mobile
        .procedure(
            "isFixed",
            "(o: {}): Bool ! net_failure",
            "Whether o is fixed. A stable object always is.",
            a -> {
              Mobility mobility = local(a).mobilityIfAny();
              return mobility != null && (mobility.fixed || mobility.durable);
            })
        .atOwner();
    mobile
        .action(
            "attach",
            "(o: {}, field: Text): Ok ! net_failure",
            "From now on, the object in this field of o moves whenever o does.",
            MobileLibrary::attach)
        .atOwner();
    mobile
        .action(
            "detach",
            "(o: {}, field: Text): Ok ! net_failure",
            "Undoes mobile_attach.",
            a -> {
              LocalObject object = accessible(a, "changed");
              object.shape().require(a.string(1));
              object.mobility().attached.remove(a.string(1));
            })
        .atOwner();
    mobile.procedure(
        "callByMove",
        CALLS,
        "Moves o to the engine's site, and runs p(o) there.",
        MobileLibrary::callByMove);
    mobile.procedure(
        "callByVisit",
        CALLS,
        "Like mobile_callByMove, but o then returns to where it was, even if p fails.",
        MobileLibrary::callByVisit);
    mobile
        .procedure(
            "home",
            "(o: {}): Top",
            "An engine of the object's site.",
            a -> {
              accessible(a, "moved");
              return new LocalEngine(Ok.OK);
            })
        .atOwner()
        .internal();
    mobile
        .procedure(
            "runAt",
            CALLS,
            "Runs p(o) at the engine's site.",
            a -> {
              engine(a, 0);
              return a.procedure(2).apply(a.thread(), a.get(1));
            })
        .atOwner()
        .internal();
    return mobile;
  }

  private static LocalObject local(Arguments a) {
    return a.get(0, LocalObject.class, "an object");
  }

  private static Engine engine(Arguments a, int index) {
    return a.get(index, Engine.class, "an engine");
  }

  private static LocalObject accessible(Arguments a, String done) {
    local(a).checkAccess(a.thread(), done);
    return local(a);
  }

  private static Object call(Arguments a, String entry, Object... arguments) {
    return a.site().libraries().call(a.thread(), "mobile_" + entry, arguments);
  }

  private static void attach(Arguments a) {
    LocalObject object = accessible(a, "changed");
    if (object.field(object.shape().require(a.string(1))) instanceof Located part
        && !(part instanceof ObliqObject)) {
      throw Failure.error(
              "only objects move, and the field '" + a.string(1) + "' holds " + part.kind())
          .withHint(
              "after the move, a method can fetch a copy: s."
                  + a.string(1)
                  + " := copy(s."
                  + a.string(1)
                  + ")");
    }
    object.mobility().attached.add(a.string(1));
  }

  private static void move(Arguments a, String entry) {
    LocalObject object = accessible(a, "moved");
    Engine engine = engine(a, 1);
    boolean fix = !entry.equals("move");
    boolean refix = entry.equals("refix");
    Mobility mobility = object.mobility();
    if (engine instanceof LocalEngine) {
      if (fix && !refix && mobility.fixed) {
        throw Failure.error("the object is fixed already").withHint("use mobile_refix");
      } else if (fix) {
        mobility.fixed = true;
      }
      return;
    }
    List<ObliqObject> elsewhere;
    try {
      elsewhere = a.site().network().moves().move(a.thread(), object, engine, fix, refix);
    } catch (Moves.Contended e) {
      long backOff = Math.floorMod(a.site().platform().randomLong(), LONGEST_BACK_OFF_NANOS);
      a.thread().await(RIVAL, false, backOff, () -> false);
      elsewhere = null;
    }
    if (elsewhere == null) {
      call(a, entry, object, engine);
    } else {
      elsewhere.forEach(part -> call(a, "move", part, engine));
    }
  }

  private static Object callByMove(Arguments a) {
    Applicable procedure = a.procedure(2);
    call(a, "move", a.object(1), engine(a, 0));
    return call(a, "runAt", a.get(0), a.get(1), procedure);
  }

  private static Object callByVisit(Arguments a) {
    Object home = call(a, "home", a.object(1));
    try {
      return callByMove(a);
    } finally {
      call(a, "move", a.get(1), home);
    }
  }
}
