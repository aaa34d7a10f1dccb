/** The language: its grammar, and the set-up that gives its Xtext services. */
package org.obliq.dsl;
