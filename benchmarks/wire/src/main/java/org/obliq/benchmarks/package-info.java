/** What the wire benchmark compares Obliq with: Java RMI, and bare TCP. */
package org.obliq.benchmarks;
