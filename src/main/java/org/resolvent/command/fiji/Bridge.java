package org.resolvent.command.fiji;

import ij.IJ;
import ij.plugin.PlugIn;
import java.util.List;
import org.resolvent.command.Commands;
import org.resolvent.core.Internal;

/** Runs a command in plain ImageJ, which finds it through {@code plugins.config}. */
@Internal
public final class Bridge implements PlugIn {
  private static final List<String> LIBRARIES =
      List.of("org.scijava.Cancelable", "net.imglib2.Interval", "org.apache.commons.math3.Field");

  /** For ImageJ. */
  public Bridge() {}

  @Override
  public void run(String name) {
    if (LIBRARIES.stream().allMatch(Bridge::isPresent)) {
      Call.fromMenuOrMacro(Thread.currentThread()).run(Commands.create(name));
    } else {
      IJ.error(
          "Resolvent",
          "Resolvent needs scijava-common, imglib2 and commons-math3, which Fiji has and this"
              + " ImageJ lacks:\nadd them with \"resolvent install\" and ImageJ's folder.");
    }
  }

  private static boolean isPresent(String type) {
    return Bridge.class.getResource("/" + type.replace('.', '/') + ".class") != null;
  }
}
