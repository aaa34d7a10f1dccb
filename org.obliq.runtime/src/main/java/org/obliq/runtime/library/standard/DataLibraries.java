package org.obliq.runtime.library.standard;

import org.obliq.runtime.data.Csv;
import org.obliq.runtime.data.DataFormat;
import org.obliq.runtime.data.JsonInput;
import org.obliq.runtime.data.JsonOutput;
import org.obliq.runtime.library.Library;

/** The libraries json and csv. */
final class DataLibraries {
  private static final String WRITES_JSON = "All(T) (v: T): Text ! json_failure net_failure";

  private DataLibraries() {}

  static Library json() {
    Library json =
        new Library(
            "json",
            "JSON. Its objects are tables, in the order of their keys, and its null is ok. sys_kind tells what a parsed value is.");
    json.exception(
        DataFormat.JSON.failure(),
        "A text is no JSON, or a value cannot be. The message says where.");
    json.procedure(
        "parse",
        "Some(T) (t: Text): T ! json_failure",
        "The value that t spells, nested at most "
            + DataFormat.DEEPEST
            + " deep. A number without point or exponent is an integer if it fits in 64 bits; any other is a real. Of a repeated key, the last value counts.",
        a -> JsonInput.parse(a.thread(), a.string(0)));
    json.procedure(
        "write",
        WRITES_JSON,
        "v on one line. A list is written as an array, and an object as its fields that are not methods. Keys that are numbers, characters or booleans become texts.",
        a -> JsonOutput.write(a.thread(), a.get(0), false));
    json.procedure(
        "writeIndented",
        WRITES_JSON,
        "Likewise, with a line for each part.",
        a -> JsonOutput.write(a.thread(), a.get(0), true));
    return json;
  }

  static Library csv() {
    Library csv =
        new Library(
            "csv",
            "Rows of cells. A cell in double quotes may hold separators, line ends and doubled quotes.");
    csv.exception(DataFormat.CSV.failure(), "A quote is out of place. The message names the line.");
    csv.procedure(
        "parse",
        "(t: Text): [[Text]] ! csv_failure",
        "The rows of t, which may differ in length. Commas part the cells, unless a first line such as sep=; says otherwise, or the first row has no comma and semicolons or tabs give all rows one length. Empty lines are skipped.",
        a -> Csv.parse(a.thread(), a.string(0)));
    csv.procedure(
        "parseWith",
        "(sep: Char, t: Text): [[Text]] ! csv_failure",
        "Likewise, with this separator and no guess.",
        a -> Csv.parse(a.thread(), Character.toString(a.character(0)), a.string(1)));
    csv.procedure(
        "write",
        "All(T) (rows: T): Text ! net_failure",
        "An array or list of rows, each on a line that ends in LF. Cells may be texts, characters, numbers, booleans, or ok for an empty one.",
        a -> Csv.write(a.thread(), ",", a.get(0)));
    csv.procedure(
        "writeWith",
        "All(T) (sep: Char, rows: T): Text ! net_failure",
        "Likewise, with another separator.",
        a -> Csv.write(a.thread(), Character.toString(a.character(0)), a.get(1)));
    return csv;
  }
}
