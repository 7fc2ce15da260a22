package org.resolvent.batch;

import org.resolvent.job.Listener;

/** Maps progress onto a part of a longer job, and names that part unless {@code name} is empty. */
record ProgressShare(Listener whole, double start, double length, String name) implements Listener {
  @Override
  public void progress(double fraction, String activity) {
    whole.progress(start + length * fraction, name.isEmpty() ? activity : activity + " " + name);
  }

  @Override
  public boolean cancelled() {
    return whole.cancelled();
  }
}
