package org.resolvent.estimation.fitted;

import java.util.ArrayList;
import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Space;
import org.resolvent.array.Strip;
import org.resolvent.array.Volume;
import org.resolvent.estimation.prior.Sensor;
import org.resolvent.measurement.NoiseLaw;
import org.resolvent.measurement.view.Grid;
import org.resolvent.operator.Boxes;

/**
 * An estimate held against all views, as if they were one. At each voxel of the grid a view has its
 * share of the precision of those that see it, or of all where none does.
 */
final class Discrepancy {
  private final Grid grid;
  private final List<Sensor> sensors;

  /** For each view: its share where it sees, and its residual times that share. */
  private final List<Volume> shares = new ArrayList<>();

  private final List<Volume> residuals = new ArrayList<>();

  /** The components are those of the next five methods. */
  private final Field together;

  /** With the measurements themselves for H x, if the estimate is empty. */
  Discrepancy(Grid grid, List<Sensor> sensors, int axes, List<Field> estimate) {
    this.grid = grid;
    this.sensors = sensors;
    together = new Field(new Space(grid.shape(), 5));
    List<Volume> levels = new ArrayList<>();
    List<Volume> precisions = new ArrayList<>();
    List<Volume> frames = new ArrayList<>();
    for (Sensor sensor : sensors) {
      Field level =
          estimate.isEmpty()
              ? Field.of(sensor.measured().get())
              : sensor.blur().apply(estimate.get(0));
      residuals.add(sensor.light().get().copy().add(-1, level).component(0).useUp(grid::embed));
      sensor.lessFar().filter(far -> !estimate.isEmpty()).ifPresent(far -> level.add(-1, far));
      Volume extended = level.component(0).useUp(grid::extend);
      levels.add(extended);
      precisions.add(NoiseLaw.of(sensor.detector()).precision(Boxes.smooth(extended, axes, 1)));
      frames.add(
          sensor.frames().map(grid::extend).orElseGet(() -> new Volume(grid.shape()).fill(1)));
      shares.add(
          sensor
              .trusted()
              .get()
              .map(grid::embed)
              .orElseGet(() -> new Volume(grid.window().shape()).fill(1).useUp(grid::embed)));
    }
    Parallel.forEachStrip(grid.shape(), strip -> pool(strip, levels, precisions, frames));
    List.of(levels, precisions, frames).forEach(volumes -> volumes.forEach(Volume::recycle));
  }

  private void pool(
      Strip strip, List<Volume> levels, List<Volume> precisions, List<Volume> frames) {
    int n = strip.length();
    float[] seen = strip.of(seen());
    float[] total = strip.of(deviation());
    float[] part = strip.temporary();
    shares.forEach(own -> Lanes.max(seen, seen, strip.of(own), n));
    for (int k = 0; k < sensors.size(); k++) {
      float[] precision = strip.of(precisions.get(k));
      Lanes.combine(part, strip.of(shares.get(k)), 1, seen, -1, n);
      Lanes.multiplyAdd(precision, precision, precision, part, n);
      Lanes.multiply(precision, precision, strip.of(frames.get(k)), n);
      Lanes.combine(total, total, 1, precision, 1, n);
    }
    for (int k = 0; k < sensors.size(); k++) {
      float[] share = strip.of(shares.get(k));
      float[] residual = strip.of(residuals.get(k));
      Lanes.divide(part, strip.of(precisions.get(k)), total, n);
      Lanes.addProduct(strip.of(blurred()), 1, part, strip.of(levels.get(k)), n);
      Lanes.multiply(share, share, part, n);
      Lanes.multiply(residual, residual, share, n);
      Lanes.combine(strip.of(residual()), strip.of(residual()), 1, residual, 1, n);
      float[] perFrame = strip.of(frames.get(k));
      Lanes.divide(perFrame, part, perFrame, n);
      Lanes.addProduct(
          strip.of(gain()),
          (float) NoiseLaw.of(sensors.get(k).detector()).gain(),
          part,
          perFrame,
          n);
    }
    inverseRoot(total, n);
  }

  private static void inverseRoot(float[] values, int n) {
    for (int i = 0; i < n; i++) {
      values[i] = 1 / (float) Math.sqrt(values[i]);
    }
  }

  /** 1 where any view sees, and 0 elsewhere. */
  Volume seen() {
    return together.component(0);
  }

  /** That of the noise. */
  Volume deviation() {
    return together.component(1);
  }

  /** H x, with its edges repeated into the padding. */
  Volume blurred() {
    return together.component(2);
  }

  /** y − H x. */
  Volume residual() {
    return together.component(3);
  }

  /** The intensity of one photon. */
  Volume gain() {
    return together.component(4);
  }

  /** H* of the residual in units of the deviation. */
  Volume backProjection() {
    Field back = new Field(Space.of(grid.shape()));
    for (int k = 0; k < sensors.size(); k++) {
      Volume residual = residuals.get(k);
      Parallel.forEachStrip(
          grid.shape(),
          strip ->
              Lanes.divide(
                  strip.of(residual), strip.of(residual), strip.of(deviation()), strip.length()));
      Field inWindow = Field.of(residual.crop(grid.window()));
      sensors.get(k).blur().addAdjoint(inWindow, back);
      inWindow.recycle();
    }
    return back.component(0);
  }

  /** A view's share of some weights, on its window. It can be asked for once. */
  Volume shareOf(Volume weights, int view) {
    return Field.of(shares.get(view)).multiply(weights).component(0).crop(grid.window());
  }

  void recycle() {
    together.recycle();
    shares.forEach(Volume::recycle);
    residuals.forEach(Volume::recycle);
  }
}
