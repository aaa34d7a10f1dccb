package org.obliq.runtime.interpreter;

import org.obliq.runtime.code.Term;
import org.obliq.runtime.compiler.TieredRoutine;
import org.obliq.runtime.operation.Constructs;
import org.obliq.runtime.operation.Profile;
import org.obliq.runtime.resolve.Variable;
import org.obliq.runtime.value.Closure;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalCell;
import org.obliq.runtime.value.Ok;

/** Constants, identifiers, assignments and definitions. */
final class VariableNodes {
  private VariableNodes() {}

  static final class Constant extends Node {
    private final Object value;

    Constant(Object value) {
      this.value = value;
    }

    @Override
    Object run(Frame frame) {
      return value;
    }
  }

  /** A slot as it is: a value, or the cell that a closure captures. */
  static final class Slot extends Node {
    private final int slot;

    Slot(int slot) {
      this.slot = slot;
    }

    @Override
    Object run(Frame frame) {
      return frame.slots[slot];
    }
  }

  /** A captured value as it is, cell or not. */
  static final class Capture extends Node {
    private final int index;

    Capture(int index) {
      this.index = index;
    }

    @Override
    Object run(Frame frame) {
      return frame.closure.captured[index];
    }
  }

  static final class ReadCell extends Node {
    private final int slot;
    private final Profile profile;

    ReadCell(int slot, Profile profile) {
      this.profile = profile;
      this.slot = slot;
    }

    @Override
    Object run(Frame frame) {
      return profile.read(frame.thread, frame.slots[slot]);
    }
  }

  static final class ReadCaptured extends Node.Fallible {
    private final int index;
    private final Profile profile;

    ReadCaptured(Term term, int index, Profile profile) {
      super(term);
      this.profile = profile;
      this.index = index;
    }

    @Override
    Object run(Frame frame) {
      try {
        return profile.read(frame.thread, frame.closure.captured[index]);
      } catch (Failure failure) {
        throw failure.at(position);
      }
    }
  }

  /** Binds or assigns a variable that needs no cell. */
  static final class WriteSlot extends Node {
    private final int slot;
    private final Node value;

    WriteSlot(int slot, Node value) {
      this.slot = slot;
      this.value = value;
    }

    @Override
    Object run(Frame frame) {
      frame.slots[slot] = value.run(frame);
      return Ok.OK;
    }
  }

  static final class NewCell extends Node {
    private final Node value;

    NewCell(Node value) {
      this.value = value;
    }

    @Override
    Object run(Frame frame) {
      return new LocalCell(value.run(frame));
    }
  }

  /** Assigns to what {@code target} yields, which is an error unless that is a cell. */
  static final class WriteCell extends Node.Fallible {
    private final String name;
    private final Node target;
    private final Node value;

    WriteCell(Term.Assign term, Node target, Node value) {
      super(term);
      this.name = term.target().name();
      this.target = target;
      this.value = value;
    }

    @Override
    Object run(Frame frame) {
      try {
        Object assigned = value.run(frame);
        Constructs.assign(frame.thread, target.run(frame), assigned, name);
        return Ok.OK;
      } catch (Failure failure) {
        throw failure.at(position);
      }
    }
  }

  static final class NewClosure extends Node {
    private final TieredRoutine routine;
    private final Node[] captures;

    NewClosure(TieredRoutine routine, Node[] captures) {
      this.routine = routine;
      this.captures = captures;
    }

    @Override
    Object run(Frame frame) {
      return routine.closeInPlace(runAll(frame, captures, 0, captures.length));
    }
  }

  /** Binds all the closures first, and only then lets them capture one another. */
  static final class DefineRecursive extends Node {
    private final Variable[] variables;
    private final NewClosure[] functions;

    DefineRecursive(Variable[] variables, NewClosure[] functions) {
      this.variables = variables;
      this.functions = functions;
    }

    @Override
    Object run(Frame frame) {
      Closure[] closures = new Closure[functions.length];
      for (int i = 0; i < closures.length; i++) {
        closures[i] = functions[i].routine.closeInPlace(new Object[functions[i].captures.length]);
        frame.slots[variables[i].slot()] =
            variables[i].isCell() ? new LocalCell(closures[i]) : closures[i];
      }
      for (int i = 0; i < closures.length; i++) {
        for (int j = 0; j < closures[i].captured.length; j++) {
          closures[i].captured[j] = functions[i].captures[j].run(frame);
        }
      }
      return Ok.OK;
    }
  }

  /** Ends a top-level definition by yielding what it bound. */
  static final class Export extends Node {
    private final Node definition;
    private final Node[] slots;

    Export(Node definition, Node[] slots) {
      this.definition = definition;
      this.slots = slots;
    }

    @Override
    Object run(Frame frame) {
      definition.run(frame);
      return runAll(frame, slots, 0, slots.length);
    }
  }
}
