package org.resolvent.restore.scene;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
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
  private final String name;
  private final List<String> warnings;

  /** {@code name} is what messages call the image. */
  ViewReader(String name, List<String> warnings) {
    this.name = name;
    this.warnings = warnings;
  }

  /** Adds a warning, whose first placeholder is the image's name. */
  @SuppressWarnings("AnnotateFormatMethod") // The name comes before the arguments.
  void say(String format, Object... figures) {
    warnings.add(
        String.format(
            Locale.ROOT, format, Stream.concat(Stream.of(name), Arrays.stream(figures)).toArray()));
  }

  View read(Observation observation, @Nullable Volume psf) {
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
              "NaN or infinite");
      data.replace(value -> Double.isFinite(value) ? value : 0);
    }
    return view;
  }

  /**
   * Takes out padding. A view with nothing else stays whole, so that there is a problem to solve.
   */
  View withoutPadding(View view, Padding padding) {
    View rest = view.within(padding.mask());
    if (rest.observedVoxels() == 0) {
      say("Every voxel of %s is %.5g, so it holds no measurement.", padding.fill());
      return view;
    }
    say(
        "Part of %s is padding: %d voxels of %.5g counted as unobserved; skip_padding=no takes them as data.",
        Math.round(padding.filled().sum()), padding.fill());
    return rest;
  }

  /** Takes out the voxels at or above a level. */
  View withoutSaturated(View view, double level) {
    return view.data().max() < level
        ? view
        : without(view, view.data().copy().replace(value -> value < level ? 1 : 0), "saturated");
  }

  /** Takes out what the blur cannot have made: hot pixels, and a dim rim. */
  View withoutDefects(View view, Volume psf, Detector detector, Boundary boundary) {
    View cool =
        Defects.withoutHotPixels(view, psf, detector)
            .map(keep -> without(view, keep, "hot"))
            .orElse(view);
    return boundary == Boundary.OPEN
        ? Rim.without(view, detector).map(keep -> without(cool, keep, "dim border")).orElse(cool)
        : cool;
  }

  /** Takes out the voxels that are 0 in {@code keep}, and says how many. */
  private View without(View view, Volume keep, String reason) {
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
      RandomAccessibleInterval<? extends RealType<?>> psf, Shape image, Boundary boundary) {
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
