package org.obliq.runtime.code;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the top level takes in one step. Empty phrases and type declarations lower to nothing. */
public sealed interface Phrase {
  /** The phrase's first token. */
  Position position();

  /** Whether it may run other files. */
  default boolean loads() {
    return this instanceof Load
        || this instanceof Import
        || (this instanceof BeginModule module && !module.imports().isEmpty());
  }

  /** Calls the method that the visitor has for this kind. */
  <R> R accept(PhraseVisitor<R> visitor);

  /** A term or definition, whose result prints to {@code depth}. */
  record Evaluate(Position position, Term term, int depth) implements Phrase {
    /** The depth of a phrase with no {@code !}. */
    public static final int USUAL_DEPTH = -1;

    /** The depth of a phrase that ends in a bare {@code !}. */
    public static final int FULL_DEPTH = -2;

    @Override
    public <R> R accept(PhraseVisitor<R> visitor) {
      return visitor.evaluate(this);
    }
  }

  record Quit(Position position) implements Phrase {
    @Override
    public <R> R accept(PhraseVisitor<R> visitor) {
      return visitor.quit(this);
    }
  }

  record Help(Position position, @Nullable String topic, @Nullable String detail)
      implements Phrase {
    @Override
    public <R> R accept(PhraseVisitor<R> visitor) {
      return visitor.help(this);
    }
  }

  record Flag(Position position, @Nullable String name, @Nullable String value) implements Phrase {
    @Override
    public <R> R accept(PhraseVisitor<R> visitor) {
      return visitor.flag(this);
    }
  }

  /** {@code load Foo} has the file {@code Foo.obl}; {@code load "x"} has the file {@code x}. */
  record Load(Position position, String file) implements Phrase {
    @Override
    public <R> R accept(PhraseVisitor<R> visitor) {
      return visitor.load(this);
    }
  }

  record Import(Position position, String module) implements Phrase {
    @Override
    public <R> R accept(PhraseVisitor<R> visitor) {
      return visitor.importModule(this);
    }
  }

  /** {@code module name for library import imports}; the library defaults to the name. */
  record BeginModule(Position position, String name, String library, List<String> imports)
      implements Phrase {
    @Override
    public <R> R accept(PhraseVisitor<R> visitor) {
      return visitor.beginModule(this);
    }
  }

  record EndModule(Position position) implements Phrase {
    @Override
    public <R> R accept(PhraseVisitor<R> visitor) {
      return visitor.endModule(this);
    }
  }

  /** {@code establish name for library}: the part of {@code module} that starts a module. */
  record Establish(Position position, String name, String library) implements Phrase {
    @Override
    public <R> R accept(PhraseVisitor<R> visitor) {
      return visitor.establish(this);
    }
  }

  /** {@code delete name}: rolls the top level back to before that module. */
  record Delete(Position position, String module) implements Phrase {
    @Override
    public <R> R accept(PhraseVisitor<R> visitor) {
      return visitor.delete(this);
    }
  }

  /** {@code save name}, which the report reserves. */
  record Save(Position position, String name) implements Phrase {
    @Override
    public <R> R accept(PhraseVisitor<R> visitor) {
      return visitor.save(this);
    }
  }

  /** {@code qualify}: the part of {@code end module} that closes a module. */
  record Qualify(Position position) implements Phrase {
    @Override
    public <R> R accept(PhraseVisitor<R> visitor) {
      return visitor.qualify(this);
    }
  }
}
