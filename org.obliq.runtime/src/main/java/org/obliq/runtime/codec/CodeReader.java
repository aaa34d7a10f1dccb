package org.obliq.runtime.codec;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Code;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.code.Term;

/**
 * Decodes what {@link CodeWriter} wrote. It checks structure and depth; the resolver checks scope.
 */
public final class CodeReader {
  private final ByteReader in;
  private final Source source;
  private final List<String> names = new ArrayList<>();
  private int line;
  private int depth;

  public CodeReader(ByteReader in, Source source) {
    this.in = in;
    this.source = source;
  }

  /** {@code sources} may swap the source for the same one with its text. */
  public static Code read(byte[] bytes, UnaryOperator<Source> sources) {
    ByteReader in = new ByteReader(bytes);
    CodeReader reader = new CodeReader(in, sources.apply(source(in)));
    Code code = reader.code(reader.word(), reader.words());
    in.expectEnd();
    return code;
  }

  public static Source source(ByteReader in) {
    return Source.absent(in.string(), in.string(), in.string());
  }

  private Code code(String name, List<String> captured) {
    return new Code(name, term(Term.Function.class), captured);
  }

  public Position position() {
    line += (int) in.integer();
    return new Position(source, line, in.below(Integer.MAX_VALUE));
  }

  public Term term() {
    if (++depth > Term.MAX_DEPTH + 1) {
      throw new MalformedException("its code nests too deep");
    }
    Term term = term(TermTag.TAGS.read(in), position());
    depth--;
    return term;
  }

  private Term term(TermTag tag, Position at) {
    return switch (tag) {
      case OK -> new Term.OkLiteral(at);
      case BOOL -> new Term.BoolLiteral(at, in.bool());
      case INT -> new Term.IntLiteral(at, in.integer());
      case REAL -> new Term.RealLiteral(at, in.real());
      case CHAR -> new Term.CharLiteral(at, in.character());
      case TEXT -> new Term.TextLiteral(at, word());
      case NAME -> new Term.Name(at, word());
      case ASSIGN -> new Term.Assign(at, term(Term.Name.class), term());
      case DEFINITION ->
          new Term.Definition(
              at, in.bool(), in.bool(), list(() -> new Term.Binding(binder(), term())));
      case SEQUENCE -> new Term.Sequence(at, terms());
      case FUNCTION -> new Term.Function(at, in.bool(), list(this::binder), sequence());
      case APPLY -> new Term.Apply(at, term(), terms(), false);
      case INFIX -> new Term.Apply(at, term(), List.of(term(), term()), true);
      case NEGATE -> new Term.Negate(at, term());
      case SHORT_CIRCUIT -> new Term.ShortCircuit(at, in.bool(), term(), term());
      case ARRAY -> new Term.ArrayLiteral(at, terms());
      case INDEX -> new Term.Index(at, term(), term());
      case INDEX_UPDATE -> new Term.IndexUpdate(at, term(), term(), term());
      case SUBARRAY -> new Term.Subarray(at, term(), term(), term());
      case SUBARRAY_UPDATE -> new Term.SubarrayUpdate(at, term(), term(), term(), term());
      case OPTION -> new Term.OptionLiteral(at, word(), sequence());
      case CASE ->
          new Term.Case(
              at,
              sequence(),
              list(() -> new Term.Arm(word(), in.bool() ? binder() : null, sequence())),
              optional());
      case OBJECT ->
          new Term.ObjectLiteral(
              at, in.bool(), in.bool(), list(() -> new Term.Field(position(), word(), term())));
      case ALIAS -> new Term.Alias(at, word(), sequence());
      case SELECT -> new Term.Select(at, term(), word());
      case INVOKE -> new Term.Invoke(at, term(), word(), terms());
      case UPDATE -> new Term.Update(at, term(), word(), term());
      case CLONE -> new Term.Clone(at, terms());
      case REDIRECT -> new Term.Redirect(at, sequence(), sequence());
      case IF -> new Term.If(at, list(() -> new Term.Branch(sequence(), sequence())), optional());
      case LOOP -> new Term.Loop(at, sequence());
      case FOR -> new Term.For(at, binder(), term(), term(), sequence());
      case FOREACH -> new Term.Foreach(at, binder(), term(), in.bool(), sequence());
      case EXIT -> new Term.Exit(at);
      case EXCEPTION -> new Term.NewException(at, term());
      case RAISE -> new Term.Raise(at, term());
      case TRY ->
          new Term.Try(
              at, sequence(), list(() -> new Term.Handler(term(), sequence())), optional());
      case FINALLY -> new Term.TryFinally(at, sequence(), sequence());
      case LOCK -> new Term.Lock(at, sequence(), sequence());
      case WATCH -> new Term.Watch(at, sequence(), sequence());
    };
  }

  private <T extends Term> T term(Class<T> kind) {
    Term term = term();
    if (!kind.isInstance(term)) {
      throw new MalformedException("its code has a term in the wrong place");
    }
    return kind.cast(term);
  }

  private String word() {
    int index = in.below(names.size() + 1);
    if (index == 0) {
      names.add(in.string());
    }
    return names.get((index == 0 ? names.size() : index) - 1);
  }

  /** Grows as it reads, so that a false size allocates nothing. */
  private <T> List<T> list(Supplier<T> read) {
    List<T> items = new ArrayList<>();
    for (int left = in.size(); left > 0; left--) {
      items.add(read.get());
    }
    return List.copyOf(items);
  }

  private List<String> words() {
    return list(this::word);
  }

  private List<Term> terms() {
    return list(this::term);
  }

  private Term.Sequence sequence() {
    return term(Term.Sequence.class);
  }

  private Term.@Nullable Sequence optional() {
    return in.bool() ? sequence() : null;
  }

  private Term.Binder binder() {
    return new Term.Binder(position(), word());
  }
}
