/** The binary encodings of code and values, shared by messages and pickles. */
package org.obliq.runtime.codec;
