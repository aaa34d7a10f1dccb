package org.obliq.dsl.analysis;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.model.Binding;
import org.obliq.dsl.model.Block;
import org.obliq.dsl.model.DefinitionTerm;
import org.obliq.dsl.model.Expression;
import org.obliq.dsl.model.FunctionTerm;
import org.obliq.dsl.model.Identifier;
import org.obliq.dsl.model.Reference;
import org.obliq.dsl.model.TypeComment;
import org.obliq.dsl.model.Variable;
import org.obliq.dsl.syntax.Edit;
import org.obliq.dsl.syntax.Location;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.types.Type;
import org.obliq.dsl.types.Types;
import org.obliq.runtime.code.Operators;

/** Lexical scoping: definitions, the names that refer to them, and assignment. */
final class NameRules {
  private static final Set<String> SITE_BOUND =
      Set.of(
          "Mutex",
          "Condition",
          "Thread",
          "Process",
          "Processor",
          "Form",
          "Jvm",
          "Java",
          "Graph",
          "Vertex",
          "VertexHiLi",
          "Edge",
          "Polygon",
          "Font",
          "Spectrum",
          "Rects",
          "VBT");

  private final Context context;
  private final Analysis analysis;
  private final UndefinedNames undefined;
  private final IdentityHashMap<Reference, Symbol> resolved = new IdentityHashMap<>();

  NameRules(Context context) {
    this.context = context;
    this.analysis = context.analysis;
    this.undefined = new UndefinedNames(context);
  }

  static boolean isSiteBound(Type type) {
    return type instanceof Type.Basic basic && SITE_BOUND.contains(basic.name());
  }

  /** What a name that has been checked stands for, unless it is assigned there. */
  @Nullable Symbol symbolOf(Reference reference) {
    return resolved.get(reference);
  }

  /** Makes a symbol, which the caller brings into scope. */
  Symbol declare(Variable variable, Symbol.Kind kind, Type type) {
    Identifier name = variable.getName();
    if (Operators.qualifiedName(name.getText()) != null) {
      analysis.error(
          DiagnosticCode.REBOUND_OPERATOR,
          name,
          "'" + name.getText() + "' is a built-in operator and cannot be rebound");
    }
    Symbol symbol = analysis.declare(name, kind, type);
    symbol.depth = context.routine.depth;
    symbol.commented = variable.getType() != null;
    return symbol;
  }

  /** Checks a body in which a loop's or an arm's variable has the given value. */
  Type within(Variable variable, Type value, Block body, ExpectedType demand) {
    Type type = value;
    if (variable.getType() != null) {
      type = context.types.read(variable.getType());
      context.verify(
          value, ExpectedType.of(type, "'" + variable.getName().getText() + "'"), variable);
    }
    int mark = context.scope.mark();
    context.scope.bind(
        variable.getName().getText(),
        declare(variable, Symbol.Kind.CONSTANT, type),
        Nodes.start(body));
    Type result = context.terms.block(body, demand);
    context.scope.unwind(mark, Nodes.end(body) + 1);
    return result;
  }

  /** Checks a definition, and gives the symbols that the caller is to bring into scope. */
  List<Symbol> define(DefinitionTerm definition) {
    List<Symbol> symbols = new ArrayList<>();
    if (!definition.isRecursive()) {
      for (Binding binding : definition.getBindings()) {
        Type comment = context.types.read(binding.getVariable().getType());
        Symbol symbol = declare(definition, binding, value(binding, comment));
        if (!definition.isMutable() || !context.updates.assigns(symbol.name())) {
          symbol.home = context.network.homeOf(binding.getValue());
        }
        if (!definition.isMutable()) {
          symbol.text = context.constants.text(binding.getValue());
          symbol.parts = context.constants.partsOf(binding.getValue());
        }
        symbols.add(symbol);
      }
      return symbols;
    }
    int mark = context.scope.mark();
    for (Binding binding : definition.getBindings()) {
      TypeComment comment = binding.getVariable().getType();
      Type heading =
          comment != null
              ? context.types.read(comment)
              : context.functions.heading(binding.getValue());
      Symbol symbol = declare(definition, binding, heading);
      symbols.add(symbol);
      context.scope.bind(symbol.name(), symbol, Nodes.start(definition));
      if (!(TermChecker.unquantified(binding.getValue()) instanceof FunctionTerm)) {
        analysis.error(
            DiagnosticCode.RECURSIVE_VALUE,
            binding.getValue(),
            "a recursive definition can bind only procedures");
      }
    }
    for (int i = 0; i < symbols.size(); i++) {
      Symbol symbol = symbols.get(i);
      Type type =
          value(definition.getBindings().get(i), symbol.commented ? symbol.type : Type.UNKNOWN);
      symbol.type = settled(symbol.kind(), symbol.name(), symbol.commented, type);
    }
    context.scope.unwind(mark, Nodes.end(definition));
    return symbols;
  }

  private Type value(Binding binding, Type comment) {
    ExpectedType demand =
        ExpectedType.of(
            comment, () -> "the value of '" + binding.getVariable().getName().getText() + "'");
    Type type = context.terms.check(binding.getValue(), demand);
    if (binding.getVariable().getType() == null) {
      return context.bounded(type);
    }
    return keepingFacts(comment, type);
  }

  /** A comment's type, with what no comment can say of the value: its label or its captures. */
  static Type keepingFacts(Type comment, Type value) {
    if (value instanceof Type.Raisable && Type.EXCEPTION.equals(comment)) {
      return value;
    }
    Type.Procedure actual = Types.procedureOf(value);
    return comment instanceof Type.Procedure p
            && actual != null
            && p.isMethod() == actual.isMethod()
        ? new Type.Procedure(
            actual.calling(), p.parameters(), p.result(), p.raises(), actual.anchor())
        : comment;
  }

  private Symbol declare(DefinitionTerm definition, Binding binding, Type type) {
    Variable variable = binding.getVariable();
    Symbol.Kind kind = definition.isMutable() ? Symbol.Kind.VARIABLE : Symbol.Kind.CONSTANT;
    Symbol symbol =
        declare(
            variable,
            kind,
            settled(kind, variable.getName().getText(), variable.getType() != null, type));
    symbol.binding = binding;
    return symbol;
  }

  private Type settled(Symbol.Kind kind, String name, boolean commented, Type type) {
    boolean varies = kind == Symbol.Kind.VARIABLE && !commented;
    return Types.likelyIf(varies && context.updates.changesVariable(name, type), type);
  }

  /** A name, or an assignment to one. */
  Type reference(Reference reference) {
    Symbol symbol = resolve(reference.getName(), reference.getMember(), reference);
    Expression value = reference.getValue();
    if (value == null) {
      if (symbol == null) {
        return Type.UNKNOWN;
      }
      Type type = use(symbol, Nodes.lastName(reference), Occurrence.Role.READ);
      if (isDoubtful(Nodes.spelling(reference), symbol)) {
        return Types.likely(type);
      }
      resolved.put(reference, symbol);
      return type;
    }
    ExpectedType demand = ExpectedType.NONE;
    if (symbol != null) {
      use(symbol, Nodes.lastName(reference), Occurrence.Role.WRITE);
      if (symbol.kind() != Symbol.Kind.VARIABLE && !isDoubtful(Nodes.spelling(reference), symbol)) {
        String message =
            "'" + Nodes.spelling(reference) + "' is a constant, and only a 'var' can be assigned";
        context.failure(DiagnosticCode.CONSTANT_ASSIGNED, reference, message, makeVariable(symbol));
      } else if (symbol.commented) {
        demand = ExpectedType.of(symbol.type, () -> "the value of '" + symbol.name() + "'");
      }
    }
    context.terms.check(value, demand);
    return Type.OK;
  }

  /** Whether the symbol is a sibling's, or one of several that loaders have under its name. */
  private boolean isDoubtful(String name, Symbol symbol) {
    if (context.surroundings.isAmbiguous(name, symbol)) {
      analysis.unresolved.add(name);
      return true;
    }
    return !context.surroundings.definers(name).isEmpty()
        && context.scope.find(name, false) == null;
  }

  private Diagnostic.Fix[] makeVariable(Symbol symbol) {
    Location location = symbol.location();
    if (symbol.binding == null || location == null || !location.file().equals(analysis.file())) {
      return new Diagnostic.Fix[0];
    }
    int let = Nodes.start(symbol.binding.eContainer());
    return new Diagnostic.Fix[] {
      Diagnostic.Fix.of("Change 'let' to 'var'", new Edit(let, let + 3, "var"))
    };
  }

  /** The procedure that an infix operator names. */
  Type operator(Identifier name) {
    Symbol symbol = resolve(name, null, name);
    return symbol == null ? Type.UNKNOWN : use(symbol, name, Occurrence.Role.READ);
  }

  private @Nullable Symbol resolve(Identifier first, @Nullable Identifier member, EObject at) {
    String name = member == null ? first.getText() : first.getText() + "_" + member.getText();
    Symbol library = member == null ? null : context.modules.library(first.getText());
    if (library != null) {
      analysis.occur(first, library, Type.UNKNOWN, Occurrence.Role.READ);
    }
    Symbol symbol = context.scope.find(name, false);
    if (symbol != null && symbol.unexported && member != null) {
      analysis.warning(
          DiagnosticCode.NOT_EXPORTED,
          at,
          "'" + member.getText() + "' is not in its module's export list");
    } else if (symbol == null && !name.isEmpty()) {
      if (!context.modules.isIncomplete()) {
        return undefined.report(
            name, at, Nodes.end(member == null ? first : member), library != null);
      }
      analysis.unresolved.add(name);
    }
    return symbol;
  }

  private Type use(Symbol symbol, Identifier at, Occurrence.Role role) {
    analysis.occur(at, symbol, symbol.type, role);
    Location location = symbol.location();
    boolean foreign = location == null || !location.file().equals(analysis.file());
    boolean captured = symbol.depth < context.routine.depth;
    if (symbol.kind() == Symbol.Kind.VARIABLE) {
      symbol.captured |= captured && !foreign;
      // A top-level variable that its own file never assigns is there for other files to assign.
      boolean setElsewhere =
          foreign || (symbol.topLevel && captured && !context.updates.assigns(symbol.name()));
      return Types.likelyIf(setElsewhere && !symbol.commented, symbol.type);
    } else if (captured) {
      anchor(symbol);
    }
    return symbol.type;
  }

  /** Ties the closures between here and a constant's definition to this site, if its value is. */
  private void anchor(Symbol symbol) {
    Type type = symbol.type instanceof Type.Named ? Types.shape(symbol.type) : symbol.type;
    Type.Procedure procedure = Types.procedureOf(type);
    Type.Anchor anchor = procedure == null ? null : procedure.anchor();
    if (type instanceof Type.Basic basic && isSiteBound(basic)) {
      anchor = new Type.Anchor(symbol.name(), basic.name());
    }
    Context.Routine routine = context.routine;
    for (;
        anchor != null && routine != null && routine.depth > symbol.depth;
        routine = routine.outer) {
      routine.anchor = routine.anchor == null ? anchor : routine.anchor;
    }
  }
}
