package org.resolvent.estimation.run;

import org.resolvent.array.Volume;
import org.resolvent.estimation.prior.Prior;
import org.resolvent.estimation.prior.PriorSetup;

/** Something other than the CPU that can take the fitted prior's problem for one view. */
public interface Device {
  /** It broke down or ran out of memory. The CPU can still do its work. */
  @SuppressWarnings("serial")
  final class Breakdown extends RuntimeException {
    public Breakdown(String reason, Throwable cause) {
      super(reason, cause);
    }
  }

  /** One problem, whose state stays on the device until it is closed. */
  interface Resident extends AutoCloseable {
    /** Sets the weights from the estimate after so many pilots; before any, they are even. */
    void weigh(int pilots);

    /** Sets the factor on the data term, which is also its dual step. */
    void trust(double factor);

    /** Takes an iteration of the first class, and returns the last measured relative change. */
    double step(double relaxation, boolean measure);

    /** The estimate, which may be below its bound. */
    Volume estimate();

    /** At the estimate, once it is within its bound. */
    double objective();

    @Override
    void close();
  }

  String name();

  boolean serves(Prior prior);

  /** The largest grid that it has memory for. */
  long mostVoxels();

  /** Takes a problem and its start, which is only read. It waits while another is there. */
  Resident take(PriorSetup setup, Volume start);
}
