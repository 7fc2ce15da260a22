package org.resolvent.measurement.blur;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.operator.Layer;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;
import org.resolvent.psf.optics.Pupil;
import org.resolvent.psf.optics.RadialPsf;
import org.resolvent.psf.optics.Support;
import org.resolvent.restore.OpticalPath;
import org.resolvent.restore.Refinement;

/** The values of a {@link Refinement} with none left open, and the blur that they give. */
public record EffectiveOptics(double na, double mountant, double depth, double slope) {
  /** Layers are at most so many radians of aberration apart, if {@link #MOST_LAYERS} allow it. */
  private static final double LAYER_SPACING = 0.25;

  private static final int MOST_LAYERS = 6;

  /** One PSF serves a stack over which the aberration changes by fewer radians. */
  private static final double LEAST_CHANGE = 0.12;

  /** Aberration spreads a PSF without haze to at most these multiples of its size. */
  private static final int WIDENING = 2;

  private static final int LENGTHENING = 3;

  /** The optics as they were given, with one PSF for all planes. */
  public static EffectiveOptics of(Optics optics) {
    return new EffectiveOptics(optics.na(), optics.sampleIndex(), optics.depth(), 0);
  }

  /** With the values that a refinement sets. */
  public EffectiveOptics overriddenBy(Refinement given) {
    return new EffectiveOptics(
        given.effectiveNa().orElse(na),
        given.effectiveMountant().orElse(mountant),
        given.effectiveDepth().orElse(depth),
        given.depthSlope().orElse(slope));
  }

  /** A refinement with these values. */
  public Refinement setIn(Refinement given) {
    return given
        .withEffectiveNa(na)
        .withEffectiveMountant(mountant)
        .withEffectiveDepth(depth)
        .withDepthSlope(slope);
  }

  public EffectiveOptics withNa(double value) {
    return new EffectiveOptics(value, mountant, depth, slope);
  }

  public EffectiveOptics withMountant(double value) {
    return new EffectiveOptics(na, value, depth, slope);
  }

  public EffectiveOptics withDepth(double value) {
    return new EffectiveOptics(na, mountant, value, slope);
  }

  public EffectiveOptics withSlope(double value) {
    return new EffectiveOptics(na, mountant, depth, value);
  }

  /** The root mean square error of the wavefront for each µm of depth, in radians. */
  public double aberrationPerDepth(Optics given) {
    return new Pupil(at(given, 0), given.longestWavelength()).aberrationPerDepth();
  }

  /** The pinhole keeps its size in the sample, whatever the aperture. */
  private Optics at(Optics given, double signedDepth) {
    double pinhole = given.pinhole() * (na / given.na());
    return given
        .withNa(na)
        .withPinhole(
            given.modality() == Modality.CONFOCAL ? Math.min(20, pinhole) : given.pinhole())
        .withSampleIndex(mountant)
        .withDepth(Math.abs(signedDepth));
  }

  /** The signed depth of a plane. It ends at the coverslip. */
  public double depthOf(OpticalPath path, double plane) {
    double free = depth + slope * (plane - path.middle()) * path.voxel().z();
    return depth < 0 ? Math.min(0, free) : Math.max(0, free);
  }

  /** How many PSFs so many planes need. */
  public int layers(OpticalPath path, int planes) {
    double change =
        aberrationPerDepth(path.optics()) * (depthOf(path, planes - 1) - depthOf(path, 0));
    return change < LEAST_CHANGE
        ? 1
        : (int) Math.min(Math.min(planes, MOST_LAYERS), 1 + Math.ceil(change / LAYER_SPACING));
  }

  /** The size that a refined PSF may need in an image, from that of the given optics' PSF. */
  public static Shape room(Optics optics, Shape psf, Shape image) {
    return optics.modality().hasHaze()
        ? psf
        : Shape.of(
            axis ->
                Math.max(
                    psf.size(axis),
                    Math.min(
                            2 * image.size(axis) - 1,
                            (axis < 2 ? WIDENING : LENGTHENING) * psf.size(axis))
                        | 1));
  }

  /** The blur of so many planes, in kernels of a size. */
  public Blur blur(OpticalPath path, int planes, Shape size) {
    int count = layers(path, planes);
    if (count == 1) {
      return Blur.of(psf(path, (planes - 1) / 2.0, size));
    }
    // Planes within the coverslip share one PSF, so the layers between the ends lie outside it.
    double first = depthOf(path, 0);
    double last = depthOf(path, planes - 1);
    List<Layer> layers = new ArrayList<>();
    for (int j = 0; j < count; j++) {
      double wanted = first + (last - first) * j / (count - 1);
      double plane =
          j == 0
              ? 0
              : j == count - 1
                  ? planes - 1
                  : path.middle() + (wanted - depth) / (slope * path.voxel().z());
      layers.add(new Layer(plane, psf(path, plane, size)));
    }
    return new Blur(layers.get(count / 2).kernel(), layers);
  }

  /** The same, without margins that hold next to no light in any layer. */
  public Blur trimmedBlur(OpticalPath path, int planes, Shape room) {
    Blur blur = blur(path, planes, room);
    if (path.optics().modality().hasHaze()) {
      return blur;
    }
    List<Shape> needed =
        Stream.concat(Stream.of(blur.psf()), blur.layers().stream().map(Layer::kernel))
            .map(psf -> Support.trim(psf).shape())
            .toList();
    Shape size =
        Shape.of(axis -> needed.stream().mapToInt(shape -> shape.size(axis)).max().orElseThrow());
    return blur.map(psf -> Support.normalise(psf.crop(Window.centred(size, room))));
  }

  private Volume psf(OpticalPath path, double plane, Shape size) {
    double signed = depthOf(path, plane);
    Volume psf = RadialPsf.sample(at(path.optics(), signed), path.voxel(), size);
    return signed < 0 ? Blur.flipped(psf) : psf;
  }
}
