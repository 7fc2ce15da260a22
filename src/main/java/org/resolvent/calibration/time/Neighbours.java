package org.resolvent.calibration.time;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.resolvent.array.Field;
import org.resolvent.array.Parallel;
import org.resolvent.array.Volume;
import org.resolvent.motion.Motion;
import org.resolvent.motion.Sketch;
import org.resolvent.motion.Warp;

/** Brings the frames around one into line with it, one at a time. */
final class Neighbours {
  /** Takes an aligned frame, which is 0 where it has no weight. */
  @FunctionalInterface
  interface Visitor {
    void visit(int distance, Volume values, Volume weights);
  }

  private static final int SMALL_FRAME = 1 << 19;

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
    Sketch sketch = Sketch.of(own, agreement.detector()::stabilised);
    List<Side> sides = List.of(new Side(-1, own, sketch), new Side(1, own, sketch));
    for (int step = 1; step <= radius; step++) {
      int distance = step;
      List<Side> open =
          sides.stream()
              .filter(
                  side ->
                      side.frameAt(index, distance) >= 0 && side.frameAt(index, distance) < count)
              .toList();
      // A small frame has too little work in each loop for threads to share.
      List<List<Side>> turns =
          own.shape().voxels() <= SMALL_FRAME
              ? List.of(open)
              : open.stream().map(List::of).toList();
      for (List<Side> turn : turns) {
        List<Volume> read =
            turn.stream().map(side -> frames.apply(side.frameAt(index, distance))).toList();
        List<Optional<Aligned>> aligned =
            new ArrayList<>(Collections.nCopies(turn.size(), Optional.empty()));
        if (turn.size() == 1) {
          aligned.set(0, turn.get(0).align(read.get(0), distance));
        } else {
          Parallel.forEach(
              turn.size(),
              (k, scratch) -> aligned.set(k, turn.get(k).align(read.get(k), distance)));
        }
        aligned.stream()
            .flatMap(Optional::stream)
            .forEach(frame -> visitor.visit(distance, frame.values, frame.weights));
      }
    }
  }

  private record Aligned(Volume values, Volume weights) {}

  /** The earlier or the later frames, each of whose flows starts from the last one's. */
  private final class Side {
    private final int direction;
    private final Volume own;
    private final Motion motion;
    private Field lastFlow;
    private int lastDistance = 1;

    Side(int direction, Volume own, Sketch sketch) {
      this.direction = direction;
      this.own = own;
      motion = new Motion(sketch);
      lastFlow = motion.none();
    }

    int frameAt(int index, int distance) {
      return index + direction * distance;
    }

    Optional<Aligned> align(Volume other, int distance) {
      Field flow =
          motion.towards(
              Sketch.of(other, agreement.detector()::stabilised),
              Motion.continued(lastFlow, (double) distance / lastDistance));
      Volume moved = Warp.intoFocus(Warp.across(other, flow), own);
      Optional<Exposure> exposure = Exposure.between(own, moved, agreement);
      if (exposure.isEmpty()) {
        return Optional.empty();
      }
      lastFlow = flow;
      lastDistance = distance;
      double gain = exposure.get().gain();
      Volume weights = agreement.of(own, moved.affine(gain, exposure.get().shift()), null);
      // Raising a dimmer frame raises its noise too.
      weights.affine(
          Math.min(1, Math.pow(gain, agreement.detector().countsPhotons() ? -1 : -2)), 0);
      return Optional.of(
          new Aligned(moved.replace(value -> Double.isNaN(value) ? 0 : value), weights));
    }
  }
}
