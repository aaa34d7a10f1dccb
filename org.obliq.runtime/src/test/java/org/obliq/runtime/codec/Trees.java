package org.obliq.runtime.codec;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.value.Utf8;

/** Random code trees, with every kind of term. */
final class Trees {
  private final Random random;
  private final Source source;

  Trees(Random random, Source source) {
    this.random = random;
    this.source = source;
  }

  Term.Function function(int depth) {
    return new Term.Function(at(), random.nextBoolean(), list(this::binder), sequence(depth));
  }

  Term term(int depth) {
    int d = depth - 1;
    return switch (List.of(TermTag.values())
        .get(random.nextInt(depth <= 0 ? TermTag.NAME.number + 1 : TermTag.values().length))) {
      case OK -> new Term.OkLiteral(at());
      case BOOL -> new Term.BoolLiteral(at(), random.nextBoolean());
      case INT -> new Term.IntLiteral(at(), random.nextLong() >> random.nextInt(64));
      case REAL -> new Term.RealLiteral(at(), random.nextGaussian());
      case CHAR -> new Term.CharLiteral(at(), random.nextInt(0xD000));
      case TEXT -> new Term.TextLiteral(at(), name());
      case NAME -> new Term.Name(at(), name());
      case ASSIGN -> new Term.Assign(at(), new Term.Name(at(), name()), term(d));
      case DEFINITION ->
          new Term.Definition(
              at(),
              random.nextBoolean(),
              random.nextBoolean(),
              list(() -> new Term.Binding(binder(), term(d))));
      case SEQUENCE -> sequence(d);
      case FUNCTION -> function(d);
      case APPLY -> new Term.Apply(at(), term(d), list(() -> term(d)), false);
      case INFIX -> new Term.Apply(at(), term(0), List.of(term(d), term(d)), true);
      case NEGATE -> new Term.Negate(at(), term(d));
      case SHORT_CIRCUIT -> new Term.ShortCircuit(at(), random.nextBoolean(), term(d), term(d));
      case ARRAY -> new Term.ArrayLiteral(at(), list(() -> term(d)));
      case INDEX -> new Term.Index(at(), term(d), term(d));
      case INDEX_UPDATE -> new Term.IndexUpdate(at(), term(d), term(d), term(d));
      case SUBARRAY -> new Term.Subarray(at(), term(d), term(d), term(d));
      case SUBARRAY_UPDATE -> new Term.SubarrayUpdate(at(), term(d), term(d), term(d), term(d));
      case OPTION -> new Term.OptionLiteral(at(), name(), sequence(d));
      case CASE ->
          new Term.Case(
              at(),
              sequence(d),
              list(() -> new Term.Arm(name(), random.nextBoolean() ? binder() : null, sequence(d))),
              optional(d));
      case OBJECT ->
          new Term.ObjectLiteral(
              at(),
              random.nextBoolean(),
              random.nextBoolean(),
              list(() -> new Term.Field(at(), name(), term(d))));
      case ALIAS -> new Term.Alias(at(), name(), sequence(d));
      case SELECT -> new Term.Select(at(), term(d), name());
      case INVOKE -> new Term.Invoke(at(), term(d), name(), list(() -> term(d)));
      case UPDATE -> new Term.Update(at(), term(d), name(), term(d));
      case CLONE -> new Term.Clone(at(), list(() -> term(d)));
      case REDIRECT -> new Term.Redirect(at(), sequence(d), sequence(d));
      case IF ->
          new Term.If(at(), list(() -> new Term.Branch(sequence(d), sequence(d))), optional(d));
      case LOOP -> new Term.Loop(at(), sequence(d));
      case FOR -> new Term.For(at(), binder(), term(d), term(d), sequence(d));
      case FOREACH -> new Term.Foreach(at(), binder(), term(d), random.nextBoolean(), sequence(d));
      case EXIT -> new Term.Exit(at());
      case EXCEPTION -> new Term.NewException(at(), term(d));
      case RAISE -> new Term.Raise(at(), term(d));
      case TRY ->
          new Term.Try(
              at(), sequence(d), list(() -> new Term.Handler(term(d), sequence(d))), optional(d));
      case FINALLY -> new Term.TryFinally(at(), sequence(d), sequence(d));
      case LOCK -> new Term.Lock(at(), sequence(d), sequence(d));
      case WATCH -> new Term.Watch(at(), sequence(d), sequence(d));
    };
  }

  private Position at() {
    return new Position(source, 1 + random.nextInt(100_000), 1 + random.nextInt(300));
  }

  private String name() {
    return List.of("", "x", "++", "text_length", "é😀", Utf8.decode(new byte[] {-1}))
        .get(random.nextInt(6));
  }

  private Term.Binder binder() {
    return new Term.Binder(at(), name());
  }

  private Term.Sequence sequence(int depth) {
    return new Term.Sequence(at(), list(() -> term(depth - 1)));
  }

  private Term.Sequence optional(int depth) {
    return random.nextBoolean() ? sequence(depth) : null;
  }

  private <T> List<T> list(Supplier<T> item) {
    return Stream.generate(item).limit(random.nextInt(4)).toList();
  }
}
