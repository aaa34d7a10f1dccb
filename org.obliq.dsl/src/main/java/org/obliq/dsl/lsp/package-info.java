/** The language server: the language service in the terms of LSP. */
package org.obliq.dsl.lsp;
