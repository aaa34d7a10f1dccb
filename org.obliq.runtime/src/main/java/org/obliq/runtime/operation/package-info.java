/**
 * What the interpreter and compiled code share: the meaning of the constructs, with their errors,
 * and the profiles in which each term remembers the values that it has met.
 */
package org.obliq.runtime.operation;
