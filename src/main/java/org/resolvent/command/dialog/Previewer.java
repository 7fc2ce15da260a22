package org.resolvent.command.dialog;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.resolvent.command.option.Argument;

/** Computes what a dialog's values would do to a small part of the image. */
public interface Previewer {
  /** One plane before and after, and a line that says what was chosen. */
  record Pictures(BufferedImage before, BufferedImage after, String caption) {}

  /** Called off the Swing thread. Ends with a {@link CancellationException} when asked to. */
  Pictures compute(List<Argument> arguments, BooleanSupplier cancelled);
}
