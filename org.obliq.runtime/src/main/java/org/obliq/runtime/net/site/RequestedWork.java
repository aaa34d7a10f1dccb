package org.obliq.runtime.net.site;

import java.util.Arrays;
import org.obliq.runtime.codec.GraphReader;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.calls.Operation;
import org.obliq.runtime.net.mobility.Moves;
import org.obliq.runtime.net.peers.Peer;
import org.obliq.runtime.net.references.Surrogate;
import org.obliq.runtime.net.registry.Registry;
import org.obliq.runtime.net.remote.ObjectDescription;
import org.obliq.runtime.net.remote.RemoteResource;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Cell;
import org.obliq.runtime.value.Engine;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LibraryEntry;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.ObliqArray;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Resource;
import org.obliq.runtime.value.Text;

/**
 * What each {@link Operation} does at the site that owns its target. Nothing about the values is
 * taken on trust.
 */
final class RequestedWork {
  private static final Object[] DONE = {Ok.OK};

  private final Object[] values;

  private RequestedWork(Object[] values) {
    this.values = values;
  }

  static Object[] perform(
      Network network,
      Peer caller,
      ObliqThread thread,
      Operation operation,
      String name,
      Object[] values) {
    if (values.length == 0 || values[0] instanceof Surrogate) {
      throw new MalformedException("its target is not at this site");
    } else if (values[0] instanceof LocalObject object && object.current() != object) {
      network.news.tell(thread, caller, object);
    }
    return new RequestedWork(values).perform(network, caller, thread, operation, name);
  }

  private Object[] perform(
      Network network, Peer caller, ObliqThread thread, Operation operation, String name) {
    return switch (operation) {
      case SELECT -> one(object().select(thread, name));
      case INVOKE -> one(object().invoke(thread, name, plain(0)));
      case UPDATE ->
          done(
              () ->
                  object()
                      .update(thread, name, GraphReader.Place.FIELD.check(get(1, Object.class))));
      case REDIRECT -> done(() -> object().redirect(thread, get(1, ObliqObject.class)));
      case CLONE -> {
        LocalObject clone = object().cloneHere(thread);
        yield ObjectDescription.of(clone.shape(), clone.fields());
      }
      case SHAPE -> ObjectDescription.of(object().shape(thread), new Object[0]);
      case WHO -> one(Text.of(network.who(thread, get(0, Located.class))));
      case GET -> one(array().get(thread, get(1, Long.class)));
      case SET -> done(() -> array().set(thread, get(1, Long.class), value(2)));
      case READ -> one(array().slice(thread, get(1, Long.class), get(2, Long.class)));
      case WRITE -> done(() -> array().write(thread, get(1, Long.class), plain(2)));
      case LOAD -> one(get(0, Cell.class).get(thread));
      case STORE -> done(() -> get(0, Cell.class).set(thread, value(1)));
      case RUN -> one(get(0, Engine.class).apply(thread, value(1)));
      case BUILTIN -> {
        LibraryEntry entry = network.site.libraries().findAny(name);
        if (entry == null || !entry.runsAtOwner()) {
          throw Failure.error(
              "the site " + network.site.name() + " does not run '" + name + "' for others");
        }
        yield one(entry.procedure(true).apply(thread, plain(0)));
      }
      case CONTENTS -> RemoteResource.describe(get(0, Resource.class).contents(thread));
      case ARRIVE -> {
        get(0, Engine.class);
        yield Moves.arrive(thread, values);
      }
      case FOLLOW ->
          done(() -> network.news.follow(thread, caller, value(0), get(1, ObliqObject.class)));
      case UNLOCK -> done(() -> network.moves.unlocked(thread, value(0)));
      case ADOPT_NAME ->
          done(
              () ->
                  network
                      .registry()
                      .adopt(
                          thread,
                          new Registry.Name(name, get(1, Text.class).toString()),
                          object()));
    };
  }

  private <T> T get(int index, Class<T> type) {
    if (index >= values.length || !type.isInstance(values[index])) {
      throw new MalformedException("its operands do not fit its operation");
    }
    return type.cast(values[index]);
  }

  private ObliqObject object() {
    return get(0, ObliqObject.class);
  }

  private ObliqArray array() {
    return get(0, ObliqArray.class);
  }

  private Object value(int index) {
    return GraphReader.Place.VALUE.check(get(index, Object.class));
  }

  /** The values from an index on. */
  private Object[] plain(int from) {
    for (int i = from; i < values.length; i++) {
      value(i);
    }
    return from == 0 ? values : Arrays.copyOfRange(values, from, values.length);
  }

  private static Object[] one(Object result) {
    return new Object[] {result};
  }

  private static Object[] done(Runnable action) {
    action.run();
    return DONE;
  }
}
