package org.obliq.debug.source;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.code.TermVisitor;

/** The terms directly inside a term, without those of a routine that it defines. */
final class TermParts implements TermVisitor<TermParts> {
  /**
   * @param handler the {@code try} whose body it is directly in, if that is the whole
   * @param follows whether the part before it is the previous statement of the same body
   * @param binder what the whole binds for the body that it begins
   * @param name what a routine that stands here is called
   */
  record Part(
      Term term,
      boolean isStatement,
      Term.@Nullable Try handler,
      boolean follows,
      Term.@Nullable Binder binder,
      String name) {}

  final List<Part> all = new ArrayList<>();

  /** The operand that the term's text begins with, if it begins with one. */
  @Nullable Term leading;

  private TermParts() {}

  static TermParts of(Term term) {
    return term.accept(new TermParts());
  }

  private TermParts leadingWith(Term first) {
    leading = first;
    return value(first);
  }

  private TermParts value(Term part) {
    return named("", part);
  }

  private TermParts named(String name, Term part) {
    all.add(new Part(part, false, null, false, null, name));
    return this;
  }

  private TermParts values(List<Term> parts) {
    parts.forEach(this::value);
    return this;
  }

  private TermParts body(Term.@Nullable Sequence body) {
    return body == null ? this : body(body, null, null);
  }

  private TermParts body(
      Term.Sequence body, Term.@Nullable Binder binder, Term.@Nullable Try handler) {
    for (int i = 0; i < body.terms().size(); i++) {
      all.add(new Part(body.terms().get(i), true, handler, i > 0, binder, ""));
    }
    return this;
  }

  @Override
  public TermParts okLiteral(Term.OkLiteral term) {
    return this;
  }

  @Override
  public TermParts boolLiteral(Term.BoolLiteral term) {
    return this;
  }

  @Override
  public TermParts intLiteral(Term.IntLiteral term) {
    return this;
  }

  @Override
  public TermParts realLiteral(Term.RealLiteral term) {
    return this;
  }

  @Override
  public TermParts charLiteral(Term.CharLiteral term) {
    return this;
  }

  @Override
  public TermParts textLiteral(Term.TextLiteral term) {
    return this;
  }

  @Override
  public TermParts name(Term.Name term) {
    return this;
  }

  @Override
  public TermParts assign(Term.Assign term) {
    return leadingWith(term.target()).named(term.target().name(), term.value());
  }

  @Override
  public TermParts definition(Term.Definition term) {
    term.bindings().forEach(binding -> named(binding.binder().name(), binding.value()));
    return this;
  }

  @Override
  public TermParts sequence(Term.Sequence term) {
    return term.terms().size() == 1 ? values(term.terms()) : body(term);
  }

  @Override
  public TermParts function(Term.Function term) {
    return this;
  }

  @Override
  public TermParts apply(Term.Apply term) {
    return term.infix()
        ? leadingWith(term.arguments().get(0)).value(term.callee()).value(term.arguments().get(1))
        : leadingWith(term.callee()).values(term.arguments());
  }

  @Override
  public TermParts negate(Term.Negate term) {
    return value(term.operand());
  }

  @Override
  public TermParts shortCircuit(Term.ShortCircuit term) {
    return leadingWith(term.left()).value(term.right());
  }

  @Override
  public TermParts arrayLiteral(Term.ArrayLiteral term) {
    return values(term.elements());
  }

  @Override
  public TermParts index(Term.Index term) {
    return leadingWith(term.array()).value(term.index());
  }

  @Override
  public TermParts indexUpdate(Term.IndexUpdate term) {
    return leadingWith(term.array()).value(term.index()).value(term.value());
  }

  @Override
  public TermParts subarray(Term.Subarray term) {
    return leadingWith(term.array()).value(term.start()).value(term.size());
  }

  @Override
  public TermParts subarrayUpdate(Term.SubarrayUpdate term) {
    return leadingWith(term.array()).values(List.of(term.start(), term.size(), term.value()));
  }

  @Override
  public TermParts optionLiteral(Term.OptionLiteral term) {
    return value(term.value());
  }

  @Override
  public TermParts caseOf(Term.Case term) {
    value(term.subject());
    term.arms().forEach(arm -> body(arm.body(), arm.binder(), null));
    return body(term.otherwise());
  }

  @Override
  public TermParts objectLiteral(Term.ObjectLiteral term) {
    term.fields().forEach(field -> named(field.name(), field.value()));
    return this;
  }

  @Override
  public TermParts alias(Term.Alias term) {
    return value(term.object());
  }

  @Override
  public TermParts select(Term.Select term) {
    return leadingWith(term.object());
  }

  @Override
  public TermParts invoke(Term.Invoke term) {
    return leadingWith(term.object()).values(term.arguments());
  }

  @Override
  public TermParts update(Term.Update term) {
    return leadingWith(term.object()).named(term.field(), term.value());
  }

  @Override
  public TermParts cloneOf(Term.Clone term) {
    return values(term.objects());
  }

  @Override
  public TermParts redirect(Term.Redirect term) {
    return value(term.from()).value(term.to());
  }

  @Override
  public TermParts ifThen(Term.If term) {
    term.branches().forEach(branch -> value(branch.condition()).body(branch.body()));
    return body(term.otherwise());
  }

  @Override
  public TermParts loop(Term.Loop term) {
    return body(term.body());
  }

  @Override
  public TermParts forLoop(Term.For term) {
    return value(term.from()).value(term.to()).body(term.body(), term.index(), null);
  }

  @Override
  public TermParts foreach(Term.Foreach term) {
    return value(term.array()).body(term.body(), term.element(), null);
  }

  @Override
  public TermParts exit(Term.Exit term) {
    return this;
  }

  @Override
  public TermParts newException(Term.NewException term) {
    return value(term.name());
  }

  @Override
  public TermParts raise(Term.Raise term) {
    return value(term.exception());
  }

  @Override
  public TermParts tryExcept(Term.Try term) {
    term.handlers().forEach(handler -> value(handler.guard()).body(handler.body()));
    return body(term.body(), null, term).body(term.otherwise());
  }

  @Override
  public TermParts tryFinally(Term.TryFinally term) {
    return body(term.body()).body(term.cleanup());
  }

  @Override
  public TermParts lock(Term.Lock term) {
    return value(term.mutex()).body(term.body());
  }

  @Override
  public TermParts watch(Term.Watch term) {
    return value(term.condition()).value(term.guard());
  }
}
