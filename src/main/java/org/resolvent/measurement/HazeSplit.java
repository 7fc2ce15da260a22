package org.resolvent.measurement;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.blocks.Coarse;
import org.resolvent.fft.FftSizes;
import org.resolvent.measurement.blur.Blur;
import org.resolvent.measurement.blur.Core;
import org.resolvent.measurement.blur.PsfTaper;
import org.resolvent.measurement.view.Grid;
import org.resolvent.operator.Boundary;
import org.resolvent.restore.Asked;
import org.resolvent.restore.Limit;
import org.resolvent.restore.NoiseModel;

/**
 * How to spare a PSF with haze its padding. Light from nearby is convolved at full resolution, on a
 * periodic grid with little padding. What that gets wrong comes from far away, and is so smooth
 * that binned pixels can make up for it.
 *
 * @param bin the side of a binned pixel
 * @param across the padding in x and y, in all
 * @param along the padding in z, in all
 */
public record HazeSplit(int bin, int across, int along) {
  /** From this share of the peak down, a PSF's light is spread over some hundred cores. */
  private static final double FAINT = 0.01;

  private static final int CORES_PER_BIN = 2;

  /** With 4, the opposite border shows through: tiles then agree with the whole 2 dB less. */
  private static final int LEAST_BINS_ACROSS = 6;

  private static final int LEAST_PLANES = 8;

  /** The least context of binned pixels on each side of a piece, in paddings. */
  private static final int PADDINGS_AROUND = 3;

  /** A larger stack has room for wide bodies, whose thickness settles too slowly on fine pixels. */
  private static final long FEWEST_VOXELS = 400_000;

  /**
   * The one decision for a whole image, from its views' blurs. Only a single view with haze, open
   * boundaries, a background and no impulses can be split.
   */
  public static Optional<HazeSplit> of(Asked asked, Shape image, List<Optional<Blur>> blurs) {
    boolean wanted =
        Asked.decide(
            asked.given().splitHaze(), image.voxels() >= FEWEST_VOXELS && !asked.isExact());
    boolean possible =
        blurs.size() == 1
            && image.depth() > 1
            && asked.given().boundary() == Boundary.OPEN
            && !asked.levels(0).background().equals(Limit.NONE)
            && asked.levels(0).noise() != NoiseModel.IMPULSE;
    return blurs
        .get(0)
        .map(Blur::psf)
        .filter(psf -> wanted && possible && PsfTaper.makesHaze(psf))
        .map(HazeSplit::of);
  }

  private static HazeSplit of(Volume psf) {
    Shape size = psf.shape();
    int bin = CORES_PER_BIN * Core.of(psf, size).block().width();
    double faint = FAINT * psf.max();
    int across = LEAST_BINS_ACROSS * bin;
    int along = LEAST_PLANES;
    for (int z = 0; z < size.depth(); z++) {
      for (int i = 0; i < size.width() + size.height(); i++) {
        int x = i < size.width() ? i : size.width() / 2;
        int y = i < size.width() ? size.height() / 2 : i - size.width();
        if (psf.get(x, y, z) > faint) {
          across =
              Math.max(across, Math.abs(x - size.width() / 2) + Math.abs(y - size.height() / 2));
          along = Math.max(along, Math.abs(z - size.depth() / 2));
        }
      }
    }
    return new HazeSplit(bin, across, along);
  }

  /** The context that a tile needs in x and y. Light from further away is in its haze. */
  public int margin() {
    return across - bin;
  }

  /**
   * The window of a frame whose haze a piece takes: twice as wide and high, from a whole bin on. So
   * the halves or quarters of a frame share the whole frame's.
   */
  public Window around(Window piece, Shape frame) {
    int[] first = {0, 0, piece.z()};
    int[] end = {0, 0, piece.end(2)};
    for (int axis = 0; axis < 2; axis++) {
      int more = Math.max(piece.shape().size(axis), 2 * PADDINGS_AROUND * across);
      int size = Math.min(frame.size(axis), piece.shape().size(axis) + more);
      int start = Math.max(0, Math.min(frame.size(axis) - size, piece.start(axis) - more / 2));
      first[axis] = start / bin * bin;
      end[axis] = start + size;
    }
    return new Window(first[0], first[1], first[2], Shape.of(axis -> end[axis] - first[axis]));
  }

  /** With bins of twice the side. */
  public HazeSplit coarser() {
    return new HazeSplit(2 * bin, across, along);
  }

  /**
   * The fine grid of a window. Its size is whole bins, which lie where the window's frame has them.
   */
  public Grid grid(Window window) {
    Shape image = window.shape();
    Shape bins =
        FftSizes.atLeast(
            Shape.of(axis -> axis < 2 ? binsIn(image.size(axis) + across) : image.depth() + along));
    Shape fine = new Shape(bin * bins.width(), bin * bins.height(), bins.depth());
    Window centred = Window.centred(image, fine);
    return new Grid(
        fine,
        new Window(
            centred.x() / bin * bin + window.x() % bin,
            centred.y() / bin * bin + window.y() % bin,
            centred.z(),
            image));
  }

  /** The bins that cover a window. */
  public Window inBins(Window window) {
    int x = window.x() / bin;
    int y = window.y() / bin;
    return new Window(
        x,
        y,
        window.z(),
        new Shape(binsIn(window.end(0)) - x, binsIn(window.end(1)) - y, window.shape().depth()));
  }

  private int binsIn(int length) {
    return (length + bin - 1) / bin;
  }

  /** The blocks in which an image is binned. */
  public Coarse bins(Shape image) {
    return new Coarse(image, Shape.of(bin, bin));
  }

  /**
   * The kernel for a grid of so many planes. It fades out at half that distance, so that the two
   * ends which wrap onto one plane add up to one plane's light.
   */
  public Volume near(Volume psf, int period) {
    int middle = psf.shape().depth() / 2;
    double ramp = Math.min(along, period / 2);
    double[] fade = new double[psf.shape().depth()];
    Arrays.setAll(
        fade,
        z -> {
          double beyond = (Math.abs(z - middle) - period / 2.0) / ramp;
          return 0.5 - 0.5 * Math.sin(Math.PI / 2 * Math.max(-1, Math.min(1, beyond)));
        });
    return Volume.of(psf.shape(), (x, y, z) -> psf.get(x, y, z) * fade[z]);
  }

  /** A kernel on binned pixels, of which one is centred on its origin. */
  public Volume binned(Volume psf) {
    Shape size = psf.shape();
    int right = (size.width() / 2 + bin / 2) / bin;
    int down = (size.height() / 2 + bin / 2) / bin;
    return Volume.of(
        new Shape(2 * right + 1, 2 * down + 1, size.depth()),
        (i, j, z) -> {
          double sum = 0;
          for (int dy = -bin / 2; dy <= bin / 2; dy++) {
            for (int dx = -bin / 2; dx <= bin / 2; dx++) {
              int x = size.width() / 2 + (i - right) * bin + dx;
              int y = size.height() / 2 + (j - down) * bin + dy;
              boolean inside = x >= 0 && y >= 0 && x < size.width() && y < size.height();
              sum += inside ? part(dx) * part(dy) * psf.get(x, y, z) : 0;
            }
          }
          return sum;
        });
  }

  /** The side is even, so the pixels on a bin's edge lie half in it. */
  private double part(int offset) {
    return 2 * Math.abs(offset) == bin ? 0.5 : 1;
  }
}
