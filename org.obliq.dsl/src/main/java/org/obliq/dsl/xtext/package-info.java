/** Xtext's services for the language. Each adapts the one parser, analysis or formatter. */
package org.obliq.dsl.xtext;
