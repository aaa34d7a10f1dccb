/** The floor for any program on the JVM. */
public final class Empty {
  public static void main(String[] arguments) {}
}
