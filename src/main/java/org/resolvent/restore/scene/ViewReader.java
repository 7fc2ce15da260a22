package org.resolvent.restore.scene;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;
import org.resolvent.image.Volumes;
import org.resolvent.operator.Boundary;
import org.resolvent.restore.Observation;
import org.resolvent.restore.model.Detector;
import org.resolvent.restore.view.View;

/** Reads observations into memory, and takes out the voxels that are no measurements. */
final class ViewReader {
  private final List<String> warnings;

  ViewReader(List<String> warnings) {
    this.warnings = warnings;
  }

  /** Reads one observation; {@code name} is what messages call it. */
  View read(Observation observation, @Nullable Volume psf, String name) {
    Volume data = Volumes.read(observation.image());
    Volume mask = observation.mask().map(Volumes::read).orElse(null);
    if (mask != null) {
      mask.replace(value -> value != 0 && !Double.isNaN(value) ? 1 : 0);
    }
    View view = new View(data, psf, mask);
    if (!Double.isFinite(data.sum())) {
      view =
          without(
              view,
              data.copy().replace(value -> Double.isFinite(value) ? 1 : 0),
              name,
              "NaN or infinite");
      data.replace(value -> Double.isFinite(value) ? value : 0);
    }
    return view;
  }

  /** Takes out the voxels at or above a level. */
  View withoutSaturated(View view, double level, String name) {
    return view.data().max() < level
        ? view
        : without(
            view, view.data().copy().replace(value -> value < level ? 1 : 0), name, "saturated");
  }

  /** Takes out what the blur cannot have made: hot pixels, and a dim rim. */
  View withoutDefects(View view, Volume psf, Detector detector, Boundary boundary, String name) {
    View cool =
        Defects.withoutHotPixels(view, psf, detector)
            .map(keep -> without(view, keep, name, "hot"))
            .orElse(view);
    return boundary == Boundary.OPEN
        ? Rim.without(view, detector)
            .map(keep -> without(cool, keep, name, "dim border"))
            .orElse(cool)
        : cool;
  }

  /** Takes out the voxels that are 0 in {@code keep}, and says how many. */
  private View without(View view, Volume keep, String name, String reason) {
    View rest = view.within(keep);
    long count = Math.round(view.observedVoxels() - rest.observedVoxels());
    if (count > 0) {
      warnings.add(
          count
              + " "
              + reason
              + (count == 1 ? " voxel" : " voxels")
              + " of "
              + name
              + " counted as unobserved.");
    }
    return count > 0 ? rest : view;
  }

  /** The PSF scaled to sum 1, and tapered if it stops short of an open stack's depth. */
  Volume readPsf(
      RandomAccessibleInterval<? extends RealType<?>> psf,
      Shape image,
      Boundary boundary,
      String name) {
    Volume kernel = Volumes.read(psf);
    double sum = kernel.sum();
    if (!Double.isFinite(sum)) {
      throw new BadInputException(
          "The PSF of " + name + " has NaN or infinite voxels: replace them with 0.");
    }
    if (sum <= 0) {
      throw new BadInputException(
          "The PSF of " + name + " has no light in it: its voxels must add up to more than 0.");
    }
    if (boundary == Boundary.OPEN && PsfTaper.isShort(kernel, image)) {
      warnings.add(
          "The PSF of "
              + name
              + " is cut off after "
              + kernel.shape().depth()
              + " planes, so its ends were tapered; one of "
              + (2 * image.depth() - 1)
              + " planes would remove more haze.");
      return PsfTaper.apply(kernel);
    }
    return kernel.affine(1 / sum, 0);
  }
}
