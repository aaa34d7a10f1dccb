/** Scoping and checking: what each name means, what type each term has, and what is wrong. */
package org.obliq.dsl.analysis;
