package org.resolvent.io.tiff;

import java.nio.ByteBuffer;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.Precision;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.io.StatedOptics;
import org.resolvent.psf.Modality;

/**
 * Zeiss's LSM: channels are samples, pages run along z and then time, and one field holds the
 * sizes.
 */
final class ZeissLsm {
  /** Places in that field. Lengths are in metres, and the interval in seconds. */
  private static final int DEPTH = 16;

  private static final int FRAMES = 24;
  private static final int VOXEL = 40;
  private static final int INTERVAL = 112;

  private ZeissLsm() {}

  static Arrangement arrange(TiffPages pages, Metadata plain) {
    TiffInput input = pages.input();
    if (input.length() >= 1L << 32) {
      throw input.unsupported("is an LSM of more than 4 GB");
    }
    ByteBuffer info = pages.firstDirectory().pointedTo(Tag.ZEISS_LSM, INTERVAL + Double.BYTES);
    PageOrder order =
        PageOrder.checked(
            input, "CZT", 1, Math.max(1, info.getInt(DEPTH)), Math.max(1, info.getInt(FRAMES)));
    if (order.pages() != pages.count()) {
      throw input.unsupported(
          "is an LSM with "
              + pages.count()
              + " planes for "
              + order.pages()
              + " positions in z and time, as tiles and line scans have");
    }
    IntToDoubleFunction size =
        axis -> Precision.round(1e6 * info.getDouble(VOXEL + Double.BYTES * axis), 12);
    Scale scale =
        Scale.ofMicrometres(
            size.applyAsDouble(0),
            size.applyAsDouble(1),
            size.applyAsDouble(2),
            info.getDouble(INTERVAL));
    return Arrangement.of(
        pages,
        order,
        plain
            .withScale(scale)
            .withOptics(
                StatedOptics.NONE.withEach(
                    pages.first().samples(), (c, none) -> none.withMode(Modality.CONFOCAL))));
  }
}
