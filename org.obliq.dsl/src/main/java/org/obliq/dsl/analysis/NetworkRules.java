package org.obliq.dsl.analysis;

import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.model.Arguments;
import org.obliq.dsl.model.CallSuffix;
import org.obliq.dsl.model.Expression;
import org.obliq.dsl.model.FieldSuffix;
import org.obliq.dsl.model.FunctionTerm;
import org.obliq.dsl.model.IndexSuffix;
import org.obliq.dsl.model.Literal;
import org.obliq.dsl.model.Parentheses;
import org.obliq.dsl.model.Postfix;
import org.obliq.dsl.model.Reference;
import org.obliq.dsl.model.Suffix;
import org.obliq.dsl.syntax.Edit;
import org.obliq.dsl.syntax.Location;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.types.Join;
import org.obliq.dsl.types.Type;
import org.obliq.dsl.types.TypePrinter;
import org.obliq.dsl.types.Types;
import org.obliq.runtime.code.Literals;

/** Links imports to exports, and follows which values live at another site. */
final class NetworkRules {
  private final Context context;
  private final Analysis analysis;

  /** Where the value of a term, or of a term up to a suffix, is known to live. */
  private final IdentityHashMap<EObject, String> homes = new IdentityHashMap<>();

  /** What a file gives to a name server: an object, or the argument of an engine. */
  record Export(Symbol name, boolean engine, Type type) {}

  NetworkRules(Context context) {
    this.context = context;
    this.analysis = context.analysis;
  }

  /** Refines the result of a built-in's call, if that uses a name server. */
  Type called(String builtin, Arguments arguments, List<Type> types, Type result) {
    boolean engine = builtin.endsWith("Engine");
    boolean imports = builtin.startsWith("net_import");
    if (imports && types.size() == 2) {
      return link(arguments, engine, result);
    } else if ((builtin.startsWith("net_export") || builtin.equals("net_claim"))
        && types.size() == 3) {
      Expression term = arguments.getTerms().get(0);
      String name = context.constants.text(term);
      if (name != null) {
        Location at = within(term);
        Symbol symbol = new Symbol(name, Symbol.Kind.NET_NAME, at, types.get(2));
        analysis.exports.add(new Export(symbol, engine, types.get(2)));
        occur(term, symbol, Occurrence.Role.DECLARATION);
      }
    }
    return result;
  }

  private Location within(Expression name) {
    int quote = name instanceof Literal ? 1 : 0;
    return new Location(analysis.file(), Nodes.start(name) + quote, Nodes.end(name) - quote);
  }

  private void occur(Expression term, Symbol symbol, Occurrence.Role role) {
    if (term instanceof Literal && !symbol.name().isEmpty()) {
      Location at = within(term);
      analysis.occurrences.add(new Occurrence(at.start(), at.end(), symbol, symbol.type, role));
    }
  }

  private Type link(Arguments arguments, boolean engine, Type unlinked) {
    Expression term = arguments.getTerms().get(0);
    String name = context.constants.text(term);
    if (!context.links) {
      return unlinked;
    }
    List<Path> files = name == null ? List.of() : context.ask(Inquiry.Kind.EXPORTERS, name);
    if (!context.<Boolean>ask(Inquiry.Kind.EXPORTED_HERE, Objects.requireNonNullElse(name, ""))) {
      homes.put(
          arguments.eContainer(),
          files.size() == 1
              ? String.valueOf(files.get(0).getFileName()).replaceFirst("\\.obl$", "")
              : name == null ? "another site" : "the site of " + Literals.text(name));
    }
    if (name == null) {
      return unlinked;
    }
    List<Export> exports =
        files.stream()
            .flatMap(
                file -> context.survey.consult(file, Survey.Reach.ALONE, analysis).exports.stream())
            .filter(export -> export.name.name().equals(name))
            .toList();
    if (exports.isEmpty()) {
      occur(term, new Symbol(name, Symbol.Kind.NET_NAME, null, Type.UNKNOWN), Occurrence.Role.READ);
      warnOfNearMiss(term, name, files);
      return unlinked;
    }
    occur(term, exports.get(0).name, Occurrence.Role.READ);
    List<Type> types = exports.stream().filter(e -> e.engine == engine).map(Export::type).toList();
    if (types.isEmpty()) {
      warnOfKind(arguments, name, engine, files.get(0));
      return Type.UNKNOWN;
    }
    analysis.hasLinks = true;
    Type type = Types.likelyIf(types.size() > 1, types.stream().reduce(Type.NEVER, Join::of));
    return engine ? Builtins.engine(type) : type;
  }

  private void warnOfNearMiss(Expression term, String name, List<Path> exporters) {
    Optional<String> near = context.ask(Inquiry.Kind.NEAR_MISS, name);
    if (exporters.isEmpty() && near.isPresent()) {
      String meant = Literals.text(near.get());
      Edit edit = new Edit(Nodes.start(term), Nodes.end(term), meant);
      analysis.warning(
          DiagnosticCode.UNKNOWN_EXPORT,
          term,
          "no file here exports " + Literals.text(name) + "; did you mean " + meant + "?",
          Diagnostic.Fix.of("Change to " + meant, edit));
    }
  }

  private void warnOfKind(Arguments arguments, String name, boolean engine, Path exporter) {
    Expression callee = ((Postfix) arguments.eContainer().eContainer()).getBase();
    String right = engine ? "net_import" : "net_importEngine";
    analysis.warning(
        DiagnosticCode.WRONG_IMPORT,
        callee,
        "%s exports %s as %s, which takes %s"
            .formatted(
                exporter.getFileName(),
                Literals.text(name),
                engine ? "an object" : "an engine",
                right),
        Diagnostic.Fix.of(
            "Change to '" + right + "'", new Edit(Nodes.start(callee), Nodes.end(callee), right)));
  }

  /** The site at which a term's value is known to live, or null. */
  @Nullable String homeOf(EObject term) {
    if (term instanceof Postfix postfix) {
      return homeOf(postfix.getSuffixes().get(postfix.getSuffixes().size() - 1));
    } else if (term instanceof Parentheses inner && inner.getBody().getTerms().size() == 1) {
      return homeOf(inner.getBody().getTerms().get(0));
    }
    Symbol symbol = term instanceof Reference name ? context.names.symbolOf(name) : null;
    return symbol == null ? homes.get(term) : symbol.home;
  }

  /** Notes a suffix that has been applied to what stands before it. */
  void applied(EObject before, Type target, Suffix suffix, Type result) {
    String home = homeOf(before);
    if (home == null) {
      return;
    } else if (suffix instanceof CallSuffix call) {
      Type.Procedure procedure = Types.procedureOf(Types.guess(target));
      if (procedure != null && procedure.calling() == Type.Calling.ENGINE) {
        analysis.crossings.engineCall(before, call, home, context.names);
      }
      return;
    }
    analysis.crossings.operation(suffix, Types.guess(Types.shape(target)), home);
    Type shape = Types.guess(Types.shape(result));
    boolean isSlice = suffix instanceof IndexSuffix index && index.getSize() != null;
    if ((shape instanceof Type.Array || shape instanceof Type.ObjectType) && !isSlice) {
      homes.put(suffix, home);
    }
    if (suffix instanceof FieldSuffix field) {
      Stream.concat(
              Stream.ofNullable(field.getValue()),
              Stream.ofNullable(field.getArguments()).flatMap(all -> all.getTerms().stream()))
          .forEach(sent -> send(sent, home));
    }
  }

  private void send(Expression term, String home) {
    Type type = context.terms.typeOfSent(term);
    Type.Procedure procedure = Types.procedureOf(type);
    Type.Anchor anchor = procedure == null ? null : procedure.anchor();
    String problem = null;
    if (NameRules.isSiteBound(type)) {
      problem = "a " + TypePrinter.print(type) + " cannot leave its site";
    } else if (anchor != null) {
      problem =
          "it captures '%s', and a %s cannot leave its site"
              .formatted(anchor.name(), anchor.typeName());
    }
    if (problem != null) {
      analysis.warning(
          DiagnosticCode.SITE_BOUND_ARGUMENT,
          term,
          "this cannot be sent to " + home + ": " + problem);
    }
    if (term instanceof FunctionTerm closure) {
      analysis.crossings.sent(closure, home);
    }
  }
}
