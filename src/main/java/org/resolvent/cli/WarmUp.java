package org.resolvent.cli;

import java.util.Set;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.image.Volumes;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Resolvent;
import org.resolvent.restore.Settings;

/**
 * Deconvolves a tiny stack on a spare core while the command reads its files, so that the JVM has
 * compiled the solver's loops by the time they meet the real one.
 */
final class WarmUp implements Runnable {
  private static final Set<String> COMMANDS = Set.of("deconvolve", "denoise", "fuse", "inpaint");

  private WarmUp() {}

  static void startFor(String command) {
    if (COMMANDS.contains(command) && Runtime.getRuntime().availableProcessors() > 1) {
      Thread thread = new Thread(new WarmUp(), "resolvent-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  @Override
  public void run() {
    // Padded, the stack is 40×8×5, which takes both even and odd radices.
    Volume image = Volume.of(new Shape(38, 6, 3), (x, y, z) -> 20 + (x * 7 + y * 3 + z) % 11);
    Volume psf = new Volume(new Shape(3, 3, 3)).fill(1);
    Resolvent.deconvolve(
        Volumes.toImage(image),
        Volumes.toImage(psf),
        Settings.automatic()
            .withLevels(Levels.poisson(1, 0).withBackground(Limit.of(0)).withSaturation(Limit.NONE))
            .withRegularizer(Regularizer.ROUGHNESS)
            .withWeight(1e-3)
            .withAspect(1)
            .withIterations(50)
            .withTolerance(0)
            .withThreads(1));
  }
}
