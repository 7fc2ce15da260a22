package org.resolvent.batch;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.job.plan.Plan;
import org.resolvent.tile.Blend;
import org.resolvent.tile.Tiling;

/** A result that is blended from its {@link PieceFile}s as it is read. It is for one thread. */
final class Mosaic implements ImageSource {
  private static final int OPEN_FILES = 32;

  private final Plan plan;
  private final Tiling tiling;
  private final IntFunction<Path> files;

  /** By piece number; the one that was used longest ago comes first. */
  private final Map<Integer, ImageSource> open = new LinkedHashMap<>(OPEN_FILES, 1, true);

  Mosaic(Plan plan, IntFunction<Path> files) {
    this.plan = plan;
    this.files = files;
    tiling = plan.tiling();
  }

  @Override
  public String name() {
    return plan.request().image().name();
  }

  @Override
  public Layout layout() {
    return plan.layout();
  }

  @Override
  public Metadata metadata() {
    return plan.metadata();
  }

  @Override
  public void read(int channel, int frame, Window area, float[] target) {
    int first = (int) ((channel * layout().frames() + frame) * tiling.count());
    for (int z : places(area, 2)) {
      for (int y : places(area, 1)) {
        for (int x : places(area, 0)) {
          int tile = (z * tiling.count(1) + y) * tiling.count(0) + x;
          paste(file(first + tile), tile, area, target);
        }
      }
    }
  }

  /** Where along an axis the tiles lie that reach into an area. */
  private int[] places(Window area, int axis) {
    int stride = (axis > 0 ? tiling.count(0) : 1) * (axis > 1 ? tiling.count(1) : 1);
    return IntStream.range(0, tiling.count(axis))
        .filter(
            place -> {
              Window kept = tiling.tile(place * stride).kept();
              return kept.start(axis) < area.end(axis) && area.start(axis) < kept.end(axis);
            })
        .toArray();
  }

  private void paste(ImageSource file, int tile, Window area, float[] target) {
    Window kept = tiling.tile(tile).kept();
    int left = Math.max(area.x(), kept.x());
    int top = Math.max(area.y(), kept.y());
    Shape size =
        Shape.of(
            Math.min(area.end(0), kept.end(0)) - left, Math.min(area.end(1), kept.end(1)) - top);
    float[] values = new float[(int) size.voxels()];
    float[] earlier = new float[values.length];
    file.read(0, 0, new Window(left - kept.x(), top - kept.y(), area.z() - kept.z(), size), values);
    int stride = area.shape().width();
    int corner = (top - area.y()) * stride + left - area.x();
    for (int y = 0; y < size.height(); y++) {
      System.arraycopy(target, corner + y * stride, earlier, y * size.width(), size.width());
    }
    new Blend(tiling, tile).apply(new Window(left, top, area.z(), size), earlier, values);
    for (int y = 0; y < size.height(); y++) {
      System.arraycopy(values, y * size.width(), target, corner + y * stride, size.width());
    }
  }

  private ImageSource file(int pieceNumber) {
    if (open.size() == OPEN_FILES && !open.containsKey(pieceNumber)) {
      Iterator<ImageSource> eldest = open.values().iterator();
      eldest.next().close();
      eldest.remove();
    }
    return open.computeIfAbsent(pieceNumber, number -> ImageFiles.open(files.apply(number)));
  }

  @Override
  public void close() {
    open.values().forEach(ImageSource::close);
    open.clear();
  }
}
