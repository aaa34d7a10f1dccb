package org.obliq.runtime.net;

import java.util.Arrays;
import org.obliq.runtime.codec.GraphReader;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.library.Entry;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Cell;
import org.obliq.runtime.value.Engine;
import org.obliq.runtime.value.Failure;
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
final class Operations {
  private static final Object[] DONE = {Ok.OK};

  private final Object[] values;

  private Operations(Object[] values) {
    this.values = values;
  }

  static Object[] perform(
      Peer caller, ObliqThread thread, Operation operation, String name, Object[] values) {
    if (values.length == 0 || values[0] instanceof Surrogate) {
      throw new MalformedException("its target is not at this site");
    } else if (values[0] instanceof LocalObject object && object.current() != object) {
      caller.network.moves.tell(thread, caller, object);
    }
    return new Operations(values).perform(caller, thread, operation, name);
  }

  private Object[] perform(Peer caller, ObliqThread thread, Operation operation, String name) {
    Network network = caller.network;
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
        yield RemoteObject.describe(clone.shape, clone.fields);
      }
      case SHAPE -> RemoteObject.describe(object().shape(thread), new Object[0]);
      case WHO -> one(Text.of(network.who(thread, get(0, Located.class))));
      case GET -> one(array().get(thread, get(1, Long.class)));
      case SET -> done(() -> array().set(thread, get(1, Long.class), value(2)));
      case READ -> one(array().slice(thread, get(1, Long.class), get(2, Long.class)));
      case WRITE -> done(() -> array().write(thread, get(1, Long.class), plain(2)));
      case LOAD -> one(get(0, Cell.class).get(thread));
      case STORE -> done(() -> get(0, Cell.class).set(thread, value(1)));
      case RUN -> one(get(0, Engine.class).apply(thread, value(1)));
      case BUILTIN -> {
        Entry entry = network.site.libraries().findAny(name);
        if (entry == null || !entry.runsAtOwner()) {
          throw Failure.error(
              "the site " + network.self.name() + " does not run '" + name + "' for others");
        }
        yield one(entry.procedure(true).apply(thread, plain(0)));
      }
      case CONTENTS -> RemoteResource.describe(get(0, Resource.class).contents(thread));
      case ARRIVE -> {
        get(0, Engine.class);
        yield Moves.arrive(thread, values);
      }
      case FOLLOW -> done(() -> Moves.follow(caller, value(0), get(1, ObliqObject.class)));
      case UNLOCK -> done(() -> network.moves.unlocked(thread, value(0)));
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
