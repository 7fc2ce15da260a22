package org.resolvent.operator;

import java.util.stream.Stream;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;

class DiagonalTest extends OperatorContract {
  static Case diagonal(Shape shape, int components) {
    Volume factors = noise(shape, 11);
    return new Case(
        "diagonal",
        new Diagonal(factors, components),
        u ->
            tabulate(
                new Space(shape, components),
                (c, x, y, z) -> factors.get(x, y, z) * u[index(shape, c, x, y, z)]));
  }

  private static Case mask(Shape shape) {
    Volume observed = Volume.of(shape, (x, y, z) -> (x + y + z + 2) % 3 * -255.0);
    return new Case(
        "mask",
        Diagonal.mask(observed),
        u ->
            tabulate(
                Space.of(shape),
                (c, x, y, z) -> observed.get(x, y, z) == 0 ? 0 : u[index(shape, c, x, y, z)]));
  }

  @Override
  Stream<Case> cases() {
    return SHAPES.stream().flatMap(shape -> Stream.of(diagonal(shape, 3), mask(shape)));
  }
}
