package org.obliq.dsl.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.model.Arguments;
import org.obliq.dsl.model.Identifier;
import org.obliq.dsl.model.Reference;
import org.obliq.dsl.syntax.Location;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.syntax.Scanner;
import org.obliq.dsl.syntax.SyntaxTree;
import org.obliq.dsl.types.Type;
import org.obliq.dsl.types.Types;

/** All that checking one text found out. It does not change once {@link Analyzer} returns it. */
public final class Analysis {
  private final Path file;
  private final SyntaxTree tree;
  final Scope scope = new Scope();
  final List<Diagnostic> diagnostics = new ArrayList<>();
  final List<Occurrence> occurrences = new ArrayList<>();

  /** What running the file does to the top level. */
  final List<Effect> effects = new ArrayList<>();

  /** The texts that were consulted, with null for each file that was looked for in vain. */
  final Map<Path, @Nullable String> inputs = new HashMap<>();

  /** Whether a cycle of loads was cut short, so that another entry point might see more. */
  boolean partial;

  final IdentityHashMap<EObject, Type> owners = new IdentityHashMap<>();
  final IdentityHashMap<Arguments, Type> callees = new IdentityHashMap<>();

  Analysis(Path file, SyntaxTree tree) {
    this.file = file;
    this.tree = tree;
  }

  void report(
      boolean error, DiagnosticCode code, EObject at, String message, Diagnostic.Fix... fixes) {
    Diagnostic.Severity severity = error ? Diagnostic.Severity.ERROR : Diagnostic.Severity.WARNING;
    int start = Nodes.start(at);
    int end = at instanceof Reference r ? Nodes.end(Nodes.lastName(r)) : Nodes.end(at);
    // A long term is marked on its first line only.
    for (int i = start; i < end; i++) {
      end = Scanner.isLineEnd(tree.text().charAt(i)) ? i : end;
    }
    diagnostics.add(new Diagnostic(severity, code, start, end, message, List.of(fixes)));
  }

  void error(DiagnosticCode code, EObject at, String message, Diagnostic.Fix... fixes) {
    report(true, code, at, message, fixes);
  }

  void warning(DiagnosticCode code, EObject at, String message, Diagnostic.Fix... fixes) {
    report(false, code, at, message, fixes);
  }

  void occur(Identifier name, Symbol symbol, Type type, Occurrence.Role role) {
    if (!name.getText().isEmpty()) {
      occurrences.add(new Occurrence(Nodes.start(name), Nodes.end(name), symbol, type, role));
    }
  }

  /** Makes the symbol that a name declares. */
  Symbol declare(Identifier name, Symbol.Kind kind, Type type) {
    Symbol symbol = new Symbol(name.getText(), kind, Location.of(file, name), type);
    occur(name, symbol, type, Occurrence.Role.DECLARATION);
    return symbol;
  }

  /** Notes a field name or tag that is sought among the members of a type. */
  void occurAsMember(Identifier name, Symbol.Kind kind, Type owner, Occurrence.Role role) {
    Type.Member member = Types.members(Types.guess(owner)).get(name.getText());
    Type type = member == null ? Type.UNKNOWN : member.type();
    occur(
        name,
        new Symbol(name.getText(), kind, member == null ? null : member.location(), type),
        type,
        role);
    owners.put(name, owner);
  }

  public Path file() {
    return file;
  }

  public SyntaxTree tree() {
    return tree;
  }

  public Scope scope() {
    return scope;
  }

  /** In the order of the text. */
  public List<Diagnostic> diagnostics() {
    return Collections.unmodifiableList(diagnostics);
  }

  /** In the order of the text. */
  public List<Occurrence> occurrences() {
    return Collections.unmodifiableList(occurrences);
  }

  /** The other files that were read or looked for, directly or not. */
  public Set<Path> dependencies() {
    return Collections.unmodifiableSet(inputs.keySet());
  }

  /** The object or option type among whose members a field name or tag was sought. */
  public Type ownerOf(Identifier member) {
    return owners.getOrDefault(member, Type.UNKNOWN);
  }

  /** The type of what these arguments are passed to. */
  public Type calleeOf(Arguments arguments) {
    return callees.getOrDefault(arguments, Type.UNKNOWN);
  }

  /** The name that starts at or covers an offset, or else the one that ends there. */
  public @Nullable Occurrence occurrenceAt(int offset) {
    int low = 0;
    int high = occurrences.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (occurrences.get(middle).start() <= offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low > 0 && offset <= occurrences.get(low - 1).end() ? occurrences.get(low - 1) : null;
  }
}
