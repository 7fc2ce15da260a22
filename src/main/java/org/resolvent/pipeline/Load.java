package org.resolvent.pipeline;

import java.util.List;
import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.measurement.HazeSplit;
import org.resolvent.measurement.Measurement;
import org.resolvent.measurement.blur.Blur;
import org.resolvent.measurement.blur.PsfTaper;
import org.resolvent.operator.Boundary;
import org.resolvent.restore.Asked;
import org.resolvent.restore.Settings;
import org.resolvent.tile.Margin;

/** What memory and margins depend on in one channel. */
public record Load(Settings settings, List<Optional<Blur>> blurs, Optional<HazeSplit> haze) {
  /** So many voxels take over a gigabyte. */
  private static final long LARGE = 8_000_000;

  /** What the default prior takes for each voxel of its grid, at least. */
  public static final long LEAST_BYTES_PER_VOXEL = 116;

  /** As it will be. */
  public static Load of(Calibration calibration) {
    Measurement measurement = calibration.measurement();
    return new Load(calibration.stored(), measurement.blurs(), measurement.haze());
  }

  /** As it would be if the PSFs stayed as they were given. */
  public static Load expected(Settings settings, Shape frame, List<Optional<Volume>> psfs) {
    List<Optional<Blur>> blurs = psfs.stream().map(psf -> psf.map(Blur::of)).toList();
    return new Load(settings, blurs, HazeSplit.of(new Asked(settings, psfs.size()), frame, blurs));
  }

  /**
   * Whether a frame is large, and its tiles have a local prior and share any haze, and so differ
   * little from the whole.
   */
  public boolean suitsHalves(Shape frame) {
    boolean hazy =
        blurs.stream().flatMap(Optional::stream).anyMatch(blur -> PsfTaper.makesHaze(blur.psf()));
    return (haze.isPresent()
            || (!hazy && frame.voxels() >= LARGE && settings.boundary() == Boundary.OPEN))
        && Priors.isLocal(Priors.expected(new Asked(settings, blurs.size())));
  }

  /** Whether a device is likely to serve it. */
  public boolean suitsDevice() {
    return blurs.size() == 1 && Priors.isLocal(Priors.expected(new Asked(settings, 1)));
  }

  /** The context that a tile needs. */
  public Margin margin() {
    Margin margin =
        blurs.stream()
            .flatMap(Optional::stream)
            .map(blur -> Margin.of(blur.psf()))
            .reduce(Margin.UNBLURRED, Margin::atLeast);
    return haze.map(split -> margin.acrossAtMost(split.margin())).orElse(margin);
  }

  /** The heap for a piece. NaNs or saturation may call for a mask in any image. */
  public long bytes(Shape context, Boundary boundary) {
    List<Shape> psfs =
        blurs.stream()
            .map(blur -> blur.map(known -> known.psf().shape()).orElse(Shape.of(1, 1)))
            .toList();
    int layers = blurs.get(0).map(blur -> blur.layers().size()).orElse(0);
    return new Footprint(
            context,
            psfs,
            settings.withBoundary(boundary),
            haze.map(split -> split.grid(Window.whole(context)).shape()))
        .bytes(true, layers);
  }
}
