package org.obliq.dsl.analysis;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.model.ArrayComment;
import org.obliq.dsl.model.ArrowComment;
import org.obliq.dsl.model.FieldComment;
import org.obliq.dsl.model.Identifier;
import org.obliq.dsl.model.InfixComment;
import org.obliq.dsl.model.NamedComment;
import org.obliq.dsl.model.ObjectComment;
import org.obliq.dsl.model.OptionComment;
import org.obliq.dsl.model.QuantifiedComment;
import org.obliq.dsl.model.Quantifier;
import org.obliq.dsl.model.Raises;
import org.obliq.dsl.model.Reference;
import org.obliq.dsl.model.ResultComment;
import org.obliq.dsl.model.TypeComment;
import org.obliq.dsl.model.TypeDeclaration;
import org.obliq.dsl.model.ValueExport;
import org.obliq.dsl.syntax.LiteralValues;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.syntax.SyntaxTree;
import org.obliq.dsl.types.Contents;
import org.obliq.dsl.types.Subtyping;
import org.obliq.dsl.types.Type;
import org.obliq.dsl.types.TypeDefinition;
import org.obliq.dsl.types.TypePrinter;
import org.obliq.dsl.types.Types;

/** Reads type comments. */
final class TypeReader {
  private final Analysis analysis;
  private final Scope scope;
  private final Modules modules;
  private final boolean library;

  /** The declarations still to come, which a comment may name early. */
  private final Map<String, Deque<Symbol>> pending = new HashMap<>();

  private final Set<String> undefined = new HashSet<>();

  TypeReader(Analysis analysis, Modules modules, boolean library) {
    this.analysis = analysis;
    this.scope = analysis.scope;
    this.modules = modules;
    this.library = library;
  }

  /** Reads a built-in signature, where unbound names are opaque types and exceptions' labels. */
  static TypeReader forLibrary(SyntaxTree tree) {
    Analysis scratch = new Analysis(Path.of(""), tree, Survey.Reach.ALONE);
    return new TypeReader(scratch, new Modules(scratch.scope), true);
  }

  /** Announces a declaration. Each must later be passed to {@link #define}, in the same order. */
  void announce(TypeDeclaration declaration) {
    List<Type.TypeVariable> parameters =
        declaration.getParameters().stream()
            .map(p -> new Type.TypeVariable(p.getText(), false))
            .toList();
    Identifier name = declaration.getName();
    Type type = new TypeDefinition(name.getText(), parameters).applied();
    Symbol symbol = analysis.declare(name, Symbol.Kind.TYPE, type);
    symbol.topLevel = true;
    pending.computeIfAbsent(name.getText(), key -> new ArrayDeque<>()).add(symbol);
  }

  Symbol define(TypeDeclaration declaration) {
    Identifier name = declaration.getName();
    Symbol symbol = Objects.requireNonNull(pending.get(name.getText())).remove();
    TypeDefinition definition = ((Type.Named) symbol.type).definition();
    int mark = scope.mark();
    scope.bind(symbol.name(), symbol, Nodes.end(name));
    for (int i = 0; i < definition.parameters().size(); i++) {
      bindVariable(declaration.getParameters().get(i), definition.parameters().get(i));
    }
    definition.setBody(read(declaration.getType()));
    scope.unwind(mark, Nodes.end(declaration));
    if (isCircular(definition)) {
      analysis.error(
          DiagnosticCode.CIRCULAR_TYPE,
          name,
          "the type '" + name.getText() + "' is defined only as itself");
      definition.setBody(Type.UNKNOWN);
    }
    return symbol;
  }

  /** No earlier definition is circular, so a chain of names either ends or comes back here. */
  private static boolean isCircular(TypeDefinition definition) {
    Type type = definition.body();
    for (int i = 0; i < 100 && type instanceof Type.Named named; i++) {
      if (named.definition() == definition) {
        return true;
      }
      type = named.definition().body();
    }
    return false;
  }

  Type read(@Nullable TypeComment comment) {
    if (comment instanceof NamedComment c) {
      return named(c.getName(), c.getMember(), all(c.getArguments()));
    } else if (comment instanceof InfixComment c) {
      return named(c.getOperator(), null, all(List.of(c.getLeft(), c.getRight())));
    } else if (comment instanceof ArrayComment c) {
      long size =
          c.getSize() == null
              ? Type.Array.ANY_SIZE
              : LiteralValues.intValue(c.getSize()).orElse(Type.Array.ANY_SIZE);
      return new Type.Array(read(c.getElement()), size, library);
    } else if (comment instanceof ObjectComment c) {
      return new Type.ObjectType(
          members(c.getFields(), Symbol.Kind.FIELD), Type.Rest.HIDDEN, false);
    } else if (comment instanceof OptionComment c) {
      return new Type.OptionType(members(c.getFields(), Symbol.Kind.TAG), false);
    } else if (comment instanceof QuantifiedComment c) {
      return quantified(List.of(c.getQuantifier()), c, () -> read(c.getBody()));
    } else if (comment instanceof ArrowComment c) {
      List<Type> parameters = all(c.getParameters());
      if (c.getArrow() == null) {
        return parameters.size() == 1 ? parameters.get(0) : Type.UNKNOWN;
      }
      return new Type.Procedure(
          c.getArrow().equals("=>") ? Type.Calling.METHOD : Type.Calling.PROCEDURE,
          parameters.stream().map(type -> new Type.Parameter("", type)).toList(),
          read(c.getResult()),
          raises(c.getRaises()),
          null);
    }
    return Type.UNKNOWN;
  }

  private List<Type> all(List<TypeComment> comments) {
    return comments.stream().map(this::read).toList();
  }

  /** The type that an entry of an export list promises. */
  Type export(ValueExport export) {
    return quantified(
        export.getQuantifiers(),
        export,
        () -> {
          if (!export.isProcedure()) {
            return read(export.getType());
          }
          List<Type.Parameter> parameters =
              export.getParameters().stream()
                  .map(p -> new Type.Parameter(p.getName().getText(), read(p.getType())))
                  .toList();
          ResultComment result = export.getResult();
          return new Type.Procedure(
              Type.Calling.PROCEDURE,
              parameters,
              read(result == null ? null : result.getType()),
              raises(result == null ? null : result.getRaises()),
              null);
        });
  }

  /** Finds a type while the variables of some quantifiers are in scope, and quantifies it. */
  Type quantified(List<Quantifier> quantifiers, EObject extent, Supplier<Type> body) {
    if (quantifiers.isEmpty()) {
      return body.get();
    }
    Quantifier first = quantifiers.get(0);
    Type.Binder binder = Type.Binder.valueOf(first.getKeyword().toUpperCase(Locale.ROOT));
    Type.TypeVariable variable =
        new Type.TypeVariable(first.getName().getText(), binder == Type.Binder.SELF);
    int mark = scope.mark();
    bindVariable(first.getName(), variable);
    if (first.getBound() != null) {
      Type bound = read(first.getBound());
      variable.setBound(bound == variable ? Type.TOP : bound);
    }
    Type inner = quantified(quantifiers.subList(1, quantifiers.size()), extent, body);
    scope.unwind(mark, Nodes.end(extent));
    if (variable.isSelf()) {
      variable.setBound(inner);
    }
    return new Type.Quantified(binder, variable, inner);
  }

  void bindVariable(Identifier name, Type type) {
    scope.bind(
        name.getText(), analysis.declare(name, Symbol.Kind.TYPE_PARAMETER, type), Nodes.end(name));
  }

  private Map<String, Type.Member> members(List<FieldComment> fields, Symbol.Kind kind) {
    Map<String, Type.Member> members = new LinkedHashMap<>();
    for (FieldComment field : fields) {
      Type type = read(field.getType());
      Symbol symbol = analysis.declare(field.getName(), kind, type);
      if (library) {
        Builtins.noteMember(symbol.name());
      }
      Type.Member member = new Type.Member(type, library ? null : symbol.location(), false);
      if (members.put(symbol.name(), member) != null) {
        analysis.error(
            DiagnosticCode.DUPLICATE_FIELD,
            field.getName(),
            "this type already has '" + symbol.name() + "'");
      }
    }
    return members;
  }

  private Type named(Identifier first, @Nullable Identifier member, List<Type> arguments) {
    Identifier last = member == null ? first : member;
    String name = member == null ? first.getText() : first.getText() + "_" + member.getText();
    if (name.equals("ok")) {
      // Old programs write this both for Ok and for "no type given".
      return new Type.Likely(Type.OK);
    } else if (library && name.equals("Top")) {
      return Type.UNKNOWN;
    }
    Symbol symbol = scope.find(name, true);
    if (symbol == null) {
      Deque<Symbol> later = pending.get(name);
      symbol =
          library
              ? Builtins.opaqueType(name, arguments.size())
              : later == null ? null : later.peek();
    }
    if (symbol == null) {
      warnUndefined(name, first, last);
      return Type.UNKNOWN;
    }
    Symbol module = member == null ? null : modules.library(first.getText());
    if (module != null) {
      analysis.occur(first, module, Type.UNKNOWN, Occurrence.Role.READ);
    }
    analysis.occur(last, symbol, symbol.type, Occurrence.Role.READ);
    return apply(symbol, last, arguments);
  }

  private Type apply(Symbol symbol, Identifier at, List<Type> given) {
    Type type = symbol.type;
    int count = symbol.kind() == Symbol.Kind.TYPE ? Types.parts(type).size() : 0;
    List<Type> arguments = given;
    if (given.size() != count) {
      arguments = Collections.nCopies(count, Type.UNKNOWN);
      if (!given.isEmpty() || type instanceof Type.Named) {
        String message =
            "the type '"
                + symbol.name()
                + "' takes "
                + TypePrinter.count(count, "argument")
                + ", but is given "
                + given.size();
        analysis.report(!given.isEmpty(), DiagnosticCode.TYPE_ARGUMENTS, at, message);
      }
    }
    if (count == 0) {
      return type;
    }
    return type instanceof Type.Named named
        ? named.definition().apply(arguments)
        : new Type.Basic(symbol.name(), arguments);
  }

  private void warnUndefined(String name, Identifier first, Identifier last) {
    analysis.unresolved.add(name);
    if (!name.isEmpty() && !modules.isIncomplete() && undefined.add(name)) {
      Suggestion near =
          Suggestion.inScope(analysis, name, true, Nodes.start(first), Nodes.end(last));
      String message = "the type '" + name + "' is not declared, so it is not checked";
      analysis.warning(
          DiagnosticCode.UNDEFINED_TYPE, last, message + near.question(), near.fixes());
    }
  }

  /** A list counts only if the label of every exception in it is known. */
  Type.Raises raises(@Nullable Raises comment) {
    if (comment == null) {
      return Type.Raises.UNSTATED;
    }
    Set<String> labels = new LinkedHashSet<>();
    boolean known = true;
    for (Reference reference : comment.getExceptions()) {
      String label = library ? Nodes.spelling(reference) : label(reference);
      known &= label != null;
      labels.add(label == null ? "" : label);
    }
    return known ? new Type.Raises(labels, true) : Type.Raises.UNSTATED;
  }

  private @Nullable String label(Reference reference) {
    String name = Nodes.spelling(reference);
    Symbol symbol = scope.find(name, false);
    Symbol module =
        reference.getMember() == null ? null : modules.library(reference.getName().getText());
    if (module != null) {
      analysis.occur(reference.getName(), module, Type.UNKNOWN, Occurrence.Role.READ);
    }
    if (symbol != null) {
      analysis.occur(Nodes.lastName(reference), symbol, symbol.type, Occurrence.Role.READ);
      if (Subtyping.check(symbol.type, Type.EXCEPTION, Contents.FRESH) == null) {
        return symbol.type instanceof Type.Raisable raisable ? raisable.label() : null;
      }
    } else if (modules.isIncomplete()
        || EcoreUtil2.getContainerOfType(reference, TypeDeclaration.class) != null) {
      // A type is often declared before the exceptions that it mentions.
      return null;
    }
    if (symbol == null) {
      analysis.unresolved.add(name);
    }
    analysis.warning(
        DiagnosticCode.UNDEFINED_EXCEPTION,
        reference,
        "'" + name + "' does not name an exception here, so this list is not checked");
    return null;
  }
}
