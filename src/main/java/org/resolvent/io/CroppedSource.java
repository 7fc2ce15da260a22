package org.resolvent.io;

import org.resolvent.array.Shape;
import org.resolvent.array.Window;

/**
 * A box of an image, without a copy. Along an axis of length 1, as a mask may have, it stays whole.
 */
public record CroppedSource(ImageSource whole, Window box) implements ImageSource {
  @Override
  public String name() {
    return whole.name();
  }

  @Override
  public Layout layout() {
    Layout all = whole.layout();
    return new Layout(
        Shape.of(axis -> Math.min(box.shape().size(axis), all.shape().size(axis))),
        all.channels(),
        all.frames());
  }

  @Override
  public Metadata metadata() {
    return Metadata.of(whole.metadata().scale().cropped(box))
        .withColours(whole.metadata().colours())
        .withOptics(whole.metadata().optics());
  }

  @Override
  public void read(int channel, int frame, Window area, float[] target) {
    int z = whole.layout().shape().depth() > 1 ? box.z() + area.z() : 0;
    whole.read(
        channel,
        frame,
        new Window(box.x() + area.x(), box.y() + area.y(), z, area.shape()),
        target);
  }
}
