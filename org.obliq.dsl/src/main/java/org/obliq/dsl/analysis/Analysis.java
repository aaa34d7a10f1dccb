package org.obliq.dsl.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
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

  final Survey.Reach reach;

  /** What it has asked about the program, its own text included, with the answers. */
  final Map<Inquiry, Object> assumptions = new ConcurrentHashMap<>();

  final List<Diagnostic> hints = new ArrayList<>();
  final List<Load> loads = new ArrayList<>();
  final List<NetworkRules.Export> exports = new ArrayList<>();
  final Map<String, Symbol> libraries = new HashMap<>();
  final Crossings crossings = new Crossings(this);

  /** The names that stand for nothing known, or for one of several things. */
  final Set<String> unresolved = new LinkedHashSet<>();

  /** Whether some type in it comes from another site's file. */
  boolean hasLinks;

  /** Whether a cycle of loads was cut short, so that another entry point might see more. */
  boolean partial;

  final IdentityHashMap<EObject, Type> owners = new IdentityHashMap<>();
  final IdentityHashMap<Arguments, Type> callees = new IdentityHashMap<>();

  /**
   * A {@code load} or {@code import} that has read a file.
   *
   * @param afterMissing whether an earlier one could not
   */
  public record Load(Location word, Path file, boolean afterMissing) {}

  Analysis(Path file, SyntaxTree tree, Survey.Reach reach) {
    this.file = file;
    this.tree = tree;
    this.reach = reach;
  }

  void relyOn(Analysis other) {
    assumptions.putAll(other.assumptions);
    partial |= other.partial;
  }

  boolean hasRead(Path other) {
    return assumptions.containsKey(new Inquiry(Inquiry.Kind.TEXT, other, ""));
  }

  /** A link between sites is an inference, so an error that rests on one is only a doubt. */
  void doubtWhatIsNotIn(Analysis unlinked) {
    Set<List<Object>> sure = new HashSet<>();
    unlinked.diagnostics.stream()
        .filter(Diagnostic::isError)
        .forEach(error -> sure.add(List.of(error.code(), error.start())));
    diagnostics.replaceAll(d -> sure.contains(List.of(d.code(), d.start())) ? d : d.asWarning());
  }

  void hint(DiagnosticCode code, EObject at, String message) {
    Diagnostic hint =
        new Diagnostic(
            Diagnostic.Severity.HINT, code, Nodes.start(at), Nodes.end(at), message, List.of());
    if (hints.isEmpty() || !hints.get(hints.size() - 1).equals(hint)) {
      hints.add(hint);
    }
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
    Symbol symbol =
        new Symbol(name.getText(), kind, member == null ? null : member.location(), type);
    symbol.guessed = owner instanceof Type.Likely;
    occur(name, symbol, type, role);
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

  /** What could be better, though it is not wrong; in the order of the text. */
  public List<Diagnostic> hints() {
    return Collections.unmodifiableList(hints);
  }

  /** In the order of the text. */
  public List<Crossing> crossings() {
    return crossings.all();
  }

  public List<Load> loads() {
    return Collections.unmodifiableList(loads);
  }

  /** Whether a name, plain or after a library's, has a use whose meaning is not known. */
  public boolean leavesOpen(String name) {
    return unresolved.stream().anyMatch(open -> List.of(open.split("_", -1)).contains(name));
  }

  /** The other files that were read or looked for, directly or not. */
  public Set<Path> dependencies() {
    return assumptions.keySet().stream()
        .filter(question -> question.kind() == Inquiry.Kind.TEXT && !question.file().equals(file))
        .map(Inquiry::file)
        .collect(Collectors.toSet());
  }

  public List<Occurrence> occurrencesWithin(EObject node) {
    return occurrences()
        .subList(firstAfter(Nodes.start(node) - 1), firstAfter(Nodes.end(node) - 1));
  }

  /** The type among whose members a field or tag was sought, or that an object is to have. */
  public Type ownerOf(EObject member) {
    return owners.getOrDefault(member, Type.UNKNOWN);
  }

  /** The type of what these arguments are passed to. */
  public Type calleeOf(Arguments arguments) {
    return callees.getOrDefault(arguments, Type.UNKNOWN);
  }

  /** The name that starts at or covers an offset, or else the one that ends there. */
  public @Nullable Occurrence occurrenceAt(int offset) {
    int next = firstAfter(offset);
    return next > 0 && offset <= occurrences.get(next - 1).end() ? occurrences.get(next - 1) : null;
  }

  private int firstAfter(int offset) {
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
    return low;
  }
}
