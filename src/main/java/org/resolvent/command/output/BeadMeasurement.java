package org.resolvent.command.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.resolvent.array.Window;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.Values;
import org.resolvent.command.option.VoxelText;
import org.resolvent.core.BadInputException;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Scale;
import org.resolvent.psf.BeadExtraction;
import org.resolvent.psf.MeasuredPsf;
import org.resolvent.psf.VoxelSize;

/**
 * Measures a PSF in each channel of an image of beads.
 *
 * @param diameter in nm; 0 for points
 * @param saturation a number, auto or none
 */
public record BeadMeasurement(
    ImageSource source, VoxelText keys, double diameter, String saturation) {
  /** The voxel size, if it is known. It is refused if it is needed and unknown. */
  public Optional<VoxelSize> voxel() {
    boolean stack = source.layout().shape().depth() > 1;
    return diameter > 0 || keys.isGiven()
        ? Optional.of(
            keys.require(
                Optional.of(source),
                stack,
                diameter > 0 ? "The correction for diameter" : "A calibrated PSF"))
        : keys.resolve(Optional.of(source), stack);
  }

  /** From a part of one channel of the first frame. */
  public MeasuredPsf of(Host host, int threads, int channel, Window region) {
    BeadExtraction extraction = extraction();
    try {
      return PsfResult.compute(
          host, threads, () -> extraction.extract(source.volume(channel, 0, region)));
    } catch (BadInputException refusal) {
      throw new BadInputException(name(channel) + ": " + refusal.getMessage(), refusal);
    }
  }

  /** From the whole of each channel. Any reason for caution goes to the host. */
  public List<ImageSource> psfs(Host host) {
    Scale scale = voxel().map(Scale.NONE::withVoxel).orElse(Scale.NONE);
    List<ImageSource> psfs = new ArrayList<>();
    for (int channel = 0; channel < source.layout().channels(); channel++) {
      MeasuredPsf measured =
          of(host, host.threads(), channel, Window.whole(source.layout().shape()));
      measured.warnings().forEach(host::warning);
      psfs.add(
          ImageSource.of(
              "from beads in " + name(channel) + " (" + measured.census() + ")",
              measured.psf(),
              scale));
    }
    return psfs;
  }

  private String name(int channel) {
    return source.name() + (source.layout().channels() > 1 ? ", channel " + (channel + 1) : "");
  }

  private BeadExtraction extraction() {
    BeadExtraction extraction = BeadExtraction.automatic();
    if (diameter > 0) {
      extraction = extraction.withDiameter(diameter, voxel().orElseThrow());
    }
    return saturation.equals("auto")
        ? extraction
        : extraction.withSaturation(Values.number(saturation).orElse(Double.POSITIVE_INFINITY));
  }
}
