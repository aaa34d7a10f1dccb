/**
 * Obliq's values and their primitive operations. Integers are {@link Long}, reals {@link Double}
 * and booleans {@link Boolean}; every other value is a {@link org.obliq.runtime.value.Value}. No
 * value is null.
 */
package org.obliq.runtime.value;
