package org.resolvent.estimation.fitted;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Binning;
import org.resolvent.estimation.prior.Sensor;

/**
 * What the fit is told of the optics. Several views count as one, whose squared transfer function
 * is the mean of theirs.
 *
 * @param powers the squared transfer function at a few frequencies, of a PSF with sum 1
 * @param energy that PSF's sum of squares
 * @param peak its highest value
 * @param light the PSF's own sum, which is below 1 if its far light is split off
 */
record PsfTraits(List<Double> powers, double energy, double peak, double light) {
  /** In cycles per voxel. */
  private static final double[] LATERAL = {
    1 / 32., 1 / 16., 1 / 8., 3 / 16., 1 / 4., 3 / 8., 1 / 2.
  };

  private static final double[] AXIAL = {1 / 16., 1 / 8., 1 / 4., 1 / 2.};
  private static final double[] BESIDE_AXIS = {0, 1 / 8.};

  /** Each view counts by its share of the precision. */
  static PsfTraits of(List<Sensor> sensors, double[] shares) {
    double[] powers = new double[2 * LATERAL.length + BESIDE_AXIS.length * AXIAL.length];
    double energy = 0;
    double peak = 0;
    double light = 0;
    for (int k = 0; k < shares.length; k++) {
      Volume psf = sensors.get(k).psf();
      double sum = psf.sum();
      List<Double> own = powers(psf);
      for (int i = 0; i < powers.length; i++) {
        powers[i] += shares[k] * own.get(i) / (sum * sum);
      }
      energy += shares[k] * Math.pow(Field.of(psf).norm() / sum, 2);
      peak += shares[k] * psf.max() / sum;
      light += shares[k] * sum;
    }
    return new PsfTraits(DoubleStream.of(powers).boxed().toList(), energy, peak, light);
  }

  private static List<Double> powers(Volume psf) {
    Shape shape = psf.shape();
    Volume xz = Binning.sum(psf, 1, shape.height(), 1);
    List<Double> powers = new ArrayList<>();
    for (Volume projection : List.of(xz, Binning.sum(psf, shape.width(), 1, 1))) {
      for (double across : LATERAL) {
        powers.add(power(Binning.sum(projection, 1, 1, shape.depth()), across, 0));
      }
    }
    for (double across : BESIDE_AXIS) {
      for (double along : AXIAL) {
        powers.add(power(xz, across, along));
      }
    }
    return powers;
  }

  /** Of a projection along x or y. */
  private static double power(Volume projection, double across, double along) {
    float[] values = projection.toArray();
    int width = values.length / projection.shape().depth();
    double re = 0;
    double im = 0;
    for (int i = 0; i < values.length; i++) {
      int plane = i / width;
      double phase = 2 * Math.PI * (across * (i % width) + along * plane);
      re += values[i] * Math.cos(phase);
      im += values[i] * Math.sin(phase);
    }
    return re * re + im * im;
  }

  /** The norm of the PSF with sum 1. */
  double sharpness() {
    return Math.sqrt(energy);
  }

  /** On the scales of the fit. */
  DoubleStream figures() {
    return DoubleStream.concat(
        powers.stream().mapToDouble(power -> Math.log(Math.sqrt(power) + 0.01) / 2 + 1),
        DoubleStream.of(energy, peak).map(size -> Math.log(size) / 4 + 1));
  }
}
