package org.resolvent.operator;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.resolvent.array.Space;
import org.resolvent.core.BadInputException;

class StackTest extends OperatorContract {
  static Case stack(Case... parts) {
    return new Case(
        "stack",
        new Stack(Stream.of(parts).map(Case::operator).toArray(LinearOperator[]::new)),
        x ->
            Stream.of(parts)
                .flatMapToDouble(part -> Arrays.stream(part.formula().apply(x)))
                .toArray());
  }

  @Override
  Stream<Case> cases() {
    return SHAPES.stream()
        .map(
            shape ->
                stack(
                    ConvolutionTest.periodic(shape),
                    DifferencesTest.gradient(shape, Boundary.OPEN),
                    DiagonalTest.diagonal(shape, 1)));
  }

  @Test
  void refusesPartsThatDoNotFit() {
    Identity three = new Identity(Space.ofVectors(3));
    assertThrows(BadInputException.class, Stack::new);
    assertThrows(BadInputException.class, () -> new Stack(three, new Identity(Space.ofVectors(4))));
    assertThrows(
        BadInputException.class,
        () -> new Stack(three, new DenseMatrix(new double[][] {{1, 2, 3}})));
  }
}
