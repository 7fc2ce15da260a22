package org.resolvent.gate;

/** Whether this Java can load Resolvent. */
final class JavaCheck {
  private JavaCheck() {}

  static boolean passes() {
    try {
      load("org.resolvent.core.Words");
      return true;
    } catch (UnsupportedClassVersionError tooOld) {
      return false;
    }
  }

  static Class<?> load(String name) {
    try {
      return Class.forName(name, false, JavaCheck.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("Resolvent's jar is incomplete: install it again.", e);
    }
  }

  static String advice() {
    return "Resolvent needs Java 17 or later, but this is Java "
        + System.getProperty("java.version")
        + ".\nThe Latest download at https://fiji.sc comes with a Java that suits,"
        + "\nand https://adoptium.net has Java alone.";
  }
}
