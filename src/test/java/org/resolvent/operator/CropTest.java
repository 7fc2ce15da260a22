package org.resolvent.operator;

import java.util.stream.Stream;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Window;

class CropTest extends OperatorContract {
  /** A window off the origin wherever the shape has room for that. */
  static Window inside(Shape shape) {
    Shape part = Shape.of(axis -> Math.max(1, shape.size(axis) - 3));
    return new Window(
        Math.min(2, shape.width() - 1),
        Math.min(1, shape.height() - 1),
        Math.min(1, shape.depth() - 1),
        part);
  }

  static Case crop(Space domain, int component) {
    Window window = inside(domain.shape());
    return new Case(
        "crop",
        new Crop(domain, component, window),
        u ->
            tabulate(
                Space.of(window.shape()),
                (c, x, y, z) ->
                    u[
                        index(
                            domain.shape(),
                            component,
                            x + window.x(),
                            y + window.y(),
                            z + window.z())]));
  }

  @Override
  Stream<Case> cases() {
    return SHAPES.stream().map(shape -> crop(new Space(shape, 3), 1));
  }
}
