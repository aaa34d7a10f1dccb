package org.obliq.testkit;

/** Public fields, for java.transcript. */
public final class JavaSample {
  @SuppressWarnings("NonFinalStaticField")
  public static String shared = "";

  public int count;
}
