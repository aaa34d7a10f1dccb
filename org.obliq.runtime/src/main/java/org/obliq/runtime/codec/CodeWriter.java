package org.obliq.runtime.codec;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Code;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.code.TermVisitor;

/** Encodes code trees. A name is spelt out once, and a line is given relative to the one before. */
public final class CodeWriter implements TermVisitor<CodeWriter> {
  private final ByteWriter out;
  private final Map<String, Integer> names = new HashMap<>();
  private int line;

  /** For terms that are all from one source. */
  public CodeWriter(ByteWriter out) {
    this.out = out;
  }

  public static byte[] write(Code code) {
    ByteWriter out = new ByteWriter();
    source(out, code.function().position().source());
    CodeWriter writer = new CodeWriter(out);
    writer.word(code.name()).list(code.captured(), writer::word).visit(code.function());
    return out.toArray();
  }

  public static void source(ByteWriter out, Source source) {
    out.string(source.name()).string(source.path()).string(source.hash());
  }

  public CodeWriter position(Position position) {
    out.integer(position.line() - line).count(position.column());
    line = position.line();
    return this;
  }

  private CodeWriter head(TermTag tag, Term term) {
    out.u8(tag.number);
    return position(term.position());
  }

  private CodeWriter word(String name) {
    Integer known = names.putIfAbsent(name, names.size() + 1);
    out.count(known == null ? 0 : known);
    if (known == null) {
      out.string(name);
    }
    return this;
  }

  private CodeWriter flag(boolean value) {
    out.bool(value);
    return this;
  }

  private <T> CodeWriter list(List<T> items, Consumer<T> write) {
    out.count(items.size());
    items.forEach(write);
    return this;
  }

  private CodeWriter terms(List<Term> terms) {
    return list(terms, this::visit);
  }

  private CodeWriter binder(Term.Binder binder) {
    return position(binder.position()).word(binder.name());
  }

  private CodeWriter optional(Term.@Nullable Sequence sequence) {
    return sequence == null ? flag(false) : flag(true).visit(sequence);
  }

  @Override
  public CodeWriter okLiteral(Term.OkLiteral t) {
    return head(TermTag.OK, t);
  }

  @Override
  public CodeWriter boolLiteral(Term.BoolLiteral t) {
    return head(TermTag.BOOL, t).flag(t.value());
  }

  @Override
  public CodeWriter intLiteral(Term.IntLiteral t) {
    head(TermTag.INT, t).out.integer(t.value());
    return this;
  }

  @Override
  public CodeWriter realLiteral(Term.RealLiteral t) {
    head(TermTag.REAL, t).out.real(t.value());
    return this;
  }

  @Override
  public CodeWriter charLiteral(Term.CharLiteral t) {
    head(TermTag.CHAR, t).out.count(t.codePoint());
    return this;
  }

  @Override
  public CodeWriter textLiteral(Term.TextLiteral t) {
    return head(TermTag.TEXT, t).word(t.value());
  }

  @Override
  public CodeWriter name(Term.Name t) {
    return head(TermTag.NAME, t).word(t.name());
  }

  @Override
  public CodeWriter assign(Term.Assign t) {
    return head(TermTag.ASSIGN, t).visit(t.target()).visit(t.value());
  }

  @Override
  public CodeWriter definition(Term.Definition t) {
    return head(TermTag.DEFINITION, t)
        .flag(t.mutable())
        .flag(t.recursive())
        .list(t.bindings(), binding -> binder(binding.binder()).visit(binding.value()));
  }

  @Override
  public CodeWriter sequence(Term.Sequence t) {
    return head(TermTag.SEQUENCE, t).terms(t.terms());
  }

  @Override
  public CodeWriter function(Term.Function t) {
    return head(TermTag.FUNCTION, t)
        .flag(t.method())
        .list(t.parameters(), this::binder)
        .visit(t.body());
  }

  @Override
  public CodeWriter apply(Term.Apply t) {
    return t.infix()
        ? head(TermTag.INFIX, t)
            .visit(t.callee())
            .visit(t.arguments().get(0))
            .visit(t.arguments().get(1))
        : head(TermTag.APPLY, t).visit(t.callee()).terms(t.arguments());
  }

  @Override
  public CodeWriter negate(Term.Negate t) {
    return head(TermTag.NEGATE, t).visit(t.operand());
  }

  @Override
  public CodeWriter shortCircuit(Term.ShortCircuit t) {
    return head(TermTag.SHORT_CIRCUIT, t).flag(t.and()).visit(t.left()).visit(t.right());
  }

  @Override
  public CodeWriter arrayLiteral(Term.ArrayLiteral t) {
    return head(TermTag.ARRAY, t).terms(t.elements());
  }

  @Override
  public CodeWriter index(Term.Index t) {
    return head(TermTag.INDEX, t).visit(t.array()).visit(t.index());
  }

  @Override
  public CodeWriter indexUpdate(Term.IndexUpdate t) {
    return head(TermTag.INDEX_UPDATE, t).visit(t.array()).visit(t.index()).visit(t.value());
  }

  @Override
  public CodeWriter subarray(Term.Subarray t) {
    return head(TermTag.SUBARRAY, t).visit(t.array()).visit(t.start()).visit(t.size());
  }

  @Override
  public CodeWriter subarrayUpdate(Term.SubarrayUpdate t) {
    return head(TermTag.SUBARRAY_UPDATE, t)
        .visit(t.array())
        .visit(t.start())
        .visit(t.size())
        .visit(t.value());
  }

  @Override
  public CodeWriter optionLiteral(Term.OptionLiteral t) {
    return head(TermTag.OPTION, t).word(t.tag()).visit(t.value());
  }

  @Override
  public CodeWriter caseOf(Term.Case t) {
    return head(TermTag.CASE, t)
        .visit(t.subject())
        .list(t.arms(), this::arm)
        .optional(t.otherwise());
  }

  private void arm(Term.Arm arm) {
    word(arm.tag()).flag(arm.binder() != null);
    if (arm.binder() != null) {
      binder(arm.binder());
    }
    visit(arm.body());
  }

  @Override
  public CodeWriter objectLiteral(Term.ObjectLiteral t) {
    return head(TermTag.OBJECT, t)
        .flag(t.isProtected())
        .flag(t.serialized())
        .list(
            t.fields(),
            field -> position(field.position()).word(field.name()).visit(field.value()));
  }

  @Override
  public CodeWriter alias(Term.Alias t) {
    return head(TermTag.ALIAS, t).word(t.field()).visit(t.object());
  }

  @Override
  public CodeWriter select(Term.Select t) {
    return head(TermTag.SELECT, t).visit(t.object()).word(t.field());
  }

  @Override
  public CodeWriter invoke(Term.Invoke t) {
    return head(TermTag.INVOKE, t).visit(t.object()).word(t.field()).terms(t.arguments());
  }

  @Override
  public CodeWriter update(Term.Update t) {
    return head(TermTag.UPDATE, t).visit(t.object()).word(t.field()).visit(t.value());
  }

  @Override
  public CodeWriter cloneOf(Term.Clone t) {
    return head(TermTag.CLONE, t).terms(t.objects());
  }

  @Override
  public CodeWriter redirect(Term.Redirect t) {
    return head(TermTag.REDIRECT, t).visit(t.from()).visit(t.to());
  }

  @Override
  public CodeWriter ifThen(Term.If t) {
    return head(TermTag.IF, t)
        .list(t.branches(), branch -> visit(branch.condition()).visit(branch.body()))
        .optional(t.otherwise());
  }

  @Override
  public CodeWriter loop(Term.Loop t) {
    return head(TermTag.LOOP, t).visit(t.body());
  }

  @Override
  public CodeWriter forLoop(Term.For t) {
    return head(TermTag.FOR, t).binder(t.index()).visit(t.from()).visit(t.to()).visit(t.body());
  }

  @Override
  public CodeWriter foreach(Term.Foreach t) {
    return head(TermTag.FOREACH, t)
        .binder(t.element())
        .visit(t.array())
        .flag(t.map())
        .visit(t.body());
  }

  @Override
  public CodeWriter exit(Term.Exit t) {
    return head(TermTag.EXIT, t);
  }

  @Override
  public CodeWriter newException(Term.NewException t) {
    return head(TermTag.EXCEPTION, t).visit(t.name());
  }

  @Override
  public CodeWriter raise(Term.Raise t) {
    return head(TermTag.RAISE, t).visit(t.exception());
  }

  @Override
  public CodeWriter tryExcept(Term.Try t) {
    return head(TermTag.TRY, t)
        .visit(t.body())
        .list(t.handlers(), handler -> visit(handler.guard()).visit(handler.body()))
        .optional(t.otherwise());
  }

  @Override
  public CodeWriter tryFinally(Term.TryFinally t) {
    return head(TermTag.FINALLY, t).visit(t.body()).visit(t.cleanup());
  }

  @Override
  public CodeWriter lock(Term.Lock t) {
    return head(TermTag.LOCK, t).visit(t.mutex()).visit(t.body());
  }

  @Override
  public CodeWriter watch(Term.Watch t) {
    return head(TermTag.WATCH, t).visit(t.condition()).visit(t.guard());
  }
}
