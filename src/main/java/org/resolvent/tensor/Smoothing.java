package org.resolvent.tensor;

import java.util.ArrayList;
import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Differences;
import org.resolvent.operator.Stencil;
import org.resolvent.operator.Tap;

/** A short Gaussian filter, axis by axis, that is narrower along z by the aspect. */
public final class Smoothing {
  private final List<Stencil> passes = new ArrayList<>();

  public Smoothing(Differences differences, double sigma) {
    Space space = Space.of(differences.shape());
    for (int axis : differences.axes()) {
      double width = axis == 2 ? Math.max(0.3, sigma * Math.min(1, differences.aspect())) : sigma;
      int radius = (int) Math.ceil(2 * width);
      List<Tap> taps = new ArrayList<>();
      for (int d = -radius; d <= radius; d++) {
        taps.add(
            new Tap(
                0,
                axis == 0 ? d : 0,
                axis == 1 ? d : 0,
                axis == 2 ? d : 0,
                Math.exp(-d * d / (2 * width * width))));
      }
      double sum = taps.stream().mapToDouble(Tap::factor).sum();
      passes.add(new Stencil(space, List.of(Tap.scaled(taps, 1 / sum)), Boundary.PERIODIC));
    }
  }

  /** The smoothed field, for which the storage of the given one is used up. */
  public Field usingUp(Field field) {
    Volume[] smoothed = new Volume[field.space().components()];
    Volume spare = new Volume(field.space().shape());
    for (int c = 0; c < smoothed.length; c++) {
      smoothed[c] = field.component(c);
      for (Stencil pass : passes) {
        pass.apply(Field.of(smoothed[c]), Field.of(spare));
        Volume read = smoothed[c];
        smoothed[c] = spare;
        spare = read;
      }
    }
    spare.recycle();
    return Field.of(smoothed);
  }
}
