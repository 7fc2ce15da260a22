package org.resolvent.function;

import org.resolvent.array.Field;

/** The ℓ of Problem 4.1: a function whose conjugate has a Lipschitz gradient. */
public interface StronglyConvex {
  /** ℓ(x). */
  double value(Field x);

  /** ℓ*(v). */
  double conjugateValue(Field v);

  /** out += factor · ∇ℓ*(v). */
  void addConjugateGradient(Field v, double factor, Field out);

  /** The Lipschitz constant ν of ∇ℓ*: ℓ is 1/ν-strongly convex. */
  double conjugateLipschitz();
}
