/** Feeds Xtext's generated parser with tokens, and words its errors. */
package org.obliq.dsl.syntax;
