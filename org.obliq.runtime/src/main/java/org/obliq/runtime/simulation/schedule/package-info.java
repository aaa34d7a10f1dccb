/**
 * Seeds, and the choices that they stand for: who runs next, what lags, and which fault strikes.
 */
package org.obliq.runtime.simulation.schedule;
