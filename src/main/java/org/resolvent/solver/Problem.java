package org.resolvent.solver;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.array.Space;
import org.resolvent.function.ConvexFunction;
import org.resolvent.function.SmoothFunction;
import org.resolvent.operator.Identity;
import org.resolvent.operator.LinearOperator;

/**
 * Problem 4.1: minimise f(x) + Σ (g_i □ ℓ_i)(L_i x − r_i) + h(x) − ⟨x, z⟩. It is immutable: each
 * method returns a problem with one more ingredient.
 */
public final class Problem {
  private final Space space;
  private final @Nullable ConvexFunction f;
  private final List<SmoothFunction> h;
  private final @Nullable Field z;
  private final List<Term> terms;

  private Problem(
      Space space,
      @Nullable ConvexFunction f,
      List<SmoothFunction> h,
      @Nullable Field z,
      List<Term> terms) {
    this.space = space;
    this.f = f;
    this.h = h;
    this.z = z;
    this.terms = terms;
  }

  /** The problem with nothing in it yet, for x in a space. */
  public static Problem on(Space space) {
    return new Problem(space, null, List.of(), null, List.of());
  }

  /**
   * Sets f, which is used through its prox. A sum has no easy prox, so if there is an f already,
   * this one is added as a term g(x).
   */
  public Problem withF(ConvexFunction function) {
    return f == null ? replacingF(function) : plus(function, new Identity(space));
  }

  /** Sets f in the place of any earlier one. */
  public Problem replacingF(ConvexFunction function) {
    function.requireDefinedOn(space);
    return new Problem(space, function, h, z, terms);
  }

  /** Sets z, which is not copied. */
  public Problem withZ(Field linear) {
    space.require(linear.space(), "The linear term z");
    return new Problem(space, f, h, linear, terms);
  }

  /** Adds a summand to h, which is used through its gradient. */
  public Problem plus(SmoothFunction summand) {
    space.require(summand.domain(), "The argument of h");
    return new Problem(space, f, Stream.concat(h.stream(), Stream.of(summand)).toList(), z, terms);
  }

  /** Adds a term, whose dual variable comes after those of the earlier ones. */
  public Problem plus(Term term) {
    space.require(term.operator().domain(), "The argument of L");
    return new Problem(space, f, h, z, Stream.concat(terms.stream(), Stream.of(term)).toList());
  }

  /** Adds the term g(L x). */
  public Problem plus(ConvexFunction g, LinearOperator l) {
    return plus(Term.of(g, l));
  }

  /** The same problem with f = 0 and f(Id x) as its last term. */
  public Problem withFAmongTerms() {
    return f == null ? this : new Problem(space, null, h, z, terms).plus(f, new Identity(space));
  }

  /** The space of x. */
  public Space space() {
    return space;
  }

  /** f, unless it is 0. */
  public Optional<ConvexFunction> f() {
    return Optional.ofNullable(f);
  }

  /** The summands of h. */
  public List<SmoothFunction> h() {
    return h;
  }

  /** z, unless it is 0. */
  public Optional<Field> z() {
    return Optional.ofNullable(z);
  }

  /** The terms, in the order of their dual variables. */
  public List<Term> terms() {
    return terms;
  }

  /** Whether there is an h or an ℓ, which the algorithms take explicit steps on. */
  public boolean hasForwardStep() {
    return !h.isEmpty() || terms.stream().anyMatch(term -> term.smoothing().isPresent());
  }
}
