package org.obliq.runtime.net;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.GraphReader;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.Shape;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Values;

/** An object at another site, or one that was there and has a successor elsewhere. */
final class RemoteObject extends ObliqObject implements Surrogate {
  /** How many values of a description come before the field names. */
  static final int HEAD = 3;

  /** After this much silence, a stable object's site is pinged before a call is risked on it. */
  private static final long DOUBT_NANOS = TimeUnit.MILLISECONDS.toNanos(5);

  /** Keeps a peer from tying successors into a ring. */
  private static final Object SUCCESSION = new Object();

  private final Peer owner;
  private final Identity key;
  private final boolean durable;
  private volatile @Nullable Identity selfKey;
  private volatile @Nullable Shape shape;
  private volatile @Nullable ObliqObject successor;

  RemoteObject(Peer owner, Identity key, boolean durable) {
    this.owner = owner;
    this.key = key;
    this.durable = durable;
  }

  @Override
  public Peer owner() {
    return owner;
  }

  @Override
  public Identity key() {
    return key;
  }

  boolean isDurable() {
    return durable;
  }

  /**
   * Records that the object went to its owner from this site, which therefore knows its self key.
   */
  void knowSelfKey(Identity known) {
    selfKey = known;
  }

  boolean hasSelfKey(Identity token) {
    return token.equals(selfKey);
  }

  @Override
  public @Nullable String remoteSite() {
    return successor == null ? owner.address.name() : current().remoteSite();
  }

  /** Shortens the chain as it follows it, so that the surrogates on the way can be collected. */
  @Override
  public ObliqObject current() {
    ObliqObject next = successor;
    if (next == null) {
      return this;
    }
    ObliqObject last = next;
    while (last instanceof RemoteObject remote && remote.successor != null) {
      last = requireNonNull(remote.successor);
    }
    last = last.current();
    if (last != next) {
      successor = last;
    }
    return last;
  }

  void supersede(ObliqObject newer) {
    synchronized (SUCCESSION) {
      if (successor == null && newer.current() != this) {
        successor = newer;
      }
    }
  }

  /**
   * A call that may have run is never repeated, so a restarted site must be noticed before the call
   * is sent.
   */
  @Override
  public ObliqObject whereabouts(ObliqThread thread) {
    ObliqObject now = current();
    if (now != this) {
      return now.whereabouts(thread);
    } else if (durable && (owner.isGone() || owner.silenceNanos() > DOUBT_NANOS)) {
      try {
        owner.ask(Message.PING.start().count(0).count(0));
      } catch (IOException e) {
        ObliqObject recovered = owner.network.registry.findDurable(this);
        if (recovered == null) {
          throw owner.failure(e);
        }
        supersede(recovered);
      }
    }
    return current();
  }

  @Override
  public Object select(ObliqThread thread, String field) {
    ObliqObject now = whereabouts(thread);
    return now != this ? now.select(thread, field) : ask(thread, Operation.SELECT, field, this);
  }

  @Override
  public Object invoke(ObliqThread thread, String field, Object[] arguments) {
    ObliqObject now = whereabouts(thread);
    arguments[0] = now;
    return now != this
        ? now.invoke(thread, field, arguments)
        : ask(thread, Operation.INVOKE, field, arguments);
  }

  @Override
  public void update(ObliqThread thread, String field, Object value) {
    ObliqObject now = whereabouts(thread);
    if (now != this) {
      now.update(thread, field, value);
    } else {
      ask(thread, Operation.UPDATE, field, this, value);
    }
  }

  @Override
  public void redirect(ObliqThread thread, ObliqObject target) {
    ObliqObject now = whereabouts(thread);
    if (now != this) {
      now.redirect(thread, target);
    } else {
      ask(thread, Operation.REDIRECT, "", this, target);
    }
  }

  @Override
  public LocalObject cloneHere(ObliqThread thread) {
    ObliqObject now = whereabouts(thread);
    return now != this ? now.cloneHere(thread) : fetch(thread, Operation.CLONE);
  }

  @Override
  public Shape shape(ObliqThread thread) {
    Shape known = shape;
    if (known == null) {
      ObliqObject now = whereabouts(thread);
      known = now != this ? now.shape(thread) : fetch(thread, Operation.SHAPE).shape;
      shape = known;
    }
    return known;
  }

  private LocalObject fetch(ObliqThread thread, Operation operation) {
    try {
      return described(askMany(thread, operation, this), 0, operation == Operation.CLONE);
    } catch (MalformedException e) {
      throw owner.failure(e);
    }
  }

  /** As values: the two attributes, the number of fields, their names, and then any contents. */
  static Object[] describe(Shape shape, Object[] fields) {
    List<Object> described =
        new ArrayList<>(List.of(shape.isProtected(), shape.isSerialized(), (long) shape.size()));
    shape.names().forEach(name -> described.add(Text.of(name)));
    described.addAll(Arrays.asList(fields));
    return described.toArray();
  }

  /** The object described from an index on. Without contents, only its shape is of use. */
  static LocalObject described(Object[] values, int from, boolean withContents) {
    int names = from + HEAD;
    if (values.length >= names
        && values[from] instanceof Boolean isProtected
        && values[from + 1] instanceof Boolean serialized
        && values[from + 2] instanceof Long size
        && size >= 0
        && size <= (values.length - names) / (withContents ? 2 : 1)) {
      int contents = names + size.intValue();
      Shape shape =
          Shape.of(
              Arrays.stream(values, names, contents)
                  .map(name -> Values.text(name, "a field's name").toString())
                  .toList(),
              isProtected,
              serialized);
      return new LocalObject(
          shape,
          Arrays.stream(values, contents, contents + (withContents ? size.intValue() : 0))
              .map(GraphReader.Place.FIELD::check)
              .toArray());
    }
    throw new MalformedException("it does not describe an object");
  }
}
