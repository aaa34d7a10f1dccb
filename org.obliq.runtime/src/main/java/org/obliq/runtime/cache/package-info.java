/** Keeps the phrases of files on disk, so that an unchanged program runs without the parser. */
package org.obliq.runtime.cache;
