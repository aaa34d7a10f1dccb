package org.obliq.runtime.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Values;

/** Turns CSV into rows of texts, and back. */
public final class Csv {
  /** The first line with which spreadsheets name another separator. */
  private static final Pattern SEPARATOR_LINE = Pattern.compile("sep=([^\"\\r\\n])(\\r\\n?|\\n)");

  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"?");

  private Csv() {}

  private static CSVFormat format(String separator) {
    if ("\"\r\n".contains(separator)) {
      throw Failure.error(Literals.text(separator) + " cannot separate cells");
    }
    return CSVFormat.DEFAULT.builder().setDelimiter(separator).setRecordSeparator('\n').get();
  }

  /** With commas, unless the text is plainly a table with another separator. */
  public static LocalArray parse(ObliqThread thread, String text) {
    LocalArray otherwise = withOtherSeparator(thread, text);
    return otherwise != null ? otherwise : parse(thread, ",", text);
  }

  /** Null unless the first line has no comma, and semicolons or tabs part all rows alike. */
  private static @Nullable LocalArray withOtherSeparator(ObliqThread thread, String text) {
    String first =
        QUOTED
            .matcher(text.lines().filter(line -> !line.isEmpty()).findFirst().orElse(""))
            .replaceAll("");
    String separator = first.contains("\t") ? "\t" : ";";
    if (first.contains(",") || !first.contains(separator)) {
      return null;
    }
    try {
      LocalArray rows = parse(thread, separator, text);
      return Arrays.stream(rows.elements(thread))
                  .map(row -> ((LocalArray) row).size())
                  .distinct()
                  .count()
              == 1
          ? rows
          : null;
    } catch (Failure failure) {
      if (failure.is(DataFormat.CSV.failure())) {
        return null;
      }
      throw failure;
    }
  }

  public static LocalArray parse(ObliqThread thread, String separator, String marked) {
    String text = DataFormat.withoutByteOrderMark(marked);
    Matcher named = SEPARATOR_LINE.matcher(text);
    int start = named.lookingAt() ? named.end() : 0;
    List<LocalArray> rows = new ArrayList<>();
    try (CSVParser parser =
        CSVParser.parse(text.substring(start), format(start > 0 ? named.group(1) : separator))) {
      long lines = 0;
      try {
        for (CSVRecord row : parser) {
          thread.poll();
          rows.add(LocalArray.of(row.stream().map(Text::of).toList()));
          lines = parser.getCurrentLineNumber();
        }
      } catch (UncheckedIOException e) {
        throw badQuotes(text, lines + (start > 0 ? 1 : 0));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return LocalArray.of(rows);
  }

  /** The only flaw that a text can have. It is in the first row after so many lines. */
  private static Failure badQuotes(String text, long lines) {
    long line = lines + text.lines().skip(lines).takeWhile(String::isEmpty).count() + 1;
    return DataFormat.CSV
        .failure()
        .because(
            "line "
                + line
                + ": a quoted cell of this row does not end with a quote and then a separator or a line end");
  }

  public static String write(ObliqThread thread, String separator, Object rows) {
    CSVFormat format = format(separator);
    String text = write(thread, format, rows);
    boolean misleads =
        SEPARATOR_LINE.matcher(text).lookingAt()
            || (separator.equals(",") && withOtherSeparator(thread, text) != null);
    return misleads
        ? write(thread, format.builder().setQuoteMode(QuoteMode.ALL).get(), rows)
        : text;
  }

  private static String write(ObliqThread thread, CSVFormat format, Object rows) {
    StringBuilder text = new StringBuilder();
    try (CSVPrinter printer = new CSVPrinter(text, format)) {
      for (Object row : Values.elements(thread, rows, "the rows of CSV")) {
        thread.poll();
        printer.printRecord(
            Arrays.stream(Values.elements(thread, row, "each row of CSV")).map(Csv::cell).toList());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static String cell(Object value) {
    String spelled = value instanceof Ok ? "" : Scalars.spell(value);
    if (spelled == null) {
      throw Values.mismatch(
          "each cell of CSV", "a text, a character, a number, a boolean or ok", value);
    }
    return spelled;
  }
}
