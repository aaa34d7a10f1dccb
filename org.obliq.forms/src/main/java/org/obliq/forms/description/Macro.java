package org.obliq.forms.description;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** {@code (Macro name [BOA] (formals) body)}. A BOA macro takes its arguments by order. */
public record Macro(
    String name, boolean byOrder, List<String> formals, Map<String, Sx> defaults, Sx body) {

  public static Macro define(Sx definition) {
    List<Sx> items = definition.arguments();
    boolean byOrder = items.size() == 4 && items.get(1).word().equals("BOA");
    if (items.size() != 3 && !byOrder) {
      throw definition.failure("a macro is written (Macro name [BOA] (formals) body)");
    }
    List<String> formals = new ArrayList<>();
    Map<String, Sx> defaults = new HashMap<>();
    for (Sx formal : items.get(items.size() - 2).items()) {
      String name = formal.head().isEmpty() ? formal.name() : formal.head();
      if (formals.contains(name)) {
        throw formal.failure("the macro already has a formal named " + name);
      } else if (formal.isList()) {
        defaults.put(name, formal.argument());
      }
      formals.add(name);
    }
    return new Macro(items.get(0).name(), byOrder, formals, defaults, items.get(items.size() - 1));
  }

  public Sx expand(Sx call, Budget budget) {
    List<Sx> actuals = call.arguments();
    budget.spend(10L + formals.size(), call);
    if (actuals.size() > formals.size()) {
      throw call.failure("the macro " + name + " is given too many arguments");
    }
    Map<String, Sx> bound = new HashMap<>();
    for (int i = 0; i < actuals.size(); i++) {
      Sx actual = actuals.get(i);
      if (byOrder) {
        bound.put(formals.get(i), actual);
      } else if (!formals.contains(actual.head())) {
        throw actual.expected("(formal value), with one of " + formals);
      } else if (bound.put(actual.head(), actual.argument()) != null) {
        throw actual.failure(actual.head() + " is given twice");
      }
    }
    defaults.forEach(bound::putIfAbsent);
    for (String formal : formals) {
      if (!bound.containsKey(formal)) {
        throw call.failure("the macro " + name + " needs a value for " + formal);
      }
    }
    return new MacroEvaluator(bound, budget).evaluate(body);
  }
}
