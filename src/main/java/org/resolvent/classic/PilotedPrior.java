package org.resolvent.classic;

import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.estimation.prior.Penalty;
import org.resolvent.estimation.prior.PriorSetup;
import org.resolvent.estimation.prior.RoughnessPrior;
import org.resolvent.estimation.prior.Stages;

/**
 * Roughness, until pilots have shown the image's directions. The weight means the same as there, so
 * it needs no search of its own.
 */
class PilotedPrior implements ClassicPrior {
  /** The iterations of each pilot. With none, it stays roughness. */
  List<Integer> pilots(boolean blurred) {
    return List.of();
  }

  /** The terms that follow a pilot result, which they use up. */
  Stages.Stage after(PriorSetup setup, Volume pilot) {
    return RoughnessPrior.PRIOR.stages(setup).first();
  }

  @Override
  public final Stages stages(PriorSetup setup) {
    Stages plain = RoughnessPrior.PRIOR.stages(setup);
    // For a run that starts with the haze gone, one pilot is as good as two.
    List<Integer> pilots =
        pilots(setup.isBlurred()).stream().limit(setup.split() ? 1 : Long.MAX_VALUE).toList();
    return new Stages() {
      @Override
      public Schedule schedule() {
        return new Schedule(pilots, 0, plain.schedule().balance(), plain.schedule().reach());
      }

      @Override
      public void soften(Field start) {
        plain.soften(start);
      }

      @Override
      public Stage first() {
        return plain.first();
      }

      @Override
      public Stage after(Field pilot) {
        return PilotedPrior.this.after(setup, pilot.component(0).copy());
      }
    };
  }

  @Override
  public Needs needs(int axes) {
    return RoughnessPrior.PRIOR.needs(axes);
  }

  @Override
  public final double tolerance() {
    return RoughnessPrior.PRIOR.tolerance();
  }

  @Override
  public Penalty matching(Penalty penalty, PilotSummary pilot) {
    return penalty.withWeight(pilot.weight());
  }
}
