package org.resolvent.restore.time;

import java.util.Optional;
import java.util.function.IntFunction;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;

/** Brings the frames around one into line with it, one at a time. */
final class Neighbours {
  /** Takes an aligned frame, which is 0 where it has no weight. */
  @FunctionalInterface
  interface Visitor {
    void visit(int distance, Volume values, Volume weights);
  }

  private final IntFunction<Volume> frames;
  private final int count;
  private final Agreement agreement;

  /** Each of so many frames has NaN where it is unobserved. */
  Neighbours(IntFunction<Volume> frames, int count, Agreement agreement) {
    this.frames = frames;
    this.count = count;
    this.agreement = agreement;
  }

  /** Visits those within a radius that show what frame {@code index}, {@code own}, does. */
  void around(int index, Volume own, int radius, Visitor visitor) {
    Motion motion = new Motion(Sketch.of(own, agreement.detector()));
    for (int direction = -1; direction <= 1; direction += 2) {
      Field lastFlow = motion.none();
      int lastDistance = 1;
      for (int distance = 1; distance <= radius; distance++) {
        int frame = index + direction * distance;
        if (frame < 0 || frame >= count) {
          break;
        }
        Volume other = frames.apply(frame);
        Field flow =
            motion.towards(
                Sketch.of(other, agreement.detector()),
                Motion.continued(lastFlow, (double) distance / lastDistance));
        if (offer(own, Warp.intoFocus(Warp.across(other, flow), own), distance, visitor)) {
          lastFlow = flow;
          lastDistance = distance;
        }
      }
    }
  }

  private boolean offer(Volume own, Volume aligned, int distance, Visitor visitor) {
    Optional<Exposure> exposure = Exposure.between(own, aligned, agreement);
    if (exposure.isPresent()) {
      double gain = exposure.get().gain();
      Volume weights = agreement.of(own, aligned.affine(gain, exposure.get().shift()), null);
      // Raising a dimmer frame raises its noise too.
      weights.affine(
          Math.min(1, Math.pow(gain, agreement.detector().countsPhotons() ? -1 : -2)), 0);
      visitor.visit(distance, aligned.replace(value -> Double.isNaN(value) ? 0 : value), weights);
    }
    return exposure.isPresent();
  }
}
