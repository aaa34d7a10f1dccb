package org.obliq.runtime.interpreter;

import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.Profile;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalArray;

/** Array literals and elements. */
final class ArrayNodes {
  private ArrayNodes() {}

  static final class Literal extends Node {
    private final Node[] elements;

    Literal(Node[] elements) {
      this.elements = elements;
    }

    @Override
    Object run(Frame frame) {
      return LocalArray.packed(runAll(frame, elements, 0, elements.length));
    }
  }

  static final class Get extends Node.Fallible {
    private final Node array;
    private final Node index;
    private final Profile profile;

    Get(Term term, Profile profile, Node array, Node index) {
      super(term);
      this.profile = profile;
      this.array = array;
      this.index = index;
    }

    @Override
    Object run(Frame frame) {
      Object a = array.run(frame);
      Object i = index.run(frame);
      try {
        return profile.element(frame.thread, a, i);
      } catch (Failure failure) {
        throw failure.at(position);
      }
    }
  }

  static final class Put extends Node.Fallible {
    private final Node array;
    private final Node index;
    private final Node value;
    private final Profile profile;

    Put(Term term, Profile profile, Node array, Node index, Node value) {
      super(term);
      this.profile = profile;
      this.array = array;
      this.index = index;
      this.value = value;
    }

    @Override
    Object run(Frame frame) {
      Object a = array.run(frame);
      Object i = index.run(frame);
      Object v = value.run(frame);
      try {
        return profile.setElement(frame.thread, a, i, v);
      } catch (Failure failure) {
        throw failure.at(position);
      }
    }
  }
}
