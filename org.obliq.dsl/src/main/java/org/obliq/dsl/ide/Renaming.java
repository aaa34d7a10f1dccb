package org.obliq.dsl.ide;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.obliq.dsl.syntax.Edit;

/**
 * What a rename changes.
 *
 * @param texts the text of each edited file, as it was analyzed
 * @param moves the file of a module, with its new path; it is moved after the edits
 */
public record Renaming(
    Map<Path, List<Edit>> edits, Map<Path, String> texts, Map<Path, Path> moves) {}
