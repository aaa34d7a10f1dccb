package org.obliq.debug.agent;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.Role;
import org.obliq.runtime.resolve.Variable;
import org.obliq.runtime.thread.Condition;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Alias;
import org.obliq.runtime.value.Cell;
import org.obliq.runtime.value.Closure;
import org.obliq.runtime.value.GrowableList;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Method;
import org.obliq.runtime.value.ObliqArray;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.Option;
import org.obliq.runtime.value.Resource;
import org.obliq.runtime.value.Table;
import org.obliq.runtime.value.Text;

/**
 * A named part of a frame or of a value.
 *
 * @param bound a value, or the cell of a variable
 * @param object the object that it is a field of
 * @param writer how it is changed, if it can be and is no cell
 */
record Slot(
    String name,
    Role role,
    Object bound,
    @Nullable LocalObject object,
    @Nullable Consumer<Object> writer) {
  /** Stands for a value that cannot be seen. */
  record Unseen(String why) {}

  private static final Pattern INDEX = Pattern.compile("\\[([0-9]{1,9})]");

  static Slot fixed(String name, Role role, Object value) {
    return new Slot(name, role, value, null, null);
  }

  static Slot identifier(String name, Object bound) {
    return fixed(name, bound instanceof Cell ? Role.VARIABLE : Role.CONSTANT, bound);
  }

  static List<Slot> locals(Activation activation) {
    List<Slot> slots = new ArrayList<>();
    Object returned = activation.returned;
    if (returned != null) {
      slots.add(fixed("(returned)", Role.RESULT, returned));
    }
    Object[] values = activation.frame.slots;
    for (Variable local : Scopes.locals(activation)) {
      Object bound = values[local.slot()];
      if (local.slot() == 0 && activation.code().function().method()) {
        slots.add(fixed(local.name(), Role.SELF, bound));
      } else if (bound instanceof Cell || activation.compiled) {
        slots.add(identifier(local.name(), bound));
      } else {
        slots.add(
            new Slot(
                local.name(), Role.CONSTANT, bound, null, value -> values[local.slot()] = value));
      }
    }
    return slots;
  }

  /** How many entries a value has if they come in pages, and otherwise -1. */
  static int size(ObliqThread thread, Object value) {
    if (value instanceof Text text && text.length() > Previews.LONGEST_TEXT) {
      return (text.length() - 1) / Previews.LONGEST_TEXT + 1;
    }
    if (value instanceof ObliqArray array) {
      return array.size();
    }
    return isCollection(value)
        ? Resource.partsOf(thread, value).length / (isList(value) ? 1 : 2)
        : -1;
  }

  /** A page of the entries of a table or a list, or of the pieces of a long text. */
  static List<Slot> entries(ObliqThread thread, Object value, int start, int count) {
    if (value instanceof Text text) {
      return IntStream.range(start, size(thread, text))
          .limit(count)
          .mapToObj(
              i -> {
                int from = i * Previews.LONGEST_TEXT;
                int length = Math.min(Previews.LONGEST_TEXT, text.length() - from);
                return fixed(
                    "[" + from + " for " + length + "]", Role.RESULT, text.sub(from, length));
              })
          .toList();
    }
    Object[] parts = Resource.partsOf(thread, value);
    if (isList(value)) {
      return IntStream.range(start, parts.length)
          .limit(count)
          .mapToObj(i -> fixed("[" + i + "]", Role.RESULT, parts[i]))
          .toList();
    }
    return IntStream.range(start, parts.length / 2)
        .limit(count)
        .mapToObj(i -> fixed(Previews.of(thread, parts[2 * i]), Role.RESULT, parts[2 * i + 1]))
        .toList();
  }

  static boolean hasParts(ObliqThread thread, Object value) {
    return value instanceof ObliqObject
        || (value instanceof Text text && text.length() > Previews.LONGEST_TEXT)
        || ((value instanceof Condition || value instanceof Mutex)
            && !WaitDescriptions.waiters(thread, value).isEmpty())
        || value instanceof Option
        || value instanceof Alias
        || isCollection(value)
        || (value instanceof ObliqArray array && array.size() > 0)
        || (value instanceof Closure closure && closure.captured.length > 0);
  }

  static boolean isCollection(Object value) {
    return isList(value) || Resource.is(value, Table.KIND);
  }

  private static boolean isList(Object value) {
    return Resource.is(value, GrowableList.KIND);
  }

  /** All the parts of a value that has no {@link #size}. */
  static List<Slot> parts(ObliqThread thread, Object value) {
    List<Slot> slots = new ArrayList<>();
    if (value instanceof LocalObject object && object.remoteSite() == null) {
      for (String name : object.shape().names()) {
        int index = object.shape().indexOf(name);
        Object content = object.field(index);
        Role role =
            content instanceof Method
                ? Role.METHOD
                : content instanceof Alias ? Role.ALIAS : Role.FIELD;
        slots.add(
            new Slot(
                name,
                role,
                content,
                object,
                assigned -> object.overwrite(thread, index, assigned)));
      }
    } else if (value instanceof ObliqObject remote) {
      Unseen unseen = new Unseen("the site " + remote.remoteSite() + " is not being debugged");
      for (String name : remote.shape(thread).names()) {
        slots.add(
            new Slot(
                name, Role.FIELD, unseen, null, assigned -> remote.update(thread, name, assigned)));
      }
    } else if (value instanceof Closure closure) {
      List<String> names = closure.routine.code().captured();
      for (int i = 0; i < names.size(); i++) {
        if (!names.get(i).startsWith("(")) {
          slots.add(identifier(names.get(i), closure.captured[i]));
        }
      }
    } else if (value instanceof Condition || value instanceof Mutex) {
      for (String waiter : WaitDescriptions.waiters(thread, value)) {
        slots.add(fixed("(waiter " + (slots.size() + 1) + ")", Role.RESULT, new Unseen(waiter)));
      }
    } else if (value instanceof Option option) {
      slots.add(fixed(option.tag(), Role.RESULT, option.value()));
    } else if (value instanceof Alias alias) {
      slots.add(fixed("(object)", Role.RESULT, alias.object()));
    }
    return slots;
  }

  /** The elements that lie in a range. */
  static List<Slot> elements(ObliqThread thread, ObliqArray array, int start, int count) {
    int first = Math.min(start, array.size());
    Object[] values = array.read(thread, first, Math.min(count, array.size() - first));
    return IntStream.range(first, first + values.length)
        .mapToObj(
            i ->
                new Slot(
                    "[" + i + "]",
                    Role.ELEMENT,
                    values[i - first],
                    null,
                    assigned -> array.set(thread, i, assigned)))
        .toList();
  }

  /** The element with a name such as {@code [3]}, or none. */
  static List<Slot> element(ObliqThread thread, ObliqArray array, String name) {
    Matcher index = INDEX.matcher(name);
    return index.matches()
        ? elements(thread, array, Integer.parseInt(index.group(1)), 1)
        : List.of();
  }
}
