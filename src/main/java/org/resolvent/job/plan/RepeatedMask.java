package org.resolvent.job.plan;

import org.resolvent.array.Window;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;

/** A mask repeated along each of z, channels and frames where it has length 1. */
record RepeatedMask(ImageSource mask, Layout layout) implements ImageSource {
  @Override
  public String name() {
    return mask.name();
  }

  @Override
  public Metadata metadata() {
    return Metadata.NONE;
  }

  @Override
  public void read(int channel, int frame, Window area, float[] target) {
    Layout own = mask.layout();
    Window plane = new Window(area.x(), area.y(), area.z() % own.shape().depth(), area.shape());
    mask.read(channel % own.channels(), frame % own.frames(), plane, target);
  }
}
