/**
 * One thread across sites. {@link org.obliq.runtime.net.calls.Caller} makes a remote operation, and
 * {@link org.obliq.runtime.net.calls.Callee} serves it; values, failures and signals go between.
 */
package org.obliq.runtime.net.calls;
