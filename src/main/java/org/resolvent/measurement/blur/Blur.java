package org.resolvent.measurement.blur;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.operator.Layer;

/**
 * A PSF that may vary with depth. Every kernel sums to 1.
 *
 * @param psf that of the middle plane
 * @param layers from the first plane to the last; none if the PSF serves all planes
 */
public record Blur(Volume psf, List<Layer> layers) {
  /** The same for all planes. */
  public static Blur of(Volume psf) {
    return new Blur(psf, List.of());
  }

  /** With each kernel changed alike. */
  public Blur map(UnaryOperator<Volume> change) {
    return new Blur(
        change.apply(psf),
        layers.stream()
            .map(layer -> new Layer(layer.plane(), change.apply(layer.kernel())))
            .toList());
  }

  /** That of so many planes from one on. */
  public Blur part(int first, int planes) {
    if (layers.isEmpty() || planes > layers.get(layers.size() - 1).plane()) {
      return this;
    }
    Volume middle = at(first + (planes - 1) / 2.0);
    if (planes == 1) {
      return of(middle);
    }
    List<Layer> kept = new ArrayList<>(List.of(new Layer(0, at(first))));
    layers.stream()
        .map(layer -> layer.movedBy(-first))
        .filter(layer -> layer.plane() > 0 && layer.plane() < planes - 1)
        .forEach(kept::add);
    kept.add(new Layer(planes - 1, at(first + planes - 1)));
    return new Blur(middle, kept);
  }

  /** The kernel halfway between the first and the last plane. */
  public Volume middle() {
    return layers.isEmpty() ? psf : at(layers.get(layers.size() - 1).plane() / 2);
  }

  private Volume at(double plane) {
    int next = 1;
    while (next < layers.size() - 1 && layers.get(next).plane() < plane) {
      next++;
    }
    Layer before = layers.get(next - 1);
    Layer after = layers.get(next);
    double share =
        Math.max(0, Math.min(1, (plane - before.plane()) / (after.plane() - before.plane())));
    return Field.of(before.kernel().copy())
        .combine(1 - share, share, Field.of(after.kernel()))
        .component(0);
  }

  /** A kernel mirrored about its origin's plane. It has an odd number of planes. */
  public static Volume flipped(Volume psf) {
    Shape shape = psf.shape();
    int last = 2 * (shape.depth() / 2);
    return Volume.of(
        new Shape(shape.width(), shape.height(), last + 1),
        (x, y, z) -> last - z < shape.depth() ? psf.get(x, y, last - z) : 0);
  }
}
