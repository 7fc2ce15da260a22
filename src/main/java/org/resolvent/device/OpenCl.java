package org.resolvent.device;

import java.util.List;

/** As much of OpenCL as is needed. Its calls throw unchecked exceptions. */
public interface OpenCl {
  /** A device, and the bytes of its memory and of its largest buffer. */
  record Card(String name, boolean isGpu, long bytes, long largestBuffer) {}

  /** Floats on a device. */
  interface Buffer {
    void write(float[] values);

    float[] read(int count);

    void release();
  }

  /** A device with a compiled program. It is for one thread at a time. */
  interface Queue {
    /** Of zeros. */
    Buffer allocate(long floats);

    /**
     * Starts a kernel, whose first argument is the number of its work items. Each further one is an
     * Integer, a Float, four ints, a buffer, or an Optional of one.
     */
    void run(String kernel, int items, Object... arguments);

    /** Waits for all that was started. */
    void finish();
  }

  /** Those of all platforms. */
  List<Card> cards();

  /** Compiles a program for one of the {@link #cards}. */
  Queue open(int card, String source);
}
