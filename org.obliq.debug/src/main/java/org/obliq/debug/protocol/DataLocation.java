package org.obliq.debug.protocol;

/**
 * What a data breakpoint watches.
 *
 * @param identity that of a variable or an object
 * @param field the object's field, or empty for a variable
 * @param name what the user knows it by
 */
public record DataLocation(SiteRef owner, String identity, String field, String name) {}
