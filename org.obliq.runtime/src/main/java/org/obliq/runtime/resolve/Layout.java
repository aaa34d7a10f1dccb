package org.obliq.runtime.resolve;

import java.util.List;
import org.obliq.runtime.code.Code;

/**
 * A function's frame and closure.
 *
 * @param frameSize the number of slots; the parameters come first
 * @param captures for each captured value, where the enclosing function finds it; empty for an
 *     outermost function
 */
public record Layout(Code code, int frameSize, List<Reference> captures) {}
