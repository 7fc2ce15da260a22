package org.resolvent.estimation.network;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resolvent.array.Shape;

/**
 * The layers of the {@link Network} for one round. A layer's inputs run through its taps or phases,
 * x first, for one channel after the other.
 *
 * @param downs to the three levels
 * @param ups from the second level and from the third, with a layer for each phase
 * @param ofCell a voxel's outputs from the first level, for each phase
 * @param ofVoxel what its own features add to them
 */
public record Layers(
    boolean deep,
    List<Dense> downs,
    List<Block> blocks,
    List<List<Dense>> ups,
    List<Dense> ofCell,
    Dense ofVoxel) {
  /** h += along(relu(across(h))): 3 × 3 taps in the plane, and three along z or one. */
  public record Block(Dense across, Dense along) {}

  public static final int FEATURES = 8;
  public static final int OUTPUTS = 10;

  private static final int BLOCKS = 6;

  /** The size of the coarsest cells of the network for stacks. */
  private static final Shape STRIDE = new Shape(8, 8, 4);

  /** What is told scales and shifts the channels within each block. */
  static Layers of(Parameters fitted, boolean deep, double[] told) {
    int phases = deep ? 8 : 4;
    return new Layers(
        deep,
        Stream.of("enter", "down.0", "down.1")
            .map(name -> fitted.layer("network." + name))
            .toList(),
        IntStream.range(0, BLOCKS)
            .mapToObj(n -> block(fitted, "network.blocks." + n, told))
            .toList(),
        Stream.of("network.up.0", "network.up.1")
            .map(
                name ->
                    transposed(fitted.get(name + ".weight"), fitted.get(name + ".bias"), phases))
            .toList(),
        transposed(fitted.get("network.leave.weight"), new float[OUTPUTS], 4),
        new Dense(fitted.get("network.direct.weight"), new float[OUTPUTS]));
  }

  private static Block block(Parameters fitted, String name, double[] told) {
    double[] film = fitted.layer(name + ".film").apply(told);
    int width = film.length / 2;
    float[] weights = fitted.get(name + ".across.weight");
    float[] shifts = new float[width];
    for (int c = 0; c < width; c++) {
      shifts[c] = (float) film[width + c];
    }
    return new Block(
        Dense.of(9 * width, (o, i) -> (float) (weights[9 * width * o + i] * (1 + film[o])), shifts),
        fitted.layer(name + ".along"));
  }

  private static List<Dense> transposed(float[] weights, float[] bias, int phases) {
    return IntStream.range(0, phases)
        .mapToObj(
            phase ->
                Dense.of(
                    weights.length / bias.length / phases,
                    (o, i) -> weights[(i * bias.length + o) * phases + phase],
                    bias))
        .toList();
  }

  /**
   * Where the first cell starts along an axis, if cells start at a voxel that may lie outside the
   * grid. The seam of an odd grid lies there, so it has to be within the padding.
   */
  public static int offset(int origin, int axis) {
    int stride = STRIDE.size(axis);
    return Math.floorMod(origin + stride / 2, stride) - stride / 2;
  }
}
