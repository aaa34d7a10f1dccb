/** The types of type comments, and the relations between them. */
package org.obliq.dsl.types;
