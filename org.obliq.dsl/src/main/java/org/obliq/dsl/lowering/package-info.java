/** From the grammar's model to the runtime's code tree. */
package org.obliq.dsl.lowering;
