package org.resolvent.command.fiji;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resolvent.array.Window;
import org.resolvent.command.dialog.Previewer.Fact;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.vendor.Vendors;
import org.resolvent.job.optics.OpticsAudit;
import org.resolvent.job.plan.Heap;
import org.resolvent.job.plan.Outline;
import org.resolvent.psf.Optics;
import org.resolvent.psf.VoxelSize;
import org.resolvent.psf.Widths;
import org.resolvent.psf.sampling.Numbers;

/** The lines that say what a job will use. */
final class JobFacts {
  /**
   * At the Nyquist distance, an ideal PSF's half-maximum width spans so many voxels across and
   * along the axis.
   */
  private static final double PIXELS_PER_WIDTH = 2;

  private static final double PLANES_PER_WIDTH = 1.8;

  private JobFacts() {}

  /** What the image and the keys alone tell. */
  static List<Fact> of(
      ImageSource image,
      Optional<VoxelSize> voxel,
      Optional<Window> selection,
      boolean inpainting) {
    Layout layout = image.layout();
    String size =
        layout.shape()
            + ", "
            + count(layout.channels(), "channel")
            + (layout.frames() > 1 ? ", " + layout.frames() + " frames" : "");
    Fact extent =
        selection
            .map(
                box ->
                    inpainting
                        ? new Fact("Image: " + size + ". The selection will be filled.", false)
                        : new Fact(
                            "Only the selection will be restored: "
                                + box.shape()
                                + " of "
                                + size
                                + ".",
                            true))
            .orElse(new Fact("Image: " + size + ".", false));
    return Vendors.isRawAiryscan(image.metadata().info())
        ? List.of(extent, new Fact("It" + Vendors.RAW_AIRYSCAN, true))
        : List.of(extent, voxel(image, voxel));
  }

  private static Fact voxel(ImageSource image, Optional<VoxelSize> used) {
    boolean stack = image.layout().shape().depth() > 1;
    Optional<String> stated = image.voxelSize().map(size -> nanometres(size, stack));
    String text = used.map(size -> nanometres(size, stack)).orElse("not stated by the image");
    if (used.isEmpty() || stated.isEmpty() || stated.get().equals(text)) {
      return new Fact(
          "Voxel size: "
              + text
              + (used.isEmpty() ? "." : stated.isEmpty() ? ", as entered." : ", from the image."),
          false);
    }
    return new Fact(
        "Voxel size: " + text + " as entered, but the image states " + stated.get() + ".", true);
  }

  /** From the optics if they are known, and else from the PSF's widths. */
  static Optional<Fact> sampling(
      Optional<Optics> optics, Optional<VoxelSize> voxel, Widths widths, boolean stack) {
    Optional<VoxelSize> limit = voxel.flatMap(known -> optics.map(OpticsAudit::nyquist));
    double across =
        limit.map(size -> voxel.orElseThrow().x() / size.x()).orElse(PIXELS_PER_WIDTH / widths.x());
    double along =
        !stack
            ? 0
            : limit
                .map(size -> voxel.orElseThrow().z() / size.z())
                .orElse(PLANES_PER_WIDTH / widths.z());
    if (Double.isNaN(across) || voxel.isEmpty()) {
      return Optional.empty();
    }
    String wanted =
        limit
            .map(
                size ->
                    " ("
                        + nanometres(
                            new VoxelSize(whole(size.x()), whole(size.y()), whole(size.z())), stack)
                        + ")")
            .orElse("");
    String excess =
        Stream.of(
                across > 1 ? times(across) + " in xy" : "", along > 1 ? times(along) + " in z" : "")
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(" and "));
    boolean severe = Math.max(across, along) > OpticsAudit.TOLERATED;
    return Optional.of(
        new Fact(
            excess.isEmpty()
                ? "Sampling: meets Nyquist" + wanted + "."
                : "Sampling: coarser than Nyquist"
                    + wanted
                    + " by "
                    + excess
                    + (severe
                        ? ", so the finest detail cannot be recovered."
                        : ", which costs little."),
            severe));
  }

  static Fact memory(Outline outline) {
    long tiles = outline.tiling().count();
    return new Fact(
        "Memory: about "
            + Heap.words(outline.bytes())
            + " of "
            + Heap.words(Runtime.getRuntime().maxMemory())
            + (tiles == 1
                ? ", in one piece."
                : ", in " + tiles + " tiles of " + outline.tiling().core() + "."),
        false);
  }

  private static double whole(double micrometres) {
    return (double) Math.round(1000 * micrometres) / 1000;
  }

  private static String times(double factor) {
    return Numbers.brief(Math.ceil(10 * factor) / 10) + " times";
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private static String nanometres(VoxelSize size, boolean stack) {
    return IntStream.range(0, stack ? 3 : 2)
        .mapToObj(axis -> Numbers.brief(1000 * size.along(axis)))
        .collect(Collectors.joining("×", "", " nm"));
  }
}
