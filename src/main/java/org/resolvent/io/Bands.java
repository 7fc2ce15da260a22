package org.resolvent.io;

import java.util.function.Consumer;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;

/** Cuts a window into rectangles of whole rows, each small enough for one buffer. */
public final class Bands {
  private static final int VOXELS = 1 << 16;

  private Bands() {}

  /** A buffer that holds any band of a window. */
  public static float[] buffer(Window window) {
    return new float[rows(window.shape()) * window.shape().width()];
  }

  /** Visits the bands in order of y, then z. It can be cancelled between them. */
  public static void forEach(Window window, Consumer<Window> visit) {
    int rows = rows(window.shape());
    for (int z = window.z(); z < window.end(2); z++) {
      for (int y = window.y(); y < window.end(1); y += rows) {
        Parallel.checkCancelled();
        Shape band = Shape.of(window.shape().width(), Math.min(rows, window.end(1) - y));
        visit.accept(new Window(window.x(), y, z, band));
      }
    }
  }

  /** Takes a band's values, in a buffer that is used again. */
  @FunctionalInterface
  public interface Reader {
    void accept(int channel, int frame, Window area, float[] values);
  }

  /** Reads every band of every volume. */
  public static void readAll(ImageSource image, Reader reader) {
    Layout layout = image.layout();
    Window whole = Window.whole(layout.shape());
    float[] band = buffer(whole);
    for (int volume = 0; volume < layout.channels() * layout.frames(); volume++) {
      int channel = volume % layout.channels();
      int frame = volume / layout.channels();
      forEach(
          whole,
          area -> {
            image.read(channel, frame, area, band);
            reader.accept(channel, frame, area, band);
          });
    }
  }

  private static int rows(Shape shape) {
    return Math.min(shape.height(), Math.max(1, VOXELS / shape.width()));
  }
}
