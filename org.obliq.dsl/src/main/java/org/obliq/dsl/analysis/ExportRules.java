package org.obliq.dsl.analysis;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.obliq.dsl.model.Identifier;
import org.obliq.dsl.model.ModuleStatement;
import org.obliq.dsl.model.ValueExport;
import org.obliq.dsl.syntax.Location;
import org.obliq.dsl.types.Type;

/** Holds a module to its export list, and gives its clients the types that the list promises. */
final class ExportRules {
  private final Context context;
  private List<ValueExport> promised = List.of();
  private int mark;

  ExportRules(Context context) {
    this.context = context;
  }

  void begin(ModuleStatement module) {
    promised =
        module.getExports().stream()
            .filter(ValueExport.class::isInstance)
            .map(ValueExport.class::cast)
            .toList();
    mark = context.scope.mark();
  }

  /** At the end of the module, when all that the list mentions has been defined. */
  void finish() {
    if (promised.isEmpty()) {
      return;
    }
    Map<String, Symbol> defined = new HashMap<>();
    for (Scope.Entry entry : context.scope.since(mark)) {
      if (!entry.symbol.isType()) {
        defined.put(entry.name, entry.symbol);
      }
    }
    Set<Symbol> exported = new HashSet<>();
    for (ValueExport export : promised) {
      Identifier name = export.getName();
      Type type = context.types.export(export);
      Symbol symbol = defined.get(name.getText());
      if (symbol != null) {
        exported.add(symbol);
        keep(export, symbol, type);
      } else if (!context.modules.isIncomplete()) {
        Suggestion near = Suggestion.among(defined.keySet(), name);
        context.analysis.error(
            DiagnosticCode.MISSING_EXPORT,
            name,
            "the module does not define '" + name.getText() + "'" + near.question(),
            near.fixes());
      }
    }
    defined.values().stream()
        .filter(this::isOwn)
        .forEach(symbol -> symbol.unexported = !exported.contains(symbol));
    promised = List.of();
  }

  private void keep(ValueExport export, Symbol symbol, Type type) {
    context.analysis.occur(export.getName(), symbol, type, Occurrence.Role.READ);
    ExpectedType demand = ExpectedType.of(type, "the exported '" + symbol.name() + "'");
    if (context.verify(symbol.type, demand, export.getName())
        && type != Type.UNKNOWN
        && isOwn(symbol)) {
      symbol.type = NameRules.keepingFacts(type, symbol.type);
      symbol.commented = true;
    }
  }

  /** A symbol from a loaded file belongs to that file's analysis, which others share. */
  private boolean isOwn(Symbol symbol) {
    Location location = symbol.location();
    return location != null && location.file().equals(context.analysis.file());
  }
}
