package org.obliq.runtime.library.standard;

import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.stream.FileOperations;
import org.obliq.runtime.stream.FileSystem;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Utf8;

final class FileLibrary {
  private FileLibrary() {}

  static Library declare() {
    Library file =
        new Library(
            "file",
            "Whole files and folders, at the site whose enabler is passed. Changes take fileSys, not fileSysReader.");
    file.exception(FileOperations.FAILURE, "A file or folder cannot be read or changed.");
    query(
        file,
        "exists",
        "Bool",
        "Whether there is a file or folder of this name.",
        a -> files(a).exists(a.string(1)));
    query(
        file,
        "isFolder",
        "Bool",
        "Whether there is a folder of this name.",
        a -> files(a).isFolder(a.string(1)));
    query(
        file,
        "list",
        "[Text]",
        "The names in a folder, sorted by code points.",
        a -> LocalArray.of(files(a).list(a.string(1)).stream().map(Text::of).sorted().toList()));
    query(
        file,
        "readText",
        "Text",
        "A file's text, less its byte-order mark. It may be in UTF-8, UTF-16, UTF-32, Latin-1 or Windows-1252; one that looks like another script is refused, and needs rd_decode. Line ends stay as they are.",
        FileLibrary::text);
    query(
        file,
        "readLines",
        "[Text]",
        "Likewise, as lines without their LF, CRLF or CR.",
        a -> LocalArray.of(text(a).lines().map(Text::of).toList()));
    change(
        file,
        "writeText",
        ", t: Text",
        "Makes or replaces a file, in UTF-8. Readers and crashes see the old text or the new one, never a part.",
        a -> files(a).publish(a.string(1), Utf8.encode(a.string(2))));
    change(
        file,
        "makeFolder",
        "",
        "Makes a folder, and those above it, unless they are there.",
        a -> files(a).makeFolder(a.string(1)));
    change(
        file,
        "rename",
        ", newPath: Text",
        "Moves a file or folder atomically, within one disk. A file of the new name is replaced.",
        a -> files(a).rename(a.string(1), a.string(2)));
    change(
        file,
        "delete",
        "",
        "Deletes a file, a link or an empty folder.",
        a -> files(a).delete(a.string(1)));
    return file;
  }

  private static void query(
      Library file, String name, String result, String doc, Library.Body body) {
    file.procedure(name, signature("", result), doc, body).atOwner();
  }

  private static void change(
      Library file, String name, String more, String doc, Library.Action action) {
    file.action(name, signature(more, "Ok"), doc, action).atOwner();
  }

  private static String signature(String more, String result) {
    return "(fs: FileSystem, path: Text" + more + "): " + result + " ! file_failure net_failure";
  }

  private static FileOperations files(Arguments a) {
    return new FileOperations(a.get(0, FileSystem.class, "a file system"), a.thread());
  }

  private static String text(Arguments a) {
    return files(a).readText(a.string(1));
  }
}
