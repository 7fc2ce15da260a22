package org.resolvent.function;

import org.resolvent.array.Lanes;
import org.resolvent.array.Space;
import org.resolvent.array.Strip;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;

/** Σ w_i g_i(x_i): a function whose summands each count with a weight of their own. */
public final class Weighted extends VoxelFunction {
  private final VoxelFunction function;
  private final Volume weights;

  /** The weights are above 0, and are not copied. */
  public Weighted(VoxelFunction function, Volume weights) {
    BadInputException.requirePositive("The lowest weight", weights.min());
    this.function = function;
    this.weights = weights;
  }

  @Override
  public void requireDefinedOn(Space space) {
    Space.of(weights.shape())
        .require(Space.of(space.shape()), "The argument of a weighted function");
    function.requireDefinedOn(space);
  }

  @Override
  protected double valueAt(Strip strip, float[][] x, int components, int i) {
    return strip.of(weights)[i] * function.valueAt(strip, x, components, i);
  }

  /** (w g)*(v) = w g*(v / w). */
  @Override
  protected double conjugateAt(Strip strip, float[][] v, int components, int i) {
    float weight = strip.of(weights)[i];
    float[] kept = new float[components];
    for (int c = 0; c < components; c++) {
      kept[c] = v[c][i];
      v[c][i] /= weight;
    }
    double value = weight * function.conjugateAt(strip, v, components, i);
    for (int c = 0; c < components; c++) {
      v[c][i] = kept[c];
    }
    return value;
  }

  @Override
  public void prox(Strip strip, float[][] x, int components, float[] step) {
    float[] scaled = strip.temporary();
    Lanes.multiply(scaled, step, strip.of(weights), strip.length());
    function.prox(strip, x, components, scaled);
  }

  /** w prox of (step / w) g* at v / w. */
  @Override
  public void proxConjugate(Strip strip, float[][] v, int components, float[] step) {
    float[] w = strip.of(weights);
    float[] scaled = strip.temporary();
    Lanes.divide(scaled, step, w, strip.length());
    for (int c = 0; c < components; c++) {
      Lanes.divide(v[c], v[c], w, strip.length());
    }
    function.proxConjugate(strip, v, components, scaled);
    for (int c = 0; c < components; c++) {
      Lanes.multiply(v[c], v[c], w, strip.length());
    }
  }
}
