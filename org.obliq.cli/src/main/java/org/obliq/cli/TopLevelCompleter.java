package org.obliq.cli;

import java.io.File;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.impl.DefaultParser;
import org.obliq.runtime.code.Operators;
import org.obliq.runtime.toplevel.SearchPath;
import org.obliq.runtime.toplevel.TopLevel;
import org.obliq.runtime.value.LocalCell;
import org.obliq.runtime.value.LocalObject;

/** What Tab offers at the top level: paths within a text, modules after load, and else names. */
final class TopLevelCompleter implements Completer {
  private static final Pattern LOADING = Pattern.compile("(?s)(.*\\W)?(load|import)\\s+\"?");

  /** Passes over characters, comments and whole texts. The group is a text left open. */
  private static final Pattern QUOTED =
      Pattern.compile("(?s)'\\\\?.'|\\(\\*.*?\\*\\)|\"(?:[^\"\\\\]++|\\\\.)*+\"|\"(.*)");

  private static final List<String> KEYWORDS =
      List.of(
          "alias",
          "andif",
          "case",
          "clone",
          "else",
          "elsif",
          "end",
          "except",
          "exception",
          "exit",
          "false",
          "finally",
          "flag",
          "foreach",
          "help",
          "import",
          "let",
          "load",
          "lock",
          "loop",
          "meth",
          "module",
          "option",
          "orif",
          "proc",
          "protected",
          "quit",
          "raise",
          "redirect",
          "serialized",
          "then",
          "true",
          "until",
          "var",
          "watch");

  private final TopLevel topLevel;

  TopLevelCompleter(TopLevel topLevel) {
    this.topLevel = topLevel;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    String before = line.line().substring(0, line.cursor() - line.wordCursor());
    boolean loading = LOADING.matcher(before).matches();
    Set<String> words = new TreeSet<>();
    if (startOfOpenText(line.line(), line.cursor()) >= 0) {
      folders(loading).forEach(folder -> addPaths(folder, line.word(), words));
    } else if (loading) {
      folders(true).forEach(folder -> addModules(folder, words));
    } else {
      addNames(before, words);
    }
    for (String word : words) {
      String shown = word.substring(word.lastIndexOf('/', word.length() - 2) + 1);
      candidates.add(new Candidate(word, shown, null, null, null, null, false));
    }
  }

  /** Where the contents of the text literal around the cursor start, or -1 outside one. */
  private static int startOfOpenText(String line, int cursor) {
    Matcher quoted = QUOTED.matcher(line.substring(0, cursor));
    while (quoted.find()) {
      if (quoted.start(1) >= 0) {
        return quoted.start(1);
      }
    }
    return -1;
  }

  private List<String> folders(boolean loading) {
    return loading ? SearchPath.folders(topLevel.site().searchPath()) : List.of(".");
  }

  private static void addPaths(String base, String typed, Set<String> paths) {
    String folder = typed.substring(0, typed.lastIndexOf('/') + 1);
    String start = typed.substring(folder.length());
    for (File file :
        list(new File(folder).isAbsolute() ? new File(folder) : new File(base, folder))) {
      String name = file.getName().replace("\\", "\\\\").replace("\"", "\\\"");
      if (name.startsWith(start) && !(start.isEmpty() && name.startsWith("."))) {
        paths.add(folder + name + (file.isDirectory() ? "/" : ""));
      }
    }
  }

  private static void addModules(String folder, Set<String> modules) {
    for (File file : list(new File(folder))) {
      if (file.getName().matches("[A-Za-z][A-Za-z0-9]*\\.obl")) {
        modules.add(file.getName().replace(".obl", ""));
      }
    }
  }

  private static List<File> list(File folder) {
    File[] files = folder.listFiles();
    return files == null ? List.of() : List.of(files);
  }

  /** After {@code o.}, the fields of {@code o}; otherwise every name that the top level knows. */
  private void addNames(String before, Set<String> names) {
    Matcher selection = Pattern.compile("([\\w`]+)\\s*\\.$").matcher(before);
    if (selection.find()) {
      Object bound = topLevel.bindings().get(selection.group(1));
      if ((bound instanceof LocalCell cell ? cell.value() : bound) instanceof LocalObject object) {
        names.addAll(object.shape().names());
      }
    } else {
      names.addAll(KEYWORDS);
      names.addAll(Operators.names());
      names.addAll(topLevel.bindings().keySet());
      topLevel
          .site()
          .libraries()
          .all()
          .forEach(library -> library.entries().forEach(entry -> names.add(entry.qualifiedName())));
    }
    names.removeIf(name -> !Character.isLetter(name.charAt(0)));
  }

  /**
   * Splits a line into names, and leaves quotes and backslashes to Obliq. An open text is one word.
   */
  static final class Words extends DefaultParser {
    Words() {
      setQuoteChars(new char[0]);
      setEscapeChars(null);
    }

    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
      int start = context == ParseContext.COMPLETE ? startOfOpenText(line, cursor) : -1;
      return start < 0
          ? super.parse(line, cursor, context)
          : new OpenText(line, cursor, line.substring(start, cursor));
    }

    @Override
    public boolean isDelimiterChar(CharSequence buffer, int position) {
      char c = buffer.charAt(position);
      return !Character.isLetterOrDigit(c) && c != '_' && c != '`';
    }
  }

  private record OpenText(String line, int cursor, String word) implements CompletingParsedLine {
    @Override
    public int wordCursor() {
      return word.length();
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word);
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return word.length();
    }

    @Override
    public int rawWordLength() {
      return word.length();
    }
  }
}
