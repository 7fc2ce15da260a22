package org.resolvent.estimation.fitted;

import java.util.List;
import java.util.Optional;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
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
 *
 * @param seen 1 where any view sees, and 0 elsewhere
 * @param deviation that of the noise
 * @param blurred H x, with its edges repeated into the padding
 * @param residual y − H x
 * @param gain the intensity of one photon
 * @param back H* of the residual in units of the deviation
 * @param shares each view's, on its window; none if that is 1 throughout
 */
record Discrepancy(
    Volume seen,
    Volume deviation,
    Volume blurred,
    Volume residual,
    Volume gain,
    Volume back,
    List<Optional<Volume>> shares) {

  /**
   * One view on the grid. Its precision counts all its frames, and its gain is that of their mean.
   */
  private record Part(Volume seen, Volume precision, Volume level, Volume residual, Volume gain) {
    /** Of what H x is on its window, which this uses up. */
    static Part of(Grid grid, Sensor sensor, int axes, Field near) {
      Field missed = sensor.light().get().copy().add(-1, near);
      Optional<Volume> trusted = sensor.trusted().get();
      trusted.ifPresent(missed::multiply);
      sensor.lessFar().ifPresent(far -> near.add(-1, far));
      Volume level = near.component(0).useUp(grid::extend);
      NoiseLaw law = NoiseLaw.of(sensor.detector());
      Volume precision = law.precision(Boxes.smooth(level, axes, 1));
      Volume gain = Volume.toFill(grid.shape()).fill((float) law.gain());
      sensor
          .frames()
          .map(grid::extend)
          .ifPresent(
              frames -> {
                Field.of(precision).multiply(frames);
                Field.of(gain).multiply(frames.replace(count -> 1 / count));
                frames.recycle();
              });
      return new Part(
          trusted
              .map(grid::embed)
              .orElseGet(() -> Volume.toFill(grid.window().shape()).fill(1).useUp(grid::embed)),
          precision,
          level,
          missed.component(0).useUp(grid::embed),
          gain);
    }

    Field all() {
      return Field.of(seen, precision, level, residual, gain);
    }
  }

  static Discrepancy of(Grid grid, List<Sensor> sensors, int axes, Field estimate) {
    List<Part> parts =
        sensors.stream()
            .map(view -> Part.of(grid, view, axes, view.blur().apply(estimate)))
            .toList();
    Part all = pooled(parts);
    Volume deviation = all.precision();
    Parallel.forEachStrip(grid.shape(), strip -> inverseRoot(strip.of(deviation), strip.length()));
    Field back = new Field(Space.of(grid.shape()));
    for (int k = 0; k < parts.size(); k++) {
      Volume own = parts.get(k).residual();
      Volume whitened = Volume.toFill(grid.shape());
      Parallel.forEachStrip(
          grid.shape(),
          strip ->
              Lanes.divide(strip.of(whitened), strip.of(own), strip.of(deviation), strip.length()));
      Field inWindow = Field.of(whitened.crop(grid.window()));
      whitened.recycle();
      sensors.get(k).blur().addAdjoint(inWindow, back);
      inWindow.recycle();
    }
    return new Discrepancy(
        all.seen(),
        deviation,
        all.level(),
        all.residual(),
        all.gain(),
        back.component(0),
        sharesOf(grid, sensors, parts));
  }

  /** Each view's share before there is an estimate, with the measurements for H x. */
  static List<Optional<Volume>> firstShares(Grid grid, List<Sensor> sensors, int axes) {
    if (sensors.size() == 1) {
      return List.of(sensors.get(0).trusted().get().map(Volume::copy));
    }
    List<Part> parts =
        sensors.stream()
            .map(view -> Part.of(grid, view, axes, Field.of(view.measured().get())))
            .toList();
    pooled(parts).all().recycle();
    return sharesOf(grid, sensors, parts);
  }

  /** It uses up the parts of several views. */
  private static List<Optional<Volume>> sharesOf(
      Grid grid, List<Sensor> sensors, List<Part> parts) {
    if (parts.size() == 1) {
      return List.of(sensors.get(0).trusted().get().map(Volume::copy));
    }
    List<Optional<Volume>> shares =
        parts.stream().map(part -> Optional.of(part.seen().crop(grid.window()))).toList();
    parts.forEach(part -> part.all().recycle());
    return shares;
  }

  /**
   * All as one. Each of several is left with its share for what it sees, and its residual times
   * that.
   */
  private static Part pooled(List<Part> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Shape shape = parts.get(0).seen().shape();
    Part all =
        new Part(
            new Volume(shape),
            new Volume(shape),
            new Volume(shape),
            new Volume(shape),
            new Volume(shape));
    Parallel.forEachStrip(shape, strip -> pool(strip, parts, all));
    return all;
  }

  private static void pool(Strip strip, List<Part> parts, Part all) {
    int n = strip.length();
    float[] seen = strip.of(all.seen());
    float[] total = strip.of(all.precision());
    float[] share = strip.temporary();
    parts.forEach(own -> Lanes.max(seen, seen, strip.of(own.seen()), n));
    for (Part own : parts) {
      float[] precision = strip.of(own.precision());
      Lanes.combine(share, strip.of(own.seen()), 1, seen, -1, n);
      Lanes.multiplyAdd(precision, precision, precision, share, n);
      Lanes.combine(total, total, 1, precision, 1, n);
    }
    for (Part own : parts) {
      float[] residual = strip.of(own.residual());
      Lanes.divide(share, strip.of(own.precision()), total, n);
      Lanes.addProduct(strip.of(all.level()), 1, share, strip.of(own.level()), n);
      Lanes.addProduct(strip.of(all.gain()), 1, share, strip.of(own.gain()), n);
      Lanes.multiply(strip.of(own.seen()), strip.of(own.seen()), share, n);
      Lanes.multiply(residual, residual, share, n);
      Lanes.combine(strip.of(all.residual()), strip.of(all.residual()), 1, residual, 1, n);
    }
  }

  private static void inverseRoot(float[] values, int n) {
    for (int i = 0; i < n; i++) {
      values[i] = 1 / (float) Math.sqrt(values[i]);
    }
  }
}
