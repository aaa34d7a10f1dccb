/** JSON and CSV, as values. Only a program that uses one loads the Java library behind it. */
package org.obliq.runtime.data;
