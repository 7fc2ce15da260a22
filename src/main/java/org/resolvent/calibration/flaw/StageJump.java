package org.resolvent.calibration.flaw;

import java.util.Optional;
import java.util.stream.IntStream;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.measurement.view.Gaps;
import org.resolvent.operator.Boxes;
import org.resolvent.restore.Finding;

/**
 * A sideways move of the stage within a stack. A PSF makes neighbouring planes alike, so it shows
 * as one pair that is alike only once it is shifted. It is named, and not mended.
 */
record StageJump(int plane, int x, int y) implements Factor {
  private static final Finding.Kind FOUND =
      Finding.Kind.warning(
          "stage-jumped",
          "",
          "From plane %d on, {image} is shifted by (%d, %d) pixels, as if the stage had jumped. Register its planes, or restore the two parts apart.");

  private static final int SIDE = 128;
  private static final int MOST_PIXELS = 12;

  /** The pairs beside it must be this alike, and so must it be once it is shifted. */
  private static final double ALIKE = 0.4;

  /** Unshifted, it has at most this share of that. */
  private static final double DIP = 0.7;

  /** Shifted, it has this share of its neighbours' likeness. The rings of a bead move by less. */
  private static final double RESTORED = 0.85;

  private static final double LEAST_PIXELS = 2;

  static Optional<StageJump> find(Frame frame, Instrument known) {
    Shape shape = frame.shape();
    Volume psf = known.psf();
    if (psf == null
        || psf.shape().depth() < 3
        || shape.depth() < 4
        || Math.min(shape.width(), shape.height()) < 4 * MOST_PIXELS
        || known.asked().isExact()) {
      return Optional.empty();
    }
    Volume image = Gaps.fill(frame.read(Window.whole(shape).middle(new Shape(SIDE, SIDE, SIDE))));
    Volume fine = Boxes.smooth(image, 2, 1);
    Field.of(fine).add(-1, Field.of(Boxes.smooth(Boxes.smooth(fine, 2, 2), 2, 4)));
    int first = (shape.depth() - image.shape().depth()) / 2;
    double[] alike =
        IntStream.range(1, image.shape().depth())
            .mapToDouble(z -> likeness(fine, z, 0, 0))
            .toArray();
    for (int z = 2; z < alike.length; z++) {
      double usual = Math.min(alike[z - 2], alike[z]);
      if (usual > ALIKE && alike[z - 1] < DIP * usual) {
        StageJump best = bestShift(fine, z);
        if (alike[z - 1] < DIP * likeness(fine, z, best.x, best.y)
            && likeness(fine, z, best.x, best.y) > RESTORED * usual
            && Math.hypot(best.x, best.y) > LEAST_PIXELS) {
          return Optional.of(new StageJump(first + z, best.x, best.y));
        }
      }
    }
    return Optional.empty();
  }

  private static StageJump bestShift(Volume detail, int z) {
    int side = 2 * MOST_PIXELS + 1;
    double[] all =
        IntStream.range(0, side * side)
            .mapToDouble(n -> likeness(detail, z, n % side - MOST_PIXELS, n / side - MOST_PIXELS))
            .toArray();
    int best =
        IntStream.range(0, all.length).reduce((a, b) -> all[b] > all[a] ? b : a).orElseThrow();
    return new StageJump(z, best % side - MOST_PIXELS, best / side - MOST_PIXELS);
  }

  /** The coefficient of correlation of a plane's shifted detail with that of the plane before. */
  private static double likeness(Volume detail, int z, int dx, int dy) {
    Shape inner =
        Shape.of(
            detail.shape().width() - 2 * MOST_PIXELS, detail.shape().height() - 2 * MOST_PIXELS);
    Field before = Field.of(detail.crop(new Window(MOST_PIXELS, MOST_PIXELS, z - 1, inner)));
    Field own = Field.of(detail.crop(new Window(MOST_PIXELS + dx, MOST_PIXELS + dy, z, inner)));
    return before.dot(own) / (before.norm() * own.norm());
  }

  @Override
  public void applyTo(Reading reading) {
    reading.note(FOUND, plane + 1, x, y);
  }
}
