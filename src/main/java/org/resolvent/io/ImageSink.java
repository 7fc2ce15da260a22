package org.resolvent.io;

import org.resolvent.array.Window;

/** Takes a hyperstack part by part, in any order. What was written can be read back. */
public interface ImageSink extends ImageSource {
  /** The reverse of {@link #read}. */
  void write(int channel, int frame, Window area, float[] values);
}
