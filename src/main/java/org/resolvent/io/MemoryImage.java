package org.resolvent.io;

import org.resolvent.array.Window;

/** A hyperstack of floats in memory, with one array per plane as ImageJ has it. */
public final class MemoryImage implements ImageSink {
  private final String name;
  private final Layout layout;
  private final Metadata metadata;
  private final float[][] planes;

  /** An image of zeros. A plane takes memory from its first use on. */
  public MemoryImage(String name, Layout layout, Metadata metadata) {
    this.name = name;
    this.layout = layout;
    this.metadata = metadata;
    planes = new float[layout.planes()][];
  }

  /** The pixels of a plane, not a copy. All indices count from 0. */
  public synchronized float[] plane(int channel, int z, int frame) {
    int index = layout.index(channel, z, frame);
    if (planes[index] == null) {
      planes[index] = new float[layout.planeSize()];
    }
    return planes[index];
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public Metadata metadata() {
    return metadata;
  }

  @Override
  public void read(int channel, int frame, Window area, float[] target) {
    float[] plane = plane(channel, area.z(), frame);
    int width = area.shape().width();
    for (int row = 0; row < area.shape().height(); row++) {
      System.arraycopy(plane, start(area, row), target, row * width, width);
    }
  }

  @Override
  public void write(int channel, int frame, Window area, float[] values) {
    float[] plane = plane(channel, area.z(), frame);
    int width = area.shape().width();
    for (int row = 0; row < area.shape().height(); row++) {
      System.arraycopy(values, row * width, plane, start(area, row), width);
    }
  }

  private int start(Window area, int row) {
    return (area.y() + row) * layout.shape().width() + area.x();
  }
}
