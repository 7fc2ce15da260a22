package org.resolvent.restore.prior;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Coarse;
import org.resolvent.operator.Differences;
import org.resolvent.operator.FilteredSum;
import org.resolvent.operator.SeparableFilter;
import org.resolvent.restore.blur.Core;

/**
 * What the {@link AdaptivePrior} knows beside its pilots: the optics, and the noise in each cell. A
 * cell is a few pixels wide. All that is not linear is worked out for cells, and then interpolated.
 */
final class Terrain {
  /** The side of a cell, at the usual sampling, and its depth over that. */
  private static final int CELL_PIXELS = 3;

  private static final double CELL_ASPECT = 0.6;

  /** The side in cells of a region. */
  static final int REGION_CELLS = 3;

  /** The deviation of the PSF in pixels at Nyquist's sampling, beyond which lengths grow. */
  private static final double USUAL_DEVIATION = 1.2;

  /**
   * The mean square of the misfit, over the noise's, that a pilot may leave by chance and haste.
   */
  private static final double USUAL_MISFIT = 1.5;

  /** Beyond this factor, smoothing takes more from a picture than the misfit does. */
  private static final double MOST_CAUTION = 30;

  private static final double WIDTH_PER_DEVIATION = 2.355;

  final Tuning tuning;
  final Differences differences;
  final Sight sight;
  final Atom point;
  final SeparableFilter pointFilter;
  final Coarse cells;

  /** The factor on lengths. */
  final double scale;

  /** The variance of a voxel's noise. */
  final float[] noise;

  /** How many times that the prior takes it to be: the weight, and any misfit of the model. */
  final float[] caution;

  /** The share of the frequencies in the PSF's band at which the measurements show detail. */
  final float[] seen;

  private final List<Sensor> sensors;
  private final List<Volume> precisions;
  private final Shape shape;
  private final Coarse regions;

  Terrain(PriorSetup setup, Tuning tuning) {
    this.tuning = tuning;
    differences = setup.differences();
    sensors = setup.sensors();
    double across = Math.min(deviation(sensors, 0), deviation(sensors, 1));
    point =
        new Atom(
            tuning.of(Knob.POINT_WIDTH) * tuning.power(across, Knob.POINT_WIDTH_POWER),
            tuning.of(Knob.POINT_DEPTH)
                * tuning.power(deviation(sensors, 2), Knob.POINT_WIDTH_POWER));
    pointFilter = point.on(differences.shape());
    sight = new Sight(setup, point);
    scale = Math.sqrt(Math.max(1, across / USUAL_DEVIATION));
    cells = Coarse.of(differences.shape(), (int) Math.round(CELL_PIXELS * scale), CELL_ASPECT);
    precisions = sensors.stream().map(sensor -> sensor.precision().apply(cells)).toList();
    shape = precisions.get(0).shape();
    regions = Coarse.of(shape, REGION_CELLS, 1);
    List<float[]> each = precisions.stream().map(Volume::toArray).toList();
    List<List<Detail>> details =
        sensors.stream().map(sensor -> sensor.details().apply(cells)).toList();
    double weight = setup.penalty().weight();
    noise = values(i -> 1 / sum(each, i));
    caution = values(i -> weight);
    Field share = Field.of(map(i -> tuning.of(Knob.UNSEEN_SHARE)));
    for (int size = Detail.SIZES - 1; size >= 0; size--) {
      int at = size;
      List<float[]> odds = details.stream().map(sizes -> odds(sizes.get(at), weight)).toList();
      float[] coarser = share.component(0).toArray();
      share =
          Field.of(
              map(i -> 1 - (1 - coarser[i] * tuning.of(Knob.COARSER_SHARE)) / (1 + sum(odds, i))));
    }
    seen = share.component(0).toArray();
  }

  /** Counts what a pilot leaves unexplained, beyond the noise, as noise too. */
  void allowFor(Field pilot) {
    Field excess = Field.of(map(i -> 0));
    for (int k = 0; k < sensors.size(); k++) {
      excess.add(
          1.0 / sensors.size(),
          Field.of(sensors.get(k).misfit().apply(pilot).useUp(cells::plainMeans))
              .multiply(precisions.get(k)));
    }
    float[] misfit = widely(excess.component(0));
    for (int i = 0; i < caution.length; i++) {
      caution[i] *=
          (float)
              Math.min(
                  MOST_CAUTION, 1 + tuning.of(Knob.MISFIT) * Math.max(0, misfit[i] - USUAL_MISFIT));
    }
  }

  private float[] odds(Detail detail, double weight) {
    float[] near = detail.near().toArray();
    float[] far = detail.far().toArray();
    return values(
        i ->
            Math.min(
                1e6,
                fourth(near[i] / (weight * tuning.of(Knob.NEAR_EVIDENCE)))
                    + fourth(far[i] / (weight * tuning.of(Knob.FAR_EVIDENCE)))));
  }

  private static double fourth(double base) {
    return base * base * base * base;
  }

  private static double sum(List<float[]> maps, int cell) {
    double sum = 0;
    for (int k = 0; k < maps.size(); k++) {
      sum += maps.get(k)[cell];
    }
    return sum;
  }

  /** That of the sharpest PSF's peak along an axis; 1 without blur. */
  private static double deviation(List<Sensor> sensors, int axis) {
    return sensors.stream()
        .mapToDouble(
            sensor ->
                sensor
                    .psf()
                    .map(psf -> Core.width(psf, axis))
                    .map(width -> (width > 1 ? width : 1) / WIDTH_PER_DEVIATION)
                    .orElse(1.0))
        .min()
        .orElseThrow();
  }

  /**
   * The factor on w for a PSF that may be a little wrong. A run with split haze stops early
   * instead.
   */
  double wariness() {
    return sensors.stream().anyMatch(sensor -> sensor.psf().isPresent() && !sensor.split())
        ? tuning.of(isPlane() ? Knob.VARIANCE_IN_BLURRED_PLANE : Knob.VARIANCE_WITH_BLUR)
        : 1;
  }

  private boolean isPlane() {
    return differences.shape().depth() == 1;
  }

  /** The variance that the prior allows for. */
  double variance(int cell) {
    return (double) noise[cell] * caution[cell];
  }

  /** A value for each cell. */
  Volume map(IntToDoubleFunction value) {
    return Volume.of(
        shape, (x, y, z) -> value.applyAsDouble(x + shape.width() * (y + shape.height() * z)));
  }

  float[] values(IntToDoubleFunction value) {
    return map(value).useUp(Volume::toArray);
  }

  /** For each cell, the mean of a map over the region around it. */
  float[] widely(Volume map) {
    return regions.means(map).useUp(regions::spread).useUp(Volume::toArray);
  }

  /** (x, s) ↦ a x + b G s. */
  FilteredSum sum(double a, double b) {
    return new FilteredSum(differences.shape(), a, b, pointFilter);
  }
}
