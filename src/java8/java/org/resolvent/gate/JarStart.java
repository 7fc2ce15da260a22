package org.resolvent.gate;

/** The stand-alone jar's entry point. */
public final class JarStart {
  private JarStart() {}

  /** Runs the shell, or exits with 1 on a Java that is too old. */
  public static void main(String[] args) throws ReflectiveOperationException {
    if (!JavaCheck.passes()) {
      System.err.println(JavaCheck.advice());
      System.exit(1);
    }
    JavaCheck.load("org.resolvent.cli.Main")
        .getMethod("main", String[].class)
        .invoke(null, (Object) args);
  }
}
