package org.obliq.runtime.code;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The code tree: what the parser yields, the interpreter runs, sites exchange and pickles hold.
 *
 * <p>It is immutable and has no type comments. Identifiers stay names here, and each site resolves
 * them to slots once, so a tree means the same under any top level and a peer cannot send a bad
 * slot.
 */
public sealed interface Term {
  /** How deep terms may nest. An operator in a chain counts as a level, since they group right. */
  int MAX_DEPTH = 10_000;

  /**
   * Where an error in this term points: the operator of an infix term or assignment, the field name
   * of a selection, the bracket of an index, and otherwise the first token.
   */
  Position position();

  /** Calls the method that the visitor has for this kind. */
  <R> R accept(TermVisitor<R> visitor);

  record OkLiteral(Position position) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.okLiteral(this);
    }
  }

  record BoolLiteral(Position position, boolean value) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.boolLiteral(this);
    }
  }

  record IntLiteral(Position position, long value) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.intLiteral(this);
    }
  }

  record RealLiteral(Position position, double value) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.realLiteral(this);
    }
  }

  record CharLiteral(Position position, int codePoint) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.charLiteral(this);
    }
  }

  record TextLiteral(Position position, String value) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.textLiteral(this);
    }
  }

  /** An identifier: {@code x}, {@code +}, or qualified as in {@code text_length}. */
  record Name(Position position, String name) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.name(this);
    }
  }

  /** {@code x := value}. */
  record Assign(Position position, Name target, Term value) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.assign(this);
    }
  }

  /** {@code let} or {@code var}. Its names reach the rest of a sequence or top level it is in. */
  record Definition(Position position, boolean mutable, boolean recursive, List<Binding> bindings)
      implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.definition(this);
    }
  }

  /** An identifier where it is introduced. */
  record Binder(Position position, String name) {}

  record Binding(Binder binder, Term value) {}

  /** A scope: a parenthesized term, or the body of a construct. Empty, it yields {@code ok}. */
  record Sequence(Position position, List<Term> terms) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.sequence(this);
    }
  }

  /** {@code proc} or {@code meth}; a method's first parameter is its self. */
  record Function(Position position, boolean method, List<Binder> parameters, Sequence body)
      implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.function(this);
    }
  }

  /** {@code f(a, b)}, or {@code a f b} when infix. Its position is the callee's. */
  record Apply(Position position, Term callee, List<Term> arguments, boolean infix)
      implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.apply(this);
    }
  }

  /** Prefix {@code -}. */
  record Negate(Position position, Term operand) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.negate(this);
    }
  }

  /** {@code andif} when {@code and} is set, else {@code orif}. */
  record ShortCircuit(Position position, boolean and, Term left, Term right) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.shortCircuit(this);
    }
  }

  record ArrayLiteral(Position position, List<Term> elements) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.arrayLiteral(this);
    }
  }

  record Index(Position position, Term array, Term index) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.index(this);
    }
  }

  record IndexUpdate(Position position, Term array, Term index, Term value) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.indexUpdate(this);
    }
  }

  record Subarray(Position position, Term array, Term start, Term size) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.subarray(this);
    }
  }

  record SubarrayUpdate(Position position, Term array, Term start, Term size, Term value)
      implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.subarrayUpdate(this);
    }
  }

  record OptionLiteral(Position position, String tag, Sequence value) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.optionLiteral(this);
    }
  }

  record Case(Position position, Sequence subject, List<Arm> arms, @Nullable Sequence otherwise)
      implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.caseOf(this);
    }
  }

  record Arm(String tag, @Nullable Binder binder, Sequence body) {}

  record ObjectLiteral(
      Position position, boolean isProtected, boolean serialized, List<Field> fields)
      implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.objectLiteral(this);
    }
  }

  record Field(Position position, String name, Term value) {}

  /** {@code alias field of object end}; only the value of a {@link Field} or an {@link Update}. */
  record Alias(Position position, String field, Sequence object) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.alias(this);
    }
  }

  /** {@code object.field}. */
  record Select(Position position, Term object, String field) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.select(this);
    }
  }

  /** {@code object.field(arguments)}. */
  record Invoke(Position position, Term object, String field, List<Term> arguments)
      implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.invoke(this);
    }
  }

  /** {@code object.field := value}. */
  record Update(Position position, Term object, String field, Term value) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.update(this);
    }
  }

  record Clone(Position position, List<Term> objects) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.cloneOf(this);
    }
  }

  record Redirect(Position position, Sequence from, Sequence to) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.redirect(this);
    }
  }

  /** {@code if}, with a branch for it and one for each {@code elsif}. */
  record If(Position position, List<Branch> branches, @Nullable Sequence otherwise)
      implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.ifThen(this);
    }
  }

  record Branch(Sequence condition, Sequence body) {}

  record Loop(Position position, Sequence body) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.loop(this);
    }
  }

  record For(Position position, Binder index, Term from, Term to, Sequence body) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.forLoop(this);
    }
  }

  record Foreach(Position position, Binder element, Term array, boolean map, Sequence body)
      implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.foreach(this);
    }
  }

  record Exit(Position position) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.exit(this);
    }
  }

  /** {@code exception(name)}. */
  record NewException(Position position, Term name) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.newException(this);
    }
  }

  record Raise(Position position, Term exception) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.raise(this);
    }
  }

  /** {@code try ... except ... else ... end}; either part may be absent. */
  record Try(Position position, Sequence body, List<Handler> handlers, @Nullable Sequence otherwise)
      implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.tryExcept(this);
    }
  }

  record Handler(Term guard, Sequence body) {}

  record TryFinally(Position position, Sequence body, Sequence cleanup) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.tryFinally(this);
    }
  }

  record Lock(Position position, Sequence mutex, Sequence body) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.lock(this);
    }
  }

  record Watch(Position position, Sequence condition, Sequence guard) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.watch(this);
    }
  }
}
