package org.resolvent.array;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Internal;

/** A point of a {@link Space}: one {@link Volume} per component. Methods work in place. */
public final class Field {
  private final Space space;
  private final Volume[] components;

  /** A field of zeros. */
  public Field(Space space) {
    this.space = space;
    components = new Volume[space.components()];
    Arrays.setAll(components, c -> new Volume(space.shape()));
  }

  private Field(Volume[] components) {
    space = new Space(components[0].shape(), components.length);
    this.components = components;
  }

  /** Wraps volumes of one shape without copying them. */
  public static Field of(Volume... components) {
    BadInputException.requirePositive("The number of components", components.length);
    for (Volume component : components) {
      Space.of(components[0].shape()).require(Space.of(component.shape()), "Each component");
    }
    return new Field(components.clone());
  }

  /** A field with arbitrary coordinates, every one of which is about to be written. */
  @Internal
  public static Field toFill(Space space) {
    Volume[] components = new Volume[space.components()];
    Arrays.setAll(components, c -> Volume.toFill(space.shape()));
    return of(components);
  }

  /** A plain vector. */
  public static Field vector(double... values) {
    return of(Space.ofVectors(values.length), values);
  }

  /** Copies coordinates in the order of {@link #toArray}. */
  public static Field of(Space space, double... values) {
    if (values.length != space.dimension()) {
      throw new BadInputException(
          "The size "
              + space
              + " takes "
              + space.dimension()
              + " values, not "
              + values.length
              + ".");
    }
    Shape shape = space.shape();
    Volume[] components = new Volume[space.components()];
    Arrays.setAll(
        components,
        c ->
            Volume.of(
                shape,
                (x, y, z) ->
                    values[((c * shape.depth() + z) * shape.height() + y) * shape.width() + x]));
    return new Field(components);
  }

  /** Seeded standard normal coordinates. */
  public static Field random(Space space, long seed) {
    Field field = new Field(space);
    SplittableRandom random = new SplittableRandom(seed);
    for (Volume component : field.components) {
      for (int strip = 0; strip < space.shape().strips(); strip++) {
        float[] values = component.strip(strip);
        for (int i = space.shape().stripLength(strip) - 1; i >= 0; i--) {
          values[i] = (float) random.nextGaussian();
        }
      }
    }
    return field;
  }

  /** The space that this field lives in. */
  public Space space() {
    return space;
  }

  /** A component; changing it changes this field. */
  public Volume component(int index) {
    return components[index];
  }

  /** A view of {@code count} components from {@code first} on. */
  public Field slice(int first, int count) {
    Objects.checkFromIndexSize(first, count, components.length);
    return new Field(Arrays.copyOfRange(components, first, first + count));
  }

  /** All coordinates: along x first, then y, z and the components. */
  public double[] toArray() {
    double[] values = new double[Math.toIntExact(space.dimension())];
    int i = 0;
    for (Volume component : components) {
      for (float value : component.toArray()) {
        values[i++] = value;
      }
    }
    return values;
  }

  /** An independent copy. */
  public Field copy() {
    return new Field(space).set(this);
  }

  /** See {@link Volume#recycle}. */
  @Internal
  public void recycle() {
    for (int c = components.length - 1; c >= 0; c--) {
      components[c].recycle();
    }
  }

  /** Sets every coordinate, and returns this field. */
  public Field fill(float value) {
    for (Volume component : components) {
      component.fill(value);
    }
    return this;
  }

  /** Copies another field into this one, and returns this one. */
  public Field set(Field other) {
    space.require(other.space, "The field to copy");
    Parallel.forEachStrip(
        space.shape(),
        strip -> {
          for (int c = 0; c < components.length; c++) {
            Lanes.copy(strip.of(components[c]), strip.of(other.components[c]), strip.length());
          }
        });
    return this;
  }

  /** Multiplies by a number, and returns this field. */
  public Field scale(double factor) {
    for (Volume component : components) {
      component.affine(factor, 0);
    }
    return this;
  }

  /** Sets {@code this += factor * other}, and returns this field. */
  public Field add(double factor, Field other) {
    return combine(1, factor, other);
  }

  /** Sets {@code this = own * this + factor * other}, and returns this field. */
  public Field combine(double own, double factor, Field other) {
    space.require(other.space, "The field to add");
    Parallel.forEachStrip(
        space.shape(),
        strip -> {
          for (int c = 0; c < components.length; c++) {
            float[] values = strip.of(components[c]);
            Lanes.combine(
                values,
                values,
                (float) own,
                strip.of(other.components[c]),
                (float) factor,
                strip.length());
          }
        });
    return this;
  }

  /** Multiplies every component by a factor per voxel, and returns this field. */
  public Field multiply(Volume factors) {
    Space.of(space.shape()).require(Space.of(factors.shape()), "The factors");
    Parallel.forEachStrip(
        space.shape(),
        strip -> {
          for (Volume component : components) {
            float[] values = strip.of(component);
            Lanes.multiply(values, values, strip.of(factors), strip.length());
          }
        });
    return this;
  }

  /** The scalar product, summed in double precision. */
  public double dot(Field other) {
    space.require(other.space, "The other field");
    return Parallel.sumStrips(
        space.shape(),
        strip -> {
          double sum = 0;
          for (int c = 0; c < components.length; c++) {
            sum +=
                Lanes.dot(strip.of(components[c]), strip.of(other.components[c]), strip.length());
          }
          return sum;
        });
  }

  /** The Euclidean norm. */
  public double norm() {
    return Math.sqrt(dot(this));
  }

  /** The Euclidean distance to another field. */
  public double distance(Field other) {
    return copy().add(-1, other).norm();
  }
}
