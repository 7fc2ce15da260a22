package org.resolvent.psf;

import static org.resolvent.psf.sampling.Numbers.brief;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;
import org.resolvent.image.Volumes;
import org.resolvent.psf.beads.BeadAverage;
import org.resolvent.psf.beads.BeadFigures;
import org.resolvent.psf.beads.BeadPatch;
import org.resolvent.psf.beads.BeadSize;
import org.resolvent.psf.beads.BeadStack;
import org.resolvent.psf.beads.Spot;
import org.resolvent.psf.optics.Support;
import org.resolvent.psf.preparation.NoiseFloor;
import org.resolvent.psf.sampling.Voxels;

/**
 * Measures a PSF: finds beads, drops the saturated, cut, crowded and irregular ones, removes the
 * background, aligns the rest to a fraction of a voxel, averages them and corrects for their size.
 * Immutable.
 */
public final class BeadExtraction {
  private static final int MOST_SPOTS = 5000;

  /** The image as read and as repaired, two while it is smoothed, and room for the collector. */
  private static final int COPIES = 5;

  private static final double LARGE_BEAD = 0.85;
  private static final double IMPOSSIBLE_BEAD = 1.25;
  private static final double COARSE_WIDTH = 1.8;

  private record Sphere(double diameter, VoxelSize voxel) {}

  private final Optional<Sphere> sphere;
  private final OptionalDouble saturation;

  private BeadExtraction(Optional<Sphere> sphere, OptionalDouble saturation) {
    this.sphere = sphere;
    this.saturation = saturation;
  }

  /** Takes the beads for points, and recognises saturation from the image. */
  public static BeadExtraction automatic() {
    return new BeadExtraction(Optional.empty(), OptionalDouble.empty());
  }

  /** Corrects for solid beads of this diameter in nm, on voxels of this size. */
  public BeadExtraction withDiameter(double nanometres, VoxelSize voxel) {
    if (!(nanometres >= 5)) {
      throw new BadInputException(
          "The beads' diameter must be at least 5, not "
              + brief(nanometres)
              + ": give it in nm, such as 100.");
    }
    return new BeadExtraction(Optional.of(new Sphere(nanometres / 1000, voxel)), saturation);
  }

  /** Drops beads that reach this value. Infinity keeps them all. */
  public BeadExtraction withSaturation(double level) {
    if (Double.isNaN(level)) {
      throw new BadInputException("saturation must be a number, not NaN.");
    }
    return new BeadExtraction(sphere, OptionalDouble.of(level));
  }

  /**
   * The PSF of a stack, or of a 2-D image, of beads.
   *
   * @throws BadInputException if no bead is usable
   */
  public MeasuredPsf extract(RandomAccessibleInterval<? extends RealType<?>> image) {
    requireRoom(Volumes.shapeOf(image));
    BeadStack stack = new BeadStack(Volumes.read(image), saturation);
    List<Spot> spots = stack.spots();
    List<Bead.Fate> fates = judge(stack);
    List<Spot> used =
        IntStream.range(0, spots.size())
            .filter(i -> fates.get(i) == Bead.Fate.USED)
            .mapToObj(spots::get)
            .toList();
    BeadAverage average = new BeadAverage(stack, used);
    List<Bead> beads = new ArrayList<>();
    List<BeadFigures> figures = new ArrayList<>();
    double background = 0;
    for (int i = 0; i < spots.size(); i++) {
      Spot spot = spots.get(i);
      Voxels.Index at = spot.at();
      double height = stack.image().get(at.x(), at.y(), at.z()) - spot.level();
      if (fates.get(i) == Bead.Fate.USED) {
        BeadPatch patch = new BeadPatch(stack, spot, average.size());
        Bead bead =
            new Bead(
                patch.position(0), patch.position(1), patch.position(2), height, Bead.Fate.USED);
        figures.add(
            BeadFigures.of(bead, average.add(patch, spot.height() / spots.get(0).height())));
        background += patch.background() / used.size();
        beads.add(bead);
      } else {
        beads.add(new Bead(at.x(), at.y(), at.z(), height, fates.get(i)));
      }
    }
    Volume bead = average.result();
    if (!(bead.max() > 0)) {
      throw new BadInputException(
          "The beads are too faint to measure: record them with more light.");
    }
    bead = Support.trim(NoiseFloor.clearFarField(bead));
    Widths widths = Widths.of(bead);
    List<String> warnings = new ArrayList<>();
    checkSampling(widths, warnings);
    Volume psf = sphere.isPresent() ? correct(bead, widths, sphere.get(), warnings) : bead;
    return new MeasuredPsf(psf, widths, beads, figures, background, warnings);
  }

  private static void requireRoom(Shape shape) {
    double bytes = COPIES * Float.BYTES * (double) shape.voxels();
    if (bytes > (double) Runtime.getRuntime().maxMemory()) {
      throw new BadInputException(
          "Finding beads in "
              + shape
              + " voxels needs "
              + brief(bytes / 1e6)
              + " MB of memory: crop the image or select a part of it, or give Java more.");
    }
  }

  private static List<Bead.Fate> judge(BeadStack stack) {
    if (stack.spots().isEmpty() || stack.spots().size() > MOST_SPOTS) {
      throw new BadInputException(
          stack.spots().isEmpty()
              ? "No bead stands out from the background: give an image of small bright beads on a dark ground."
              : "The image has over "
                  + MOST_SPOTS
                  + " bright spots: crop it to a region with fewer beads.");
    }
    List<Bead.Fate> fates = stack.spots().stream().map(stack::judge).toList();
    if (!fates.contains(Bead.Fate.USED)) {
      throw new BadInputException(
          "No bead is usable ("
              + MeasuredPsf.census(fates)
              + "): record sparse, unsaturated beads, with room around them and planes above and below.");
    }
    return fates;
  }

  private static void checkSampling(Widths widths, List<String> warnings) {
    if (IntStream.range(0, 3).anyMatch(axis -> widths.along(axis) < COARSE_WIDTH)) {
      warnings.add(
          "The beads are coarsely sampled ("
              + widths.describe(Optional.empty())
              + " wide), so their alignment and widths are approximate.");
    }
  }

  private static Volume correct(Volume bead, Widths widths, Sphere sphere, List<String> warnings) {
    double width = (widths.x() * sphere.voxel().x() + widths.y() * sphere.voxel().y()) / 2;
    String beads = "Beads with a diameter of " + brief(1000 * sphere.diameter()) + " nm ";
    String image = brief(1000 * width) + " nm wide";
    if (!(sphere.diameter() <= IMPOSSIBLE_BEAD * width)) {
      throw new BadInputException(
          beads
              + "leave no PSF in an image that is "
              + image
              + ": check the diameter and the voxel size, or use smaller beads.");
    }
    if (sphere.diameter() > LARGE_BEAD * width) {
      warnings.add(
          beads
              + "make up much of their image, "
              + image
              + ", so the PSF is uncertain: smaller beads are better.");
    }
    return Support.normalise(BeadSize.remove(bead, sphere.diameter(), sphere.voxel()));
  }
}
