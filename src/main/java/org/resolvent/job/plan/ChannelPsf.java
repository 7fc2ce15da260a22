package org.resolvent.job.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.resolvent.array.Shape;
import org.resolvent.core.BadInputException;
import org.resolvent.image.Volumes;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.LocalPaths;
import org.resolvent.job.request.Input;
import org.resolvent.job.request.Request;
import org.resolvent.job.request.Treatment;
import org.resolvent.psf.Optics;
import org.resolvent.psf.PreparedPsf;
import org.resolvent.psf.PsfPreparation;
import org.resolvent.psf.Psfs;
import org.resolvent.psf.VoxelSize;

/**
 * The PSF of one channel of one observation, at the image's voxel size.
 *
 * @param origin where it came from, in words
 */
public record ChannelPsf(
    Optional<RandomAccessibleInterval<? extends RealType<?>>> psf,
    String origin,
    List<String> warnings) {
  static final ChannelPsf NONE = new ChannelPsf(Optional.empty(), "none", List.of());

  static ChannelPsf of(Request request, Input input, int channel, Optional<VoxelSize> voxel) {
    Shape shape = input.image().layout().shape();
    if (request.setup(channel).optics().isPresent()) {
      Optics optics = request.setup(channel).microscope().orElseThrow();
      if (voxel.isEmpty()) {
        throw new BadInputException(
            "The image "
                + input.image().name()
                + (input.image().metadata().scale().pixelSize().isPresent()
                    ? " states no z step, which a PSF from the optics needs: give z_step"
                    : " states no voxel size, which a PSF from the optics needs: give pixel_size"
                        + (shape.depth() > 1 ? " and z_step" : ""))
                + " in nm.");
      }
      return new ChannelPsf(
          Optional.of(Psfs.forImage(optics, voxel.get(), shape)), optics.toString(), List.of());
    }
    int count = input.psfs().stream().mapToInt(source -> source.layout().channels()).sum();
    // With fewer PSFs than channels, they are those of the channels that are restored.
    long before =
        IntStream.range(0, channel)
            .filter(c -> request.setup(c).treatment() == Treatment.RESTORED)
            .count();
    int index =
        count == 1 ? 0 : count == input.image().layout().channels() ? channel : (int) before;
    for (ImageSource source : input.psfs()) {
      if (index < source.layout().channels()) {
        // Where only one of the two states its z step, they are taken to have the same.
        Optional<VoxelSize> ofImage = voxel.or(() -> withStep(input.image(), source.voxelSize()));
        return measured(
            source,
            index,
            PsfPreparation.forImage(shape, ofImage).withCentring(request.centrePsf()),
            source.voxelSize().or(() -> withStep(source, ofImage)));
      }
      index -= source.layout().channels();
    }
    return NONE;
  }

  /** Whether one image is the PSF of all channels. */
  static boolean isShared(Input input) {
    return input.psfs().size() == 1 && input.psfs().get(0).layout().channels() == 1;
  }

  private static Optional<VoxelSize> withStep(ImageSource source, Optional<VoxelSize> other) {
    return source
        .metadata()
        .scale()
        .pixelSize()
        .map(pixel -> new VoxelSize(pixel.x(), pixel.y(), other.map(VoxelSize::z).orElse(1.0)));
  }

  private static ChannelPsf measured(
      ImageSource source, int channel, PsfPreparation preparation, Optional<VoxelSize> voxel) {
    Layout layout = source.layout();
    long bytes = 3L * Float.BYTES * layout.shape().voxels() * layout.frames();
    if (!Heap.holds(bytes)) {
      throw new BadInputException(
          "The PSF "
              + source.name()
              + " of "
              + layout.shape()
              + " voxels needs "
              + Heap.toHold(bytes)
              + " of memory: crop it, or give Java more (-Xmx).");
    }
    List<String> warnings = new ArrayList<>(LocalPaths.warningsOf(source));
    RandomAccessibleInterval<FloatType> given = source.volume(channel, 0);
    if (layout.frames() > 1) {
      warnings.add(
          "The "
              + layout.frames()
              + " frames of the PSF "
              + source.name()
              + " are taken as its planes.");
      given =
          Views.stack(
              IntStream.range(0, layout.frames())
                  .mapToObj(frame -> source.volume(channel, frame))
                  .toList());
    }
    try {
      PreparedPsf prepared = preparation.prepare(given, voxel);
      warnings.addAll(prepared.warnings());
      String origin = source.name() + (layout.channels() > 1 ? ", channel " + (channel + 1) : "");
      return new ChannelPsf(Optional.of(prepared.psf()), origin, warnings);
    } catch (BadInputException refusal) {
      throw new BadInputException(source.name() + ": " + refusal.getMessage(), refusal);
    }
  }

  Shape shape() {
    return psf.isPresent() ? Volumes.shapeOf(psf.get()) : Shape.of(1, 1);
  }
}
