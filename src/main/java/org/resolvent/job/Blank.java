package org.resolvent.job;

import java.util.List;
import java.util.Optional;
import net.imglib2.Cursor;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.resolvent.array.Volume;
import org.resolvent.image.Volumes;
import org.resolvent.restore.Observation;
import org.resolvent.restore.ResultFigures;
import org.resolvent.restore.Settings;

/**
 * A tile or frame in which nothing is observed, such as the NaN corner of a stitched image. Any
 * constant within the bounds minimises its objective, so it needs no solver and stops no job.
 */
final class Blank {
  private enum Content {
    NOTHING,
    SATURATION,
    DATA
  }

  private Blank() {}

  /** The constant result, unless a view has an observed voxel. */
  static Optional<RestoredPiece> of(List<Observation> views, Settings settings) {
    double level = settings.levels(0).background().value().orElse(0);
    String name = "the background";
    for (int k = 0; k < views.size(); k++) {
      double saturation = settings.levels(k).saturation().value().orElse(Double.POSITIVE_INFINITY);
      Content content = content(views.get(k), saturation);
      if (content == Content.DATA) {
        return Optional.empty();
      }
      if (k == 0 && content == Content.SATURATION) {
        level = saturation;
        name = "the level of saturation";
      }
    }
    Observation first = views.get(0);
    Volume flat = new Volume(first.shape());
    flat.fill((float) Math.min(level, settings.max().orElse(level)));
    List<String> warning = List.of("No voxel is observed, so the result is " + name + ".");
    return Optional.of(
        new RestoredPiece(
            Volumes.toImage(flat, first.image()),
            new RunRecord(settings, 0, true, Optional.empty(), ResultFigures.NONE, 0, warning)));
  }

  /** Stops at the first observed voxel, which in most images is the first of all. */
  private static Content content(Observation view, double saturation) {
    Cursor<? extends RealType<?>> values = Views.flatIterable(view.image()).cursor();
    Optional<Cursor<? extends RealType<?>>> mask =
        view.mask().map(image -> Views.flatIterable(image).cursor());
    Content content = Content.NOTHING;
    while (values.hasNext()) {
      double value = values.next().getRealDouble();
      boolean measured = mask.isEmpty() || Math.abs(mask.get().next().getRealDouble()) > 0;
      if (measured && Double.isFinite(value)) {
        if (value < saturation) {
          return Content.DATA;
        }
        content = Content.SATURATION;
      }
    }
    return content;
  }
}
