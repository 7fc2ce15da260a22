package org.resolvent.command.fiji;

import java.util.List;
import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.imagej.Sharpness;
import org.resolvent.io.ImageSource;
import org.resolvent.job.request.Position;

/** Chooses the box that is previewed, and keeps it while the plane on view stays inside. */
final class PreviewBox {
  private static final int SIDE_IN_PLANE = 288;
  private static final int SIDE_IN_STACK = 96;
  private static final int PLANES = 32;

  /** Places at quarters of the room, the middle first. */
  private static final List<Integer> QUARTERS = List.of(2, 1, 3, 0, 4);

  private record Choice(String image, Position position, Optional<Window> selection, Window box) {}

  private Optional<Choice> last = Optional.empty();

  Window around(ImageSource image, Position position, Optional<Window> selection, int plane) {
    Shape shape = image.layout().shape();
    Optional<Window> kept =
        last.filter(
                choice ->
                    choice.equals(
                        new Choice(image.name() + shape, position, selection, choice.box())))
            .map(Choice::box);
    Window box =
        kept.filter(old -> plane >= old.z() && plane < old.end(2))
            .orElseGet(
                () -> {
                  Shape size =
                      Shape.of(
                          axis ->
                              Math.min(
                                  shape.size(axis),
                                  axis == 2
                                      ? PLANES
                                      : shape.depth() > 1 ? SIDE_IN_STACK : SIDE_IN_PLANE));
                  Window area =
                      kept.orElseGet(
                          () ->
                              selection
                                  .map(part -> centredOn(part, size, shape))
                                  .orElseGet(() -> sharpest(image, position, size, plane)));
                  return new Window(
                      area.x(),
                      area.y(),
                      clamp(plane - size.depth() / 2, shape.depth() - size.depth()),
                      size);
                });
    last = Optional.of(new Choice(image.name() + shape, position, selection, box));
    return box;
  }

  private static Window centredOn(Window part, Shape size, Shape image) {
    return new Window(
        clamp(part.x() + (part.shape().width() - size.width()) / 2, image.width() - size.width()),
        clamp(
            part.y() + (part.shape().height() - size.height()) / 2, image.height() - size.height()),
        0,
        size);
  }

  private static Window sharpest(ImageSource image, Position position, Shape size, int plane) {
    Shape shape = image.layout().shape();
    return Sharpness.sharpest(
        image,
        position,
        QUARTERS.stream()
            .flatMap(
                row ->
                    QUARTERS.stream()
                        .map(
                            column ->
                                new Window(
                                    (shape.width() - size.width()) * column / 4,
                                    (shape.height() - size.height()) * row / 4,
                                    plane,
                                    Shape.of(size.width(), size.height()))))
            .toList());
  }

  private static int clamp(int value, int most) {
    return Math.max(0, Math.min(most, value));
  }
}
