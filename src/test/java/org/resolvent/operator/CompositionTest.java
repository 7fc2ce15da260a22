package org.resolvent.operator;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.core.BadInputException;

class CompositionTest extends OperatorContract {
  private static Case compose(Case outer, Case inner) {
    return new Case(
        outer.name() + " after " + inner.name(),
        outer.operator().after(inner.operator()),
        x -> outer.formula().apply(inner.formula().apply(x)));
  }

  @Override
  Stream<Case> cases() {
    return Stream.of(new Shape(1, 7, 1), new Shape(5, 4, 3), new Shape(60, 47, 1))
        .flatMap(
            shape -> {
              Case blur = ConvolutionTest.periodic(shape);
              Case weights = DiagonalTest.diagonal(shape, 1);
              return Stream.of(
                  compose(weights, blur),
                  compose(blur, weights),
                  compose(compose(DifferencesTest.gradient(shape, Boundary.OPEN), blur), weights),
                  compose(CropTest.crop(new Space(shape, 2), 1), StackTest.stack(weights, blur)));
            });
  }

  @Test
  void refusesSpacesThatDoNotMeet() {
    Identity three = new Identity(Space.ofVectors(3));
    assertThrows(BadInputException.class, () -> three.after(new Identity(Space.ofVectors(4))));
  }
}
