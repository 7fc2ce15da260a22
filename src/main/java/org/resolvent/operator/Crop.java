package org.resolvent.operator;

import java.util.Objects;
import java.util.Optional;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;

/** L x = a window of one component of x. */
public record Crop(Space domain, int component, Window window) implements LinearOperator {
  /** Checks that the window and the component exist. */
  public Crop {
    window.requireInside(domain.shape());
    Objects.checkIndex(component, domain.components());
  }

  @Override
  public Space range() {
    return Space.of(window.shape());
  }

  @Override
  public void apply(Field x, Field out) {
    Parallel.forEachStrip(
        window.shape(),
        strip -> x.component(component).readWindow(window, strip, strip.of(out.component(0))));
  }

  @Override
  public void addAdjoint(Field v, Field out) {
    Volume target = out.component(component);
    int width = window.shape().width();
    Parallel.forEachStrip(
        window.shape(),
        strip -> {
          float[] sum = strip.temporary();
          target.readWindow(window, strip, sum);
          Lanes.combine(sum, sum, 1, strip.of(v.component(0)), 1, strip.length());
          for (int row = 0; row < strip.rows(); row++) {
            int y = window.y() + strip.firstRow() + row;
            target.writeRow(window.x(), y, window.z() + strip.plane(), sum, row * width, width);
          }
        });
  }

  @Override
  public double norm() {
    return 1;
  }

  @Override
  public void addFourierBound(double weight, Field symbol) {
    symbol.component(component).affine(1, weight);
  }

  @Override
  public Optional<LinearOperator> absolute() {
    return Optional.of(this);
  }
}
