package org.resolvent.solver;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;
import org.resolvent.function.ConvexFunction;
import org.resolvent.function.StronglyConvex;
import org.resolvent.operator.Identity;
import org.resolvent.operator.LinearOperator;

/** One term (g □ ℓ)(L x − r) of Problem 4.1. It is immutable. */
public final class Term {
  private final ConvexFunction function;
  private final LinearOperator operator;
  private final @Nullable StronglyConvex smoothing;
  private final @Nullable Field shift;
  private final double balance;
  private final @Nullable Supplier<Volume> voxelBalance;

  private Term(
      ConvexFunction function,
      LinearOperator operator,
      @Nullable StronglyConvex smoothing,
      @Nullable Field shift,
      double balance,
      @Nullable Supplier<Volume> voxelBalance) {
    this.function = function;
    this.operator = operator;
    this.smoothing = smoothing;
    this.shift = shift;
    this.balance = balance;
    this.voxelBalance = voxelBalance;
  }

  /** g(L x): ℓ is the indicator of {0}, and r is 0. */
  public static Term of(ConvexFunction g, LinearOperator l) {
    g.requireDefinedOn(l.range());
    return new Term(g, l, null, null, 0, null);
  }

  /** This term with g □ ℓ in place of g. */
  public Term smoothedBy(StronglyConvex ell) {
    return new Term(function, operator, ell, shift, balance, voxelBalance);
  }

  /** This term with L x − r in place of L x. The field is not copied. */
  public Term shiftedBy(Field r) {
    operator.range().require(r.space(), "The shift r");
    return new Term(function, operator, smoothing, r, balance, voxelBalance);
  }

  /**
   * Tells automatic steps the dual step σ to use, instead of finding it as the run goes. A good
   * value is near the curvature of g at the solution, or ‖v‖ / ‖L x‖ there.
   */
  public Term balancedAt(double sigma) {
    BadInputException.requirePositive("The balance", sigma);
    return new Term(function, operator, smoothing, shift, sigma, voxelBalance);
  }

  /** The same, with a new volume of steps per voxel that only the diagonal metric asks for. */
  public Term balancedAt(double sigma, Supplier<Volume> perVoxel) {
    return new Term(function, operator, smoothing, shift, balancedAt(sigma).balance, perVoxel);
  }

  /** g. */
  public ConvexFunction function() {
    return function;
  }

  /** L. */
  public LinearOperator operator() {
    return operator;
  }

  /** ℓ, unless it is the indicator of {0}. */
  public Optional<StronglyConvex> smoothing() {
    return Optional.ofNullable(smoothing);
  }

  /** r, unless it is 0. */
  public Optional<Field> shift() {
    return Optional.ofNullable(shift);
  }

  OptionalDouble balance() {
    return balance > 0 ? OptionalDouble.of(balance) : OptionalDouble.empty();
  }

  Optional<Volume> voxelBalance() {
    return Optional.ofNullable(voxelBalance).map(Supplier::get);
  }

  /** Whether the term is just g(x). */
  boolean actsOnX() {
    return operator instanceof Identity && smoothing == null && shift == null;
  }
}
