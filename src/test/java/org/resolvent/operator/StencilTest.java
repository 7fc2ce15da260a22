package org.resolvent.operator;

import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;

class StencilTest extends OperatorContract {
  /** Components of one to seven taps, which reach two voxels and mix two of three inputs. */
  private static Case random(Shape shape, Boundary boundary) {
    Random random = new Random(shape.voxels());
    IntUnaryOperator offset =
        axis -> shape.size(axis) < 4 && boundary == Boundary.OPEN ? 0 : random.nextInt(5) - 2;
    List<List<Tap>> components =
        IntStream.of(1, 2, 3, 4, 7)
            .mapToObj(
                taps ->
                    Stream.generate(
                            () ->
                                new Tap(
                                    2 * random.nextInt(2),
                                    offset.applyAsInt(0),
                                    offset.applyAsInt(1),
                                    offset.applyAsInt(2),
                                    random.nextGaussian()))
                        .limit(taps)
                        .toList())
            .toList();
    return new Case(
        boundary + " stencil",
        new Stencil(new Space(shape, 3), components, boundary),
        u ->
            tabulate(
                new Space(shape, components.size()),
                (c, x, y, z) -> {
                  double sum = 0;
                  for (Tap tap : components.get(c)) {
                    int[] to = {x + tap.dx(), y + tap.dy(), z + tap.dz()};
                    if (boundary == Boundary.OPEN
                        && IntStream.range(0, 3)
                            .anyMatch(i -> to[i] < 0 || to[i] >= shape.size(i))) {
                      return 0;
                    }
                    sum += tap.factor() * u[index(shape, tap.input(), to[0], to[1], to[2])];
                  }
                  return sum;
                }));
  }

  @Override
  Stream<Case> cases() {
    return SHAPES.stream()
        .flatMap(shape -> Stream.of(Boundary.values()).map(edge -> random(shape, edge)));
  }
}
