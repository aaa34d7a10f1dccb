package org.obliq.dsl.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.model.ModuleStatement;
import org.obliq.dsl.model.ValueExport;
import org.obliq.dsl.syntax.Scanner;
import org.obliq.dsl.syntax.SyntaxTree;
import org.obliq.dsl.types.Type;
import org.obliq.dsl.types.TypePrinter;
import org.obliq.dsl.types.Types;
import org.obliq.runtime.library.Entry;
import org.obliq.runtime.library.Libraries;
import org.obliq.runtime.library.Library;

/** The names that every program has, as the runtime's libraries declare them. */
public final class Builtins {
  private static final Map<String, Symbol> TERMS = new LinkedHashMap<>();
  private static final Map<String, Symbol> TYPES = new TreeMap<>();
  private static final Map<String, Symbol> LIBRARIES = new LinkedHashMap<>();
  private static final Set<String> MEMBERS = new HashSet<>();
  private static final List<String> FLAWS = new ArrayList<>();

  static {
    for (Type type :
        List.of(
            Type.OK,
            Type.BOOL,
            Type.INT,
            Type.REAL,
            Type.CHAR,
            Type.TEXT,
            Type.EXCEPTION,
            Type.MUTEX,
            Type.CONDITION,
            Type.TOP)) {
      declareType(TypePrinter.print(type), type);
    }
    // The report lets comments name these, whether or not their libraries are present.
    List.of("Color", "Form").forEach(name -> opaqueType(name, 0));
    enabler("processor", "Processor", "Lets code start processes at this site. It cannot travel.");
    enabler("fileSys", "FileSystem", "Lets code read and write this site's files.");
    enabler("fileSysReader", "FileSystem", "Lets code read this site's files.");
    enabler("jvm", "Jvm", "Lets code use this site's Java classes. It cannot travel.");
    for (Library library : Libraries.standard()) {
      declare(library);
    }
  }

  private Builtins() {}

  static @Nullable Symbol find(String name, boolean type) {
    return (type ? TYPES : TERMS).get(name);
  }

  static Map<String, Symbol> all(boolean types) {
    return types ? TYPES : TERMS;
  }

  public static @Nullable Symbol library(String name) {
    return LIBRARIES.get(name);
  }

  /** Whether some library's signature has a field or tag of this name. */
  public static boolean hasMember(String name) {
    return MEMBERS.contains(name);
  }

  static void noteMember(String name) {
    MEMBERS.add(name);
  }

  /** What is wrong with the libraries' signatures; an entry with a flawed one is unknown. */
  static List<String> flaws() {
    return FLAWS;
  }

  /** A type name that no quantifier binds is, in a signature, a type of that library's own. */
  static Symbol opaqueType(String name, int arity) {
    Symbol known = TYPES.get(name);
    return known != null
        ? known
        : declareType(name, new Type.Basic(name, Collections.nCopies(arity, Type.UNKNOWN)));
  }

  private static Symbol declareType(String name, Type type) {
    Symbol symbol = new Symbol(name, Symbol.Kind.TYPE, null, type);
    TYPES.put(name, symbol);
    return symbol;
  }

  private static void enabler(String name, String type, String doc) {
    TERMS.put(name, builtin(name, opaqueType(type, 0).type, doc, List.of(name + ": " + type)));
  }

  private static Symbol builtin(String name, Type type, String doc, List<String> headings) {
    Symbol symbol = new Symbol(name, Symbol.Kind.BUILTIN, null, type);
    symbol.doc = doc;
    symbol.headings = headings;
    return symbol;
  }

  private static void declare(Library library) {
    Symbol module = new Symbol(library.name(), Symbol.Kind.MODULE, null, Type.UNKNOWN);
    module.doc = library.doc();
    LIBRARIES.put(library.name(), module);
    for (Entry entry : library.entries()) {
      List<Type> types = entry.signatures().stream().map(s -> read(entry, s)).toList();
      List<String> headings =
          entry.signatures().stream().map(s -> heading(entry, entry.qualifiedName(), s)).toList();
      Type type = types.size() == 1 ? types.get(0) : new Type.Overloads(types);
      Symbol symbol = builtin(entry.qualifiedName(), refine(entry, type), entry.doc(), headings);
      symbol.entry = entry;
      TERMS.put(entry.qualifiedName(), symbol);
      if (entry.alias() != null) {
        TERMS.put(entry.alias(), symbol);
      }
    }
  }

  /** A signature as an export list would have it: the name goes after the quantifiers. */
  private static String heading(Entry entry, String name, String signature) {
    if (!entry.isProcedure()) {
      return name + ": " + signature;
    }
    int at = 0;
    int depth = 0;
    boolean inQuantifier = false;
    for (; at < signature.length() && (inQuantifier || signature.charAt(at) != '('); at++) {
      char c = signature.charAt(at);
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      inQuantifier = depth > 0 || Scanner.isLetter(c);
    }
    return signature.substring(0, at) + name + signature.substring(at);
  }

  private static Type read(Entry entry, String signature) {
    SyntaxTree tree = SyntaxTree.parse("module m export " + heading(entry, "x", signature) + ";");
    if (!tree.problems().isEmpty()) {
      FLAWS.add(entry.qualifiedName() + ": " + tree.problems().get(0).message());
      return Type.UNKNOWN;
    }
    ModuleStatement module = (ModuleStatement) tree.program().getStatements().get(0);
    return TypeReader.forLibrary(tree).export((ValueExport) module.getExports().get(0));
  }

  /** Adds what a signature cannot say. */
  private static Type refine(Entry entry, Type type) {
    Type.Procedure procedure = Types.procedureOf(type);
    if (Type.EXCEPTION.equals(type)) {
      return new Type.Raisable(entry.qualifiedName());
    } else if (procedure != null && entry.qualifiedName().equals("net_importEngine")) {
      return procedure.with(procedure.parameters(), engine(Type.UNKNOWN));
    }
    return type;
  }

  /** An engine that passes this to its jobs. Each use of it has a result of its own. */
  static Type engine(Type argument) {
    Type.TypeVariable result = new Type.TypeVariable("U", false);
    Type job = unary(Type.Calling.PROCEDURE, "arg", argument, result);
    return new Type.Quantified(
        Type.Binder.ALL, result, unary(Type.Calling.ENGINE, "job", job, result));
  }

  private static Type unary(Type.Calling calling, String name, Type parameter, Type result) {
    List<Type.Parameter> parameters = List.of(new Type.Parameter(name, parameter));
    return new Type.Procedure(calling, parameters, result, Type.Raises.UNSTATED, null);
  }
}
