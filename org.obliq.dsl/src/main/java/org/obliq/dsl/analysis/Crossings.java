package org.obliq.dsl.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.model.Binding;
import org.obliq.dsl.model.CallSuffix;
import org.obliq.dsl.model.Expression;
import org.obliq.dsl.model.FieldSuffix;
import org.obliq.dsl.model.FunctionTerm;
import org.obliq.dsl.model.IndexSuffix;
import org.obliq.dsl.model.Postfix;
import org.obliq.dsl.model.Reference;
import org.obliq.dsl.model.Suffix;
import org.obliq.dsl.syntax.Location;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.types.Type;
import org.obliq.dsl.types.Types;

/** Collects the operations of a file that cross the network, and hints at the costly ones. */
final class Crossings {
  private static final String ORIGIN = "the sender";

  private final Analysis analysis;
  private final NavigableMap<Integer, Crossing> found = new TreeMap<>();
  private final List<Sent> closures = new ArrayList<>();

  /** A closure that goes to a site; an engine's job is known to run there. */
  private record Sent(FunctionTerm closure, String site, boolean job, @Nullable EObject call) {}

  Crossings(Analysis analysis) {
    this.analysis = analysis;
  }

  List<Crossing> all() {
    return List.copyOf(found.values());
  }

  private void add(EObject at, String site, String description) {
    int start = Nodes.start(at);
    int end = Nodes.end(at);
    if (at instanceof FunctionTerm) {
      end = start + "proc".length();
    }
    if (start < end) {
      found.put(start, new Crossing(start, end, site, description));
    }
  }

  void operation(Suffix suffix, Type target, String site) {
    if (suffix instanceof FieldSuffix field) {
      Type.Member member = Types.members(target).get(field.getField().getText());
      Type.Procedure method = member == null ? null : Types.procedureOf(Types.guess(member.type()));
      boolean invokes = field.getArguments() != null || (method != null && method.isMethod());
      String what = field.getValue() != null ? "Writes" : invokes ? "Runs" : "Reads";
      add(field.getField(), site, what + " at " + site + ": one round trip.");
    } else if (suffix instanceof IndexSuffix index) {
      boolean reads = index.getValue() == null;
      int start = Nodes.start(index);
      String what = (reads ? "Reads" : "Writes") + " an array at " + site + ": one round trip.";
      found.put(start, new Crossing(start, reads ? Nodes.end(index) : start + 1, site, what));
      if (reads && index.getSize() == null) {
        hintInLoop(index, "an array at " + site, "fetch it once, as with a[0 for #(a)]");
      }
    }
  }

  void engineCall(EObject engine, CallSuffix call, String site, NameRules names) {
    EObject at = engine instanceof Reference name ? Nodes.lastName(name) : null;
    if (at != null) {
      add(at, site, "Runs the procedure at " + site + ": one round trip.");
    }
    for (Expression job : call.getArguments().getTerms()) {
      Symbol symbol = job instanceof Reference name ? names.symbolOf(name) : null;
      Binding binding =
          symbol == null || symbol.kind() != Symbol.Kind.CONSTANT ? null : symbol.binding;
      if ((binding == null ? job : binding.getValue()) instanceof FunctionTerm closure
          && EcoreUtil.getRootContainer(closure) == analysis.tree().program()) {
        closures.add(new Sent(closure, site, true, at));
      }
    }
  }

  void sent(FunctionTerm closure, String site) {
    closures.add(new Sent(closure, site, false, null));
  }

  /** Once the file's occurrences are all known, and in order. */
  void finish() {
    for (Sent sent : closures) {
      Map<String, Set<String>> luggage = new TreeMap<>();
      for (Occurrence use : analysis.occurrencesWithin(sent.closure)) {
        if (isFree(use.symbol(), sent.closure)) {
          luggage.computeIfAbsent(carriage(use), key -> new TreeSet<>()).add(use.symbol().name());
          if (sent.job) {
            reachBack(use, sent.closure);
          }
        }
      }
      String takes =
          luggage.isEmpty()
              ? "It takes nothing along."
              : luggage.entrySet().stream()
                  .map(kind -> kind.getKey() + " " + String.join(", ", kind.getValue()))
                  .collect(Collectors.joining("; ", "It takes along: ", "."));
      add(sent.closure, "", (sent.job ? "Runs at " : "Is sent to ") + sent.site + ". " + takes);
      if (sent.call != null) {
        add(sent.call, sent.site, "Runs the procedure at " + sent.site + ". " + takes);
      }
    }
  }

  private boolean isFree(Symbol symbol, FunctionTerm closure) {
    Location home = symbol.location();
    return symbol.isValue()
        && home != null
        && !(home.file().equals(analysis.file())
            && Nodes.start(closure) <= home.start()
            && home.start() < Nodes.end(closure));
  }

  private static String carriage(Occurrence use) {
    Type shape = Types.guess(Types.shape(use.type()));
    if (use.symbol().kind() == Symbol.Kind.VARIABLE || hasState(use)) {
      return "a network reference to";
    }
    return shape instanceof Type.Special ? "the value of" : "a copy of";
  }

  private static boolean hasState(Occurrence use) {
    Type shape = Types.guess(Types.shape(use.type()));
    return shape instanceof Type.Array || shape instanceof Type.ObjectType;
  }

  /** A job's use of a variable, array or object that has stayed behind. */
  private void reachBack(Occurrence use, FunctionTerm job) {
    if (!(Nodes.at(job, use.start()).eContainer() instanceof Reference reference)) {
      return;
    }
    if (use.symbol().kind() == Symbol.Kind.VARIABLE) {
      boolean reads = use.role() == Occurrence.Role.READ;
      add(
          Nodes.lastName(reference),
          ORIGIN,
          (reads ? "Reads" : "Writes") + " a variable at " + ORIGIN + ": one round trip.");
      if (reads) {
        hintInLoop(
            reference,
            "the variable '" + use.symbol().name() + "' at " + ORIGIN,
            "work on a local copy");
      }
    }
    if (hasState(use)
        && use.symbol().home == null
        && reference.eContainer() instanceof Postfix postfix
        && postfix.getBase() == reference) {
      operation(postfix.getSuffixes().get(0), Types.guess(Types.shape(use.type())), ORIGIN);
    }
  }

  private void hintInLoop(EObject read, String what, String advice) {
    EObject inner = read;
    for (EObject outer = read.eContainer();
        outer != null && !(outer instanceof FunctionTerm);
        inner = outer, outer = outer.eContainer()) {
      if (Nodes.isLoopBody(inner)) {
        analysis.hint(
            DiagnosticCode.REMOTE_IN_LOOP,
            read,
            "each turn of this loop reads " + what + " over the network; " + advice);
        return;
      }
    }
  }
}
