package org.resolvent.array;

import org.resolvent.core.BadInputException;

/** A Hilbert space of {@link Field}s: so many components at each voxel of a shape. */
public record Space(Shape shape, int components) {
  /** Checks that there is a component. */
  public Space {
    BadInputException.requirePositive("The number of components", components);
  }

  /** Images with one value per voxel. */
  public static Space of(Shape shape) {
    return new Space(shape, 1);
  }

  /** Plain vectors of a length. */
  public static Space ofVectors(int length) {
    return of(Shape.of(length, 1));
  }

  /** The number of real coordinates. */
  public long dimension() {
    return shape.voxels() * components;
  }

  /** Refuses another space, naming what lives in it. */
  public void require(Space other, String what) {
    if (!shape.equals(other.shape) || components != other.components) {
      throw new BadInputException(what + " must have the size " + this + ", not " + other + ".");
    }
  }

  @Override
  public String toString() {
    return shape + (components > 1 ? " with " + components + " components" : "");
  }
}
