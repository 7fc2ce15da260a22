package org.resolvent.operator;

import java.util.Optional;
import org.resolvent.array.Field;
import org.resolvent.array.Space;
import org.resolvent.core.Internal;
import org.resolvent.fft.Spectrum;

/**
 * A bounded linear operator L with its adjoint. Four methods make one; the others have defaults
 * that are always valid and that an operator overrides to allow longer steps. Inputs and outputs
 * never alias. An operator may keep buffers, so it serves one solver at a time.
 */
public interface LinearOperator {
  /** The space of x. */
  Space domain();

  /** The space of L x. */
  Space range();

  /** out = L x. */
  void apply(Field x, Field out);

  /** L x, newly allocated. */
  default Field apply(Field x) {
    domain().require(x.space(), "The operator's argument");
    Field out = new Field(range());
    apply(x, out);
    return out;
  }

  /** out = L x, from whichever of its voxels and its spectrum is cheaper. */
  @Internal
  default void apply(Signal x, Field out) {
    apply(x.voxels(), out);
  }

  /** out += L* v. */
  void addAdjoint(Field v, Field out);

  /** out += L* v, to whichever of its voxels and its spectrum is cheaper. */
  @Internal
  default void addAdjoint(Field v, Signal out) {
    addAdjoint(v, out.voxelsToAddTo());
  }

  /** L* v, newly allocated. */
  default Field adjoint(Field v) {
    range().require(v.space(), "The adjoint's argument");
    Field out = new Field(domain());
    addAdjoint(v, out);
    return out;
  }

  /**
   * An upper bound of ‖L‖. The default is a {@link NormEstimate} with a margin of 2%, once in a
   * run.
   */
  default double norm() {
    return KnownNorms.of(this);
  }

  /**
   * Adds {@code weight * B} to a real multiplier per component of the domain, laid out as a {@link
   * Spectrum}, where B is Fourier-diagonal and L* L ≼ B. The default is B = ‖L‖² Id.
   */
  default void addFourierBound(double weight, Field symbol) {
    double norm = norm();
    for (int c = 0; c < domain().components(); c++) {
      symbol.component(c).affine(1, weight * norm * norm);
    }
  }

  /** An operator whose entries are at least the absolute values of this one's, if one is known. */
  default Optional<LinearOperator> absolute() {
    return Optional.empty();
  }

  /** The composition x ↦ L(first x). */
  default LinearOperator after(LinearOperator first) {
    return new Composition(this, first);
  }
}
