package org.resolvent.command.option;

import java.util.Optional;
import org.resolvent.core.BadInputException;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Scale;
import org.resolvent.psf.VoxelSize;

/** The keys {@code pixel_size} and {@code z_step}, in nm, which override an image's calibration. */
public record VoxelText(String pixelSize, String zStep) {
  /** Whether either key is given. */
  public boolean isGiven() {
    return Values.isGiven(pixelSize) || Values.isGiven(zStep);
  }

  /** The voxel size, if the keys and the image together state all that is needed of it. */
  public Optional<VoxelSize> resolve(Optional<ImageSource> image, boolean stack) {
    Optional<Scale> scale = image.map(source -> source.metadata().scale());
    Optional<VoxelSize> own = scale.flatMap(Scale::pixelSize);
    Optional<Double> x = micrometres(pixelSize).or(() -> own.map(VoxelSize::x));
    Optional<Double> y = micrometres(pixelSize).or(() -> own.map(VoxelSize::y));
    boolean ownStep = image.isPresent() && image.get().layout().shape().depth() > 1;
    Optional<Double> z =
        micrometres(zStep)
            .or(() -> ownStep ? scale.flatMap(Scale::step) : Optional.empty())
            .or(() -> stack ? Optional.empty() : x);
    return x.isPresent() && y.isPresent() && z.isPresent()
        ? Optional.of(new VoxelSize(x.get(), y.get(), z.get()))
        : Optional.empty();
  }

  /** As {@link #resolve}, but refuses if it is unknown, saying what it is needed for. */
  public VoxelSize require(Optional<ImageSource> image, boolean stack, String purpose) {
    return resolve(image, stack)
        .orElseThrow(
            () ->
                new BadInputException(
                    purpose
                        + " needs the voxel size"
                        + image
                            .map(source -> ", which " + source.name() + " does not state")
                            .orElse("")
                        + ": give "
                        + missing(
                            image.map(source -> source.metadata().scale()).orElse(Scale.NONE),
                            stack)
                        + " in nm"
                        + (image.isPresent() ? "." : ", or a calibrated image.")));
  }

  private String missing(Scale scale, boolean stack) {
    boolean pixel = !Values.isGiven(pixelSize) && scale.pixelSize().isEmpty();
    boolean step = stack && !Values.isGiven(zStep) && scale.step().isEmpty();
    return !pixel ? "z_step" : step ? "pixel_size and z_step" : "pixel_size";
  }

  private static Optional<Double> micrometres(String nanometres) {
    return Values.isGiven(nanometres)
        ? Optional.of(Double.parseDouble(nanometres) / 1000)
        : Optional.empty();
  }
}
