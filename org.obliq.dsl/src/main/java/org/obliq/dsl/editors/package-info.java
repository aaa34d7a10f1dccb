/** Makes the files in which editors keep their own picture of the syntax. */
package org.obliq.dsl.editors;
