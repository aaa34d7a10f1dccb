/** What the files of a folder or workspace are to each other: loaders, modules and sites. */
package org.obliq.dsl.program;
