/**
 * The Eclipse plug-in. It knows nothing of the language: {@code editor}, {@code refactor} and
 * {@code workspace} show what the language services say, and {@code debug} and {@code sites} what
 * the debug session says. {@code launch} starts sites from the distribution that the bundle
 * carries.
 */
package org.obliq.ui;
