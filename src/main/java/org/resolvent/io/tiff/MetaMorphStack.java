package org.resolvent.io.tiff;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.psf.VoxelSize;

/**
 * MetaMorph's STK: one directory, and planes that follow each other. A field lists each plane's
 * step and time.
 */
final class MetaMorphStack {
  /**
   * A plane's record: the step in µm as a fraction, then the day and the ms of its creation and
   * last change.
   */
  private static final int RECORD_BYTES = 24;

  private static final double MILLIS_PER_DAY = 86_400_000;

  /** The settings' numbers. */
  private static final int CALIBRATED = 3;

  private static final int PIXEL_WIDTH = 4;
  private static final int PIXEL_HEIGHT = 5;
  private static final int UNIT = 6;
  private static final int LONGEST_UNIT = 64;

  private MetaMorphStack() {}

  static Arrangement arrange(TiffPages pages, Metadata plain) {
    TiffDirectory fields = pages.firstDirectory();
    pages.expect(fields.count(Tag.METAMORPH_PLANES));
    int planes = pages.count();
    ByteBuffer records =
        fields.pointedTo(
            Tag.METAMORPH_PLANES, RECORD_BYTES * Math.max(1, fields.count(Tag.METAMORPH_PLANES)));
    double step = Math.abs(fraction(records));
    int last = records.limit() - RECORD_BYTES;
    double millis =
        MILLIS_PER_DAY * (records.getInt(last + 8) - (double) records.getInt(8))
            + records.getInt(last + 12)
            - records.getInt(12);
    Scale scale = pixelSize(fields, pages.input()).orElse(plain.scale());
    if (step > 0 || planes == 1) {
      return Arrangement.stack(pages, plain.withScale(scale.withStep(step)));
    }
    return millis > 0
        ? Arrangement.of(
            pages,
            PageOrder.checked(pages.input(), "CZT", 1, 1, planes),
            plain.withScale(scale.withInterval(millis / 1000 / (planes - 1), "sec")))
        : Arrangement.stack(pages, plain.withScale(scale))
            .warning(pages, "states neither a z step nor times, so its planes are taken as z");
  }

  /** The settings are pairs of a number and a value or an offset. */
  private static Optional<Scale> pixelSize(TiffDirectory fields, TiffInput input) {
    long count = fields.count(Tag.METAMORPH_SETTINGS);
    ByteBuffer pairs =
        count > 0 ? fields.pointedTo(Tag.METAMORPH_SETTINGS, 8 * count) : ByteBuffer.allocate(0);
    long[] values = new long[UNIT + 1];
    for (int at = 0; at < pairs.limit(); at += 8) {
      if (pairs.getInt(at) >= 0 && pairs.getInt(at) <= UNIT) {
        values[pairs.getInt(at)] = Integer.toUnsignedLong(pairs.getInt(at + 4));
      }
    }
    if (Arrays.stream(values, CALIBRATED, UNIT + 1).anyMatch(value -> value == 0)) {
      return Optional.empty();
    }
    int length = Math.min(LONGEST_UNIT, input.read(values[UNIT], 4).getInt(0));
    String unit =
        StandardCharsets.ISO_8859_1
            .decode(input.read(values[UNIT] + 4, length))
            .toString()
            .replace("\0", "");
    double width = fraction(input.read(values[PIXEL_WIDTH], 8));
    double height = fraction(input.read(values[PIXEL_HEIGHT], 8));
    return VoxelSize.of(width, height, width, unit)
        .map(size -> Scale.ofMicrometres(size.x(), size.y(), 0, 0));
  }

  private static double fraction(ByteBuffer bytes) {
    return bytes.getInt(4) == 0 ? 0 : (double) bytes.getInt(0) / bytes.getInt(4);
  }
}
