package org.obliq.forms.description;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The small Lisp in which the bodies of macros are written. */
final class MacroEvaluator {
  private final Map<String, Sx> bound;
  private final Budget budget;

  MacroEvaluator(Map<String, Sx> bound, Budget budget) {
    this.bound = bound;
    this.budget = budget;
  }

  Sx evaluate(Sx term) {
    budget.spend(1, term);
    if (!term.word().isEmpty()) {
      return variable(term);
    } else if (!term.isList() || term.items().isEmpty()) {
      return term;
    }
    List<Sx> operands = term.arguments();
    return switch (term.head()) {
      case "Quote" -> term.argument();
      case "Backquote" -> fill(term.argument(), 1);
      case "IF" -> evaluate(exactly(3, term, operands).get(holds(operands.get(0)) ? 1 : 2));
      case "AND" -> result(operands.stream().allMatch(this::holds), term);
      case "OR" -> result(operands.stream().anyMatch(this::holds), term);
      default -> result(apply(term, operands.stream().map(this::evaluate).toList()), term);
    };
  }

  private boolean holds(Sx term) {
    return evaluate(term).truth();
  }

  private Sx variable(Sx term) {
    Sx value = bound.get(term.word());
    if (value != null) {
      return value;
    }
    return switch (term.word()) {
      case "NIL" -> new Sx(List.of(), term.place());
      case "TRUE", "FALSE" -> term;
      default -> throw term.failure("the macro has no formal named " + term.word());
    };
  }

  /** Copies a template. A comma belongs to the backquote that is as many levels out. */
  private Sx fill(Sx template, int level) {
    if (!template.isList()) {
      return template;
    } else if (template.head().equals("Comma") && level == 1) {
      return evaluate(template.argument());
    }
    int inner =
        switch (template.head()) {
          case "Backquote" -> level + 1;
          case "Comma", "CommaAt" -> level - 1;
          default -> level;
        };
    List<Sx> items = new ArrayList<>();
    for (Sx item : template.items()) {
      boolean splice = inner == 1 && item.head().equals("CommaAt");
      List<Sx> more = splice ? list(evaluate(item.argument())) : List.of(fill(item, inner));
      budget.spend(more.size(), item);
      items.addAll(more);
    }
    return new Sx(items, template.place());
  }

  private Object apply(Sx call, List<Sx> values) {
    values.forEach(value -> budget.spend(size(value), call));
    return switch (call.head()) {
      case "NOT" -> !only(call, values).truth();
      case "Equal" -> same(exactly(2, call, values).get(0), values.get(1), 0);
      case "=" -> chain(values, (a, b) -> same(a, b, 0));
      case "<" -> chain(values, (a, b) -> a.number() < b.number());
      case "<=" -> chain(values, (a, b) -> a.number() <= b.number());
      case ">" -> chain(values, (a, b) -> a.number() > b.number());
      case ">=" -> chain(values, (a, b) -> a.number() >= b.number());
      case "+", "-" -> sum(values, call.head().equals("-"));
      case "List" -> values;
      case "Cons" -> prepend(call, exactly(2, call, values));
      case "List*" -> prepend(call, values);
      case "Append" -> values.stream().flatMap(value -> list(value).stream()).toList();
      case "Length" -> (long) length(only(call, values));
      case "Nth", "NthTail" -> nth(call, list(exactly(2, call, values).get(0)), values.get(1));
      case "Cat" -> values.stream().map(Sx::text).collect(Collectors.joining());
      case "Empty" -> only(call, values).text().isEmpty();
      case "Sub" -> substring(exactly(3, call, values).get(0).text(), values.get(1), values.get(2));
      case "Intern" -> new Sx.Symbol(only(call, values).text());
      case "SymbolName" -> only(call, values).name();
      default ->
          throw call.failure(
              "a macro cannot compute " + call.brief() + "; is a backquote missing?");
    };
  }

  private static Sx result(Object value, Sx call) {
    if (value instanceof Boolean truth) {
      return Sx.symbol(truth ? "TRUE" : "FALSE", call.place());
    }
    return value instanceof Sx sx ? sx : new Sx(value, call.place());
  }

  private static List<Sx> exactly(int count, Sx call, List<Sx> values) {
    if (values.size() != count) {
      throw call.failure(
          call.head() + " is given " + values.size() + " values, but takes " + count);
    }
    return values;
  }

  private static Sx only(Sx call, List<Sx> values) {
    return exactly(1, call, values).get(0);
  }

  private static List<Sx> list(Sx value) {
    return value.word().equals("NIL") ? List.of() : value.items();
  }

  private static int size(Sx value) {
    return value.isList() || value.value() instanceof String
        ? length(value)
        : value.word().length();
  }

  private static int length(Sx value) {
    return value.value() instanceof String text ? text.length() : list(value).size();
  }

  private boolean same(Sx a, Sx b, int depth) {
    budget.spend(depth > Sx.MAX_DEPTH ? Integer.MAX_VALUE : 1, a);
    if (!a.isList() && !b.isList()) {
      return a.value().equals(b.value());
    } else if (!a.isList() || !b.isList()) {
      return (a.isList() ? b : a).word().equals("NIL") && list(a).isEmpty() && list(b).isEmpty();
    }
    return length(a) == length(b)
        && IntStream.range(0, length(a))
            .allMatch(i -> same(a.items().get(i), b.items().get(i), depth + 1));
  }

  private static boolean chain(List<Sx> values, BiPredicate<Sx, Sx> test) {
    return IntStream.range(1, values.size())
        .allMatch(i -> test.test(values.get(i - 1), values.get(i)));
  }

  private static Object sum(List<Sx> values, boolean subtract) {
    double total = 0;
    for (int i = 0; i < values.size(); i++) {
      total += values.get(i).number() * (subtract && (i > 0 || values.size() == 1) ? -1 : 1);
    }
    if (values.stream().allMatch(value -> value.value() instanceof Long)) {
      return (long) total;
    }
    return total;
  }

  private static List<Sx> prepend(Sx call, List<Sx> values) {
    if (values.isEmpty()) {
      throw call.failure("List* needs a list to end with");
    }
    List<Sx> items = new ArrayList<>(values.subList(0, values.size() - 1));
    items.addAll(list(values.get(values.size() - 1)));
    return items;
  }

  private static Object nth(Sx call, List<Sx> items, Sx index) {
    boolean tail = call.head().equals("NthTail");
    long n = index.integer();
    if (n < 0 || n > items.size() - (tail ? 0 : 1)) {
      throw call.failure("the list has no item " + n);
    }
    return tail ? List.copyOf(items.subList((int) n, items.size())) : items.get((int) n);
  }

  private static String substring(String text, Sx start, Sx count) {
    String rest = text.substring(upTo(text.length(), start));
    return rest.substring(0, upTo(rest.length(), count));
  }

  private static int upTo(int most, Sx count) {
    if (count.integer() < 0) {
      throw count.expected("an integer that is not negative");
    }
    return (int) Math.min(most, count.integer());
  }
}
