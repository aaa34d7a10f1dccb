package org.obliq.runtime.cache;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Phrase;
import org.obliq.runtime.code.PhraseVisitor;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.CodeReader;
import org.obliq.runtime.codec.CodeWriter;
import org.obliq.runtime.codec.MalformedException;

/** The phrases of one source as bytes. */
final class PhraseCodec {
  private static final int EVALUATE = 0;
  private static final int QUIT = 1;
  private static final int HELP = 2;
  private static final int FLAG = 3;
  private static final int LOAD = 4;
  private static final int IMPORT = 5;
  private static final int BEGIN_MODULE = 6;
  private static final int END_MODULE = 7;
  private static final int ESTABLISH = 8;
  private static final int DELETE = 9;
  private static final int SAVE = 10;
  private static final int QUALIFY = 11;

  private PhraseCodec() {}

  static void write(ByteWriter out, List<Phrase> phrases) {
    CodeWriter code = new CodeWriter(out);
    out.count(phrases.size());
    for (Phrase phrase : phrases) {
      code.position(phrase.position());
      phrase.accept(new Writing(out, code));
    }
  }

  private record Writing(ByteWriter out, CodeWriter code) implements PhraseVisitor<ByteWriter> {
    @Override
    public ByteWriter evaluate(Phrase.Evaluate phrase) {
      out.u8(EVALUATE);
      code.visit(phrase.term());
      return out.integer(phrase.depth());
    }

    @Override
    public ByteWriter quit(Phrase.Quit phrase) {
      return out.u8(QUIT);
    }

    @Override
    public ByteWriter help(Phrase.Help phrase) {
      return optional(optional(out.u8(HELP), phrase.topic()), phrase.detail());
    }

    @Override
    public ByteWriter flag(Phrase.Flag phrase) {
      return optional(optional(out.u8(FLAG), phrase.name()), phrase.value());
    }

    @Override
    public ByteWriter load(Phrase.Load phrase) {
      return out.u8(LOAD).string(phrase.file());
    }

    @Override
    public ByteWriter importModule(Phrase.Import phrase) {
      return out.u8(IMPORT).string(phrase.module());
    }

    @Override
    public ByteWriter beginModule(Phrase.BeginModule phrase) {
      out.u8(BEGIN_MODULE).string(phrase.name()).string(phrase.library());
      out.count(phrase.imports().size());
      phrase.imports().forEach(out::string);
      return out;
    }

    @Override
    public ByteWriter endModule(Phrase.EndModule phrase) {
      return out.u8(END_MODULE);
    }

    @Override
    public ByteWriter establish(Phrase.Establish phrase) {
      return out.u8(ESTABLISH).string(phrase.name()).string(phrase.library());
    }

    @Override
    public ByteWriter delete(Phrase.Delete phrase) {
      return out.u8(DELETE).string(phrase.module());
    }

    @Override
    public ByteWriter save(Phrase.Save phrase) {
      return out.u8(SAVE).string(phrase.name());
    }

    @Override
    public ByteWriter qualify(Phrase.Qualify phrase) {
      return out.u8(QUALIFY);
    }
  }

  private static ByteWriter optional(ByteWriter out, @Nullable String text) {
    return text == null ? out.bool(false) : out.bool(true).string(text);
  }

  private static @Nullable String optional(ByteReader in) {
    return in.bool() ? in.string() : null;
  }

  static List<Phrase> read(ByteReader in, Source source) {
    CodeReader code = new CodeReader(in, source);
    List<Phrase> phrases = new ArrayList<>();
    for (int left = in.size(); left > 0; left--) {
      Position at = code.position();
      phrases.add(
          switch (in.u8()) {
            case EVALUATE -> new Phrase.Evaluate(at, code.term(), (int) in.integer());
            case QUIT -> new Phrase.Quit(at);
            case HELP -> new Phrase.Help(at, optional(in), optional(in));
            case FLAG -> new Phrase.Flag(at, optional(in), optional(in));
            case LOAD -> new Phrase.Load(at, in.string());
            case IMPORT -> new Phrase.Import(at, in.string());
            case BEGIN_MODULE -> new Phrase.BeginModule(at, in.string(), in.string(), names(in));
            case END_MODULE -> new Phrase.EndModule(at);
            case ESTABLISH -> new Phrase.Establish(at, in.string(), in.string());
            case DELETE -> new Phrase.Delete(at, in.string());
            case SAVE -> new Phrase.Save(at, in.string());
            case QUALIFY -> new Phrase.Qualify(at);
            default -> throw new MalformedException("it has an unknown kind of phrase");
          });
    }
    in.expectEnd();
    return List.copyOf(phrases);
  }

  private static List<String> names(ByteReader in) {
    List<String> names = new ArrayList<>();
    for (int left = in.size(); left > 0; left--) {
      names.add(in.string());
    }
    return List.copyOf(names);
  }
}
