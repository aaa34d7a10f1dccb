package org.obliq.runtime.interpreter;

import org.obliq.runtime.code.Term;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.ObliqArray;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Values;

/** Array literals and elements. */
final class ArrayNodes {
  static final String INDEXED = "what is indexed";
  static final String INDEX = "an array index";

  private ArrayNodes() {}

  static final class Literal extends Node {
    private final Node[] elements;

    Literal(Node[] elements) {
      this.elements = elements;
    }

    @Override
    Object run(Frame frame) {
      return new LocalArray(runAll(frame, elements, 0, elements.length));
    }
  }

  static final class Get extends Node.Fallible {
    private final Node array;
    private final Node index;

    Get(Term term, Node array, Node index) {
      super(term);
      this.array = array;
      this.index = index;
    }

    @Override
    Object run(Frame frame) {
      Object a = array.run(frame);
      Object i = index.run(frame);
      try {
        return Values.array(a, INDEXED).get(frame.thread, Values.integer(i, INDEX));
      } catch (Failure failure) {
        throw failure.at(position);
      }
    }
  }

  static final class Put extends Node.Fallible {
    private final Node array;
    private final Node index;
    private final Node value;

    Put(Term term, Node array, Node index, Node value) {
      super(term);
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
        Values.array(a, INDEXED).set(frame.thread, Values.integer(i, INDEX), v);
        return Ok.OK;
      } catch (Failure failure) {
        throw failure.at(position);
      }
    }
  }

  /** {@code array[start for size]}, from the values of those three. */
  static Object subarray(ObliqThread thread, Object[] operands) {
    ObliqArray array = Values.array(operands[0], INDEXED);
    return new LocalArray(array.read(thread, Values.integer(operands[1], INDEX), size(operands)));
  }

  /** {@code array[start for size] := source}, from the values of those four. */
  static Object updateSubarray(ObliqThread thread, Object[] operands) {
    Values.array(operands[0], INDEXED)
        .update(
            thread,
            Values.integer(operands[1], INDEX),
            size(operands),
            Values.array(operands[3], "what is assigned to a subarray"));
    return Ok.OK;
  }

  private static long size(Object[] operands) {
    return Values.integer(operands[2], "the size of a subarray");
  }
}
