/** Resolves the names in a code tree to slots, captured values and built-ins, and validates it. */
package org.obliq.runtime.resolve;
