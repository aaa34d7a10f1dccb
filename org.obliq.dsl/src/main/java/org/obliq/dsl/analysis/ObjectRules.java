package org.obliq.dsl.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.model.AliasTerm;
import org.obliq.dsl.model.Arguments;
import org.obliq.dsl.model.CloneTerm;
import org.obliq.dsl.model.Expression;
import org.obliq.dsl.model.FieldSuffix;
import org.obliq.dsl.model.FunctionTerm;
import org.obliq.dsl.model.Identifier;
import org.obliq.dsl.model.Literal;
import org.obliq.dsl.model.ObjectField;
import org.obliq.dsl.model.ObjectTerm;
import org.obliq.dsl.model.RedirectTerm;
import org.obliq.dsl.syntax.Edit;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.types.Substitution;
import org.obliq.dsl.types.Type;
import org.obliq.dsl.types.TypePrinter;
import org.obliq.dsl.types.Types;

/** Object literals, and the operations on objects. */
final class ObjectRules {
  private final Context context;

  ObjectRules(Context context) {
    this.context = context;
  }

  /**
   * Checks values and headings first, so that each method's self has all the fields.
   *
   * @param named whether comments can mention the self type
   */
  Type literal(ObjectTerm term, ExpectedType demand, Type.TypeVariable self, boolean named) {
    Map<String, Type.Member> wanted = Types.members(Types.shape(demand.type()));
    context.analysis.owners.put(term, Types.shape(demand.type()));
    Map<String, Type.Member> fields = new LinkedHashMap<>();
    Map<String, Type.Member> ofSelf = new LinkedHashMap<>();
    Type.Rest rest = context.updates.extendsObjects() ? Type.Rest.ANY : Type.Rest.UNLIKELY;
    self.setBound(new Type.ObjectType(ofSelf, rest, false));
    List<Runnable> methods = new ArrayList<>();
    for (ObjectField field : term.getFields()) {
      String name = field.getName().getText();
      if (fields.containsKey(name)) {
        context.analysis.error(
            DiagnosticCode.DUPLICATE_FIELD,
            field.getName(),
            "this object already has a field '" + name + "'");
      }
      boolean commented = field.getType() != null;
      Type.Member hint = wanted.get(name);
      ExpectedType own =
          commented
              ? ExpectedType.ofField(context.types.read(field.getType()), name)
              : ExpectedType.hint(hint == null ? Type.UNKNOWN : hint.type(), true);
      Symbol symbol = context.analysis.declare(field.getName(), Symbol.Kind.FIELD, Type.UNKNOWN);
      Consumer<Type> settle =
          value -> {
            symbol.type = commented ? own.type() : context.bounded(Types.asField(value));
            Type.Member member = new Type.Member(symbol.type, symbol.location(), !commented);
            fields.put(name, member);
            ofSelf.put(name, member.with(Types.likelyIf(mayBeFilledIn(field), symbol.type)));
          };
      if (field.getValue() instanceof FunctionTerm method && method.isMethod()) {
        settle.accept(context.functions.heading(method));
        methods.add(() -> settle.accept(method(method, own, self, term)));
      } else {
        settle.accept(context.terms.check(field.getValue(), own));
      }
    }
    methods.forEach(Runnable::run);

    Type fresh = objectType(fields, term.isProtected(), self, named);
    if (demand.binding() && !context.verify(fresh, demand, term)) {
      return Type.UNKNOWN;
    }
    // Other files will not know what this one does to the fields, so their types must say it.
    Map<String, Type.Member> later = new LinkedHashMap<>();
    fields.forEach(
        (name, member) -> later.put(name, member.with(context.updates.field(name, member))));
    return objectType(later, term.isProtected(), self, named);
  }

  /**
   * Other files fill in the fields of a module's prototypes, and a zero that its file never sets.
   */
  private boolean mayBeFilledIn(ObjectField field) {
    boolean placeholder =
        field.getValue() instanceof Literal literal
            && literal.getText().equals("0")
            && !context.updates.updates(field.getName().getText());
    return field.getType() == null
        && (placeholder
            || (context.updates.isModule() && !(field.getValue() instanceof FunctionTerm)));
  }

  private Type method(
      FunctionTerm method, ExpectedType demand, Type self, @Nullable ObjectTerm host) {
    Type type = context.functions.check(method, demand, self, host);
    if (demand.binding()) {
      context.verify(type, demand, method);
    }
    return type;
  }

  private static Type objectType(
      Map<String, Type.Member> fields, boolean isProtected, Type.TypeVariable self, boolean named) {
    Type object = new Type.ObjectType(fields, Type.Rest.NONE, isProtected);
    boolean yieldsSelf =
        fields.values().stream()
            .anyMatch(
                f ->
                    Types.guess(f.type()) instanceof Type.Procedure p
                        && Types.guess(p.result()) == self);
    return named || yieldsSelf ? new Type.Quantified(Type.Binder.SELF, self, object) : object;
  }

  /** Selection, invocation or update. */
  Type field(Type object, FieldSuffix suffix) {
    Identifier name = suffix.getField();
    Type shape = Types.shape(object);
    Expression value = suffix.getValue();
    Type.Member member =
        find(object, shape, name, value == null ? Occurrence.Role.READ : Occurrence.Role.WRITE);
    if (value != null) {
      checkUnprotected(shape, name, "update a field of");
      boolean commented = member != null && !member.inferred() && !(shape instanceof Type.Likely);
      ExpectedType demand =
          member != null && commented
              ? ExpectedType.ofField(member.type(), name.getText())
              : ExpectedType.NONE;
      if (value instanceof FunctionTerm method && method.isMethod()) {
        method(method, demand, Types.likely(object), null);
      } else {
        context.terms.send(value, demand);
      }
      return Type.OK;
    }
    Type held =
        member == null
            ? Type.UNKNOWN
            : Types.likelyIf(
                shape instanceof Type.Likely, context.updates.field(name.getText(), member));
    return invoke(held, member != null && member.inferred(), suffix);
  }

  private Type invoke(Type held, boolean inferred, FieldSuffix suffix) {
    Identifier name = suffix.getField();
    String subject = "the method '" + name.getText() + "'";
    Type shape = Types.shape(held);
    Type.Procedure procedure = Types.procedureOf(Types.guess(shape));
    Arguments arguments = suffix.getArguments();
    if (procedure != null && procedure.isMethod()) {
      return arguments == null
          ? context.calls.select(shape, subject, name)
          : context.calls.apply(shape, subject, name, arguments);
    } else if (arguments == null) {
      return held;
    }
    context.calls.apply(Type.UNKNOWN, subject, name, arguments);
    if (!inferred && arguments.getTerms().isEmpty() && procedure == null) {
      // A comment gives a method without arguments the type of its result.
      return held;
    } else if (!Types.fitsAnything(shape)) {
      String message =
          "the field '" + name.getText() + "' holds " + TypePrinter.print(held) + ", not a method";
      if (procedure == null) {
        context.failureIf(shape != Type.TOP, DiagnosticCode.NOT_A_METHOD, name, message);
      } else {
        Diagnostic.Fix fix =
            Diagnostic.Fix.of(
                "Select the procedure, then call it",
                Edit.insert(Nodes.start(suffix.eContainer()), "("),
                Edit.insert(Nodes.end(name), ")"));
        context.failure(
            DiagnosticCode.NOT_A_METHOD,
            name,
            message + "; call a procedure in a field as (o." + name.getText() + ")(...)",
            fix);
      }
    }
    return Type.UNKNOWN;
  }

  private Type.@Nullable Member find(
      Type object, Type shape, Identifier name, Occurrence.Role role) {
    context.analysis.occurAsMember(name, Symbol.Kind.FIELD, shape, role);
    if (!(Types.guess(shape) instanceof Type.ObjectType known)) {
      context.wrongShape(object, DiagnosticCode.TYPE_MISMATCH, name, "only an object has fields");
      return null;
    }
    Type.Member member = known.fields().get(name.getText());
    if (member == null && shape == known && known.rest() != Type.Rest.ANY) {
      Suggestion near = Suggestion.among(known.fields().keySet(), name);
      // The comment {} is often meant as "some object".
      boolean definite =
          known.rest() == Type.Rest.NONE
              || (known.rest() == Type.Rest.HIDDEN && !known.fields().isEmpty());
      String type =
          TypePrinter.print(object instanceof Type.TypeVariable v && v.isSelf() ? known : object);
      context.failureIf(
          definite,
          DiagnosticCode.MISSING_FIELD,
          name,
          "there is no field '" + name.getText() + "' in " + type + near.question(),
          near.fixes());
    } else if (member == null && object instanceof Type.TypeVariable self && self.isSelf()) {
      // A clone may add fields to a self, but hardly one that is misspelt and nowhere defined.
      Suggestion near = Suggestion.among(known.fields().keySet(), name);
      if (near.name() != null
          && !context.<Boolean>ask(Inquiry.Kind.MEMBER_EXISTS, name.getText())) {
        context.analysis.warning(
            DiagnosticCode.MISSING_FIELD,
            name,
            "there is no field '"
                + name.getText()
                + "' in "
                + TypePrinter.print(known)
                + near.question(),
            near.fixes());
      }
    }
    return member;
  }

  private void checkUnprotected(Type shape, EObject at, String action) {
    // A procedure may be running on behalf of one of the object's own methods.
    if (shape instanceof Type.ObjectType known
        && known.isProtected()
        && (context.routine.depth == 0 || context.routine.method)) {
      context.failure(
          DiagnosticCode.PROTECTED_OBJECT,
          at,
          "only its own methods can " + action + " a protected object");
    }
  }

  Type alias(AliasTerm term) {
    Type object = context.terms.block(term.getObject(), ExpectedType.NONE);
    Type.Member member = find(object, Types.shape(object), term.getField(), Occurrence.Role.READ);
    boolean isValue = member != null && Types.procedureOf(Types.guess(member.type())) == null;
    return member != null && isValue ? Types.likely(member.type()) : Type.UNKNOWN;
  }

  Type cloning(CloneTerm term) {
    List<Expression> originals = term.getArguments().getTerms();
    if (originals.isEmpty()) {
      context.failure(DiagnosticCode.ARGUMENT_COUNT, term, "'clone' takes at least 1 argument");
      return Type.UNKNOWN;
    }
    Type.TypeVariable self = new Type.TypeVariable("S", true);
    Map<String, Type.Member> fields = new LinkedHashMap<>();
    boolean exact = true;
    boolean isProtected = false;
    for (Expression original : originals) {
      Type type = context.terms.infer(original);
      Type shape = operand(type, original, "only an object can be cloned");
      checkUnprotected(shape, original, "clone");
      if (originals.size() == 1) {
        return Types.guess(shape) instanceof Type.ObjectType ? type : Type.UNKNOWN;
      }
      isProtected |=
          original == originals.get(0) && shape instanceof Type.ObjectType o && o.isProtected();
      exact &= shape instanceof Type.ObjectType o && o.rest() == Type.Rest.NONE;
      // Methods that yield their self now yield the larger object.
      Type inherited =
          type instanceof Type.Quantified q && q.binder() == Type.Binder.SELF
              ? new Substitution().put(q.variable(), self).apply(q.body())
              : shape;
      merge(fields, inherited, original);
    }
    Type.ObjectType joined =
        new Type.ObjectType(fields, exact ? Type.Rest.NONE : Type.Rest.ANY, isProtected);
    self.setBound(joined);
    return exact ? objectType(fields, isProtected, self, false) : joined;
  }

  private void merge(Map<String, Type.Member> fields, Type shape, Expression original) {
    boolean unsure = shape instanceof Type.Likely;
    Types.members(Types.guess(shape))
        .forEach(
            (name, member) -> {
              Type.Member earlier =
                  fields.put(
                      name,
                      unsure ? new Type.Member(Types.likely(member.type()), null, true) : member);
              if (earlier != null && earlier.location() != null && !unsure) {
                context.failure(
                    DiagnosticCode.DUPLICATE_FIELD,
                    original,
                    "an earlier object in this 'clone' also has a field '" + name + "'");
              }
            });
  }

  Type redirection(RedirectTerm term) {
    String complaint = "'redirect' needs objects";
    Type from =
        operand(context.terms.block(term.getFrom(), ExpectedType.NONE), term.getFrom(), complaint);
    Type to =
        operand(context.terms.block(term.getTo(), ExpectedType.NONE), term.getTo(), complaint);
    checkUnprotected(from, term.getFrom(), "redirect");
    if (to instanceof Type.ObjectType target && target.rest() == Type.Rest.NONE) {
      Types.members(from).keySet().stream()
          .filter(name -> !target.fields().containsKey(name))
          .findFirst()
          .ifPresent(
              name ->
                  context.failure(
                      DiagnosticCode.MISSING_FIELD,
                      term.getTo(),
                      "the redirected object has a field '"
                          + name
                          + "', but "
                          + TypePrinter.print(target)
                          + " has none"));
    }
    return Type.OK;
  }

  private Type operand(Type type, EObject at, String complaint) {
    Type shape = Types.shape(type);
    if (Types.guess(shape) instanceof Type.ObjectType) {
      return shape;
    }
    context.wrongShape(type, DiagnosticCode.TYPE_MISMATCH, at, complaint);
    return Type.UNKNOWN;
  }
}
