package org.resolvent.gate;

import ij.IJ;
import ij.plugin.PlugIn;
import java.util.stream.Stream;

/** What {@code plugins.config} names: runs a command, or says what this ImageJ lacks. */
public final class MenuEntry implements PlugIn {
  /** For ImageJ. */
  public MenuEntry() {}

  @Override
  public void run(String name) {
    if (!JavaCheck.passes()) {
      IJ.error("Resolvent", JavaCheck.advice());
    } else if (hasLibraries()) {
      bridge().run(name);
    } else {
      IJ.error(
          "Resolvent",
          "Resolvent needs scijava-common, imglib2 and commons-math3, which Fiji has and this"
              + " ImageJ lacks:\nadd them with \"resolvent install\" and ImageJ's folder.");
    }
  }

  private static boolean hasLibraries() {
    return Stream.of(
            "org/scijava/Cancelable", "net/imglib2/Interval", "org/apache/commons/math3/Field")
        .allMatch(type -> MenuEntry.class.getResource("/" + type + ".class") != null);
  }

  private static PlugIn bridge() {
    try {
      return JavaCheck.load("org.resolvent.command.Bridge")
          .asSubclass(PlugIn.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
