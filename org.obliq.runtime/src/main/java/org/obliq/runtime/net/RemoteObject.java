package org.obliq.runtime.net;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.GraphReader;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.Shape;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Values;

/** An object at another site. */
final class RemoteObject extends ObliqObject implements Surrogate {
  private static final int HEAD = 3;

  private final Peer owner;
  private volatile @Nullable Shape shape;

  RemoteObject(Peer owner) {
    this.owner = owner;
  }

  @Override
  public Peer owner() {
    return owner;
  }

  @Override
  public String remoteSite() {
    return owner.address.name();
  }

  @Override
  public Object select(ObliqThread thread, String field) {
    return ask(thread, Operation.SELECT, field, this);
  }

  @Override
  public Object invoke(ObliqThread thread, String field, Object[] arguments) {
    arguments[0] = this;
    return ask(thread, Operation.INVOKE, field, arguments);
  }

  @Override
  public void update(ObliqThread thread, String field, Object value) {
    ask(thread, Operation.UPDATE, field, this, value);
  }

  @Override
  public void redirect(ObliqThread thread, ObliqObject target) {
    ask(thread, Operation.REDIRECT, "", this, target);
  }

  @Override
  public LocalObject cloneHere(ObliqThread thread) {
    Object[] described = askMany(thread, Operation.CLONE, this);
    Shape found = shapeIn(described);
    Object[] fields = Arrays.copyOfRange(described, HEAD + found.size(), described.length);
    return new LocalObject(
        found, Calls.checked(owner, fields, found.size(), GraphReader.Place.FIELD));
  }

  @Override
  public Shape shape(ObliqThread thread) {
    Shape known = shape;
    if (known == null) {
      known = shapeIn(askMany(thread, Operation.SHAPE, this));
      shape = known;
    }
    return known;
  }

  /** As values: the two attributes, the number of fields, their names, and then any contents. */
  static Object[] describe(Shape shape, Object[] fields) {
    List<Object> described =
        new ArrayList<>(List.of(shape.isProtected(), shape.isSerialized(), (long) shape.size()));
    shape.names().forEach(name -> described.add(Text.of(name)));
    described.addAll(Arrays.asList(fields));
    return described.toArray();
  }

  private Shape shapeIn(Object[] described) {
    if (described.length >= HEAD
        && described[0] instanceof Boolean isProtected
        && described[1] instanceof Boolean serialized
        && described[2] instanceof Long size
        && size >= 0
        && size <= described.length - HEAD) {
      List<String> names =
          Arrays.stream(described, HEAD, HEAD + size.intValue())
              .map(name -> Values.text(name, "a field's name").toString())
              .toList();
      return Shape.of(names, isProtected, serialized);
    }
    throw owner.failure(new MalformedException("it does not describe an object"));
  }
}
