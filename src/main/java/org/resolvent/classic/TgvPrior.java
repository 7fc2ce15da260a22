package org.resolvent.classic;

import java.util.ArrayList;
import java.util.List;
import org.resolvent.array.Space;
import org.resolvent.estimation.prior.Penalty;
import org.resolvent.estimation.prior.PriorSetup;
import org.resolvent.estimation.prior.Stages;
import org.resolvent.function.L12Norm;
import org.resolvent.operator.Differences;
import org.resolvent.operator.Stencil;
import org.resolvent.operator.Tap;
import org.resolvent.solver.Term;

/**
 * Second-order total generalised variation (Bredies, Kunisch and Pock 2010): ‖∇x − w‖ + 2 ‖sym ∇w‖,
 * with the vector field w as further components of the unknown and backward differences on it.
 */
final class TgvPrior implements ClassicPrior {
  /** Part of the prior's definition. */
  private static final double SECOND_ORDER_WEIGHT = 2;

  @Override
  public Stages stages(PriorSetup setup) {
    return new Stages.Fixed(terms(setup), NormPrior.TV.balance(setup));
  }

  private List<Term> terms(PriorSetup setup) {
    Differences d = setup.differences();
    List<Integer> axes = d.axes();
    List<List<Tap>> deviation = new ArrayList<>();
    List<List<Tap>> strain = new ArrayList<>();
    for (int i = 0; i < axes.size(); i++) {
      List<Tap> wi = Tap.identity(1 + i);
      deviation.add(Tap.sum(d.along(axes.get(i), Tap.identity(0)), Tap.scaled(wi, -1)));
      strain.add(d.transposedAlong(axes.get(i), wi));
      for (int j = 0; j < i; j++) {
        List<Tap> shear =
            Tap.sum(
                d.transposedAlong(axes.get(j), wi),
                d.transposedAlong(axes.get(i), Tap.identity(1 + j)));
        strain.add(Tap.scaled(shear, Math.sqrt(0.5)));
      }
    }
    Space space = new Space(d.shape(), 1 + axes.size());
    double sigma = NormPrior.TV.balance(setup);
    return List.of(
        Term.of(new L12Norm(setup.weight(1)), new Stencil(space, deviation, d.boundary()))
            .balancedAt(sigma),
        Term.of(
                new L12Norm(SECOND_ORDER_WEIGHT * setup.weight(1)),
                new Stencil(space, strain, d.boundary()))
            .balancedAt(SECOND_ORDER_WEIGHT * SECOND_ORDER_WEIGHT * sigma));
  }

  @Override
  public Needs needs(int axes) {
    return new Needs(1 + axes, axes + axes * (axes + 1) / 2, false);
  }

  @Override
  public Penalty matching(Penalty penalty, PilotSummary pilot) {
    return NormPrior.TV.matching(penalty, pilot);
  }
}
