package org.resolvent.estimation.network;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Named tensors, each flat with its last index running fastest. See {@code tensors.py}. */
public record Parameters(Map<String, float[]> tensors) {
  /** From a resource beside a class. */
  public static Parameters read(Class<?> beside, String name) {
    Map<String, float[]> tensors = new HashMap<>();
    try (DataInputStream in =
        new DataInputStream(Objects.requireNonNull(beside.getResourceAsStream(name), name))) {
      for (int left = in.readInt(); left > 0; left--) {
        String key = in.readUTF();
        float[] values = new float[in.readInt()];
        ByteBuffer.wrap(in.readNBytes(Float.BYTES * values.length)).asFloatBuffer().get(values);
        tensors.put(key, values);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Parameters(tensors);
  }

  public float[] get(String name) {
    return Objects.requireNonNull(tensors.get(name), name);
  }

  /** The layer of that name, which has a bias. */
  Dense layer(String name) {
    return new Dense(get(name + ".weight"), get(name + ".bias"));
  }
}
