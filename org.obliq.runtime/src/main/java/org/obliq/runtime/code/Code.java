package org.obliq.runtime.code;

import java.util.List;

/**
 * The part of a closure that is not its values: the unit that travels and is pickled.
 *
 * @param name what stack traces call it: the identifier or field it was bound to, or empty
 * @param captured its free identifiers, in the order of a closure's values; any other free name is
 *     a built-in of the site that runs it
 */
public record Code(String name, Term.Function function, List<String> captured) {}
