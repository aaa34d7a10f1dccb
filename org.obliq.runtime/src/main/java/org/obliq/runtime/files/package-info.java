/** What a site does with files, whichever platform has them, and how to replace one safely. */
package org.obliq.runtime.files;
