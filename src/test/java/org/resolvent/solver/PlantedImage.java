package org.resolvent.solver;

import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.function.Box;
import org.resolvent.function.L12Norm;
import org.resolvent.function.LeastSquares;
import org.resolvent.function.SmoothFunction;
import org.resolvent.function.SquaredNorm;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Convolution;
import org.resolvent.operator.Diagonal;
import org.resolvent.operator.Differences;
import org.resolvent.operator.Identity;
import org.resolvent.operator.LinearOperator;
import org.resolvent.operator.Stack;

/** Deblurring with total variation and a lower bound, with z chosen to make a given x optimal. */
record PlantedImage(Problem problem, Field solution) {
  static PlantedImage of(Shape shape) {
    Space space = Space.of(shape);
    Field x = Field.random(space, 1);
    new Box(-1, Double.POSITIVE_INFINITY).moveIntoDomain(x);
    Volume kernel = Volume.of(Shape.of(3, 2), 0.6f, 0.1f, 0, 0.1f, 0.1f, 0.1f);
    Volume weights = Volume.of(shape, (i, j, k) -> 1 + (i + j + k) % 3 * 0.25);
    LinearOperator blur = new Convolution(shape, kernel).after(new Diagonal(weights));
    LinearOperator gradient = new Differences(shape, 0.5, Boundary.OPEN).gradient();
    LinearOperator both = new Stack(new Identity(space), new Convolution(shape, kernel));
    SmoothFunction h = new LeastSquares(blur, Field.random(space, 2), 1);
    SquaredNorm square = new SquaredNorm(0.1);
    L12Norm norm = new L12Norm(0.2);

    // Projecting a long multiple of ∇x gives 0.2 ∇x / ‖∇x‖, and 0 where ∇x is.
    Field direction = gradient.apply(x).scale(1e9);
    norm.proxConjugate(direction, 1);
    Field z = Field.of(x.component(0).copy().replace(value -> value == -1 ? -0.3 : 0));
    gradient.addAdjoint(direction, z);
    both.addAdjoint(both.apply(x).scale(0.1), z);
    h.addGradient(x, z);
    return new PlantedImage(
        Problem.on(space)
            .withF(new Box(-1, Double.POSITIVE_INFINITY))
            .withZ(z)
            .plus(h)
            .plus(norm, gradient)
            .plus(Term.of(square, both).smoothedBy(new SquaredNorm(1e9))),
        x);
  }
}
