package org.obliq.debug.terminal;

/** Where the terminal debugger writes. Any thread may call it. */
public interface Screen {
  void print(String text, boolean error);
}
