package org.resolvent.estimation.network;

import java.util.Arrays;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.operator.Shift;

/**
 * A periodic U-net of three levels, of which the first is on 2 × 2 pixels. It turns each voxel's
 * features into changes of the logarithms of its weights.
 */
public final class Network {
  public static final int FEATURES = 8;
  public static final int OUTPUTS = 10;

  /** The size of the coarsest cells of the network for stacks. */
  private static final Shape STRIDE = new Shape(8, 8, 4);

  private final Parameters parameters;
  private final boolean deep;

  /** What scales and shifts the channels of each block. */
  private final double[] told;

  Network(Parameters parameters, boolean deep, double[] told) {
    this.parameters = parameters;
    this.deep = deep;
    this.told = told;
  }

  /**
   * Replaces the features, which are the first components of a field, by the outputs. Cells start
   * at the voxel {@code origin}, which may lie outside the grid.
   */
  public void apply(Field field, int... origin) {
    int[] offsets = new int[3];
    // The seam of an odd grid lies at the offset, so it has to be within the padding.
    Arrays.setAll(
        offsets,
        axis -> {
          int stride = STRIDE.size(axis);
          return Math.floorMod(origin[axis] + stride / 2, stride) - stride / 2;
        });
    Cells pixels = new Cells(field.space().shape(), 1, offsets);
    Cells first = new Cells(pixels.coarse(), deep ? 2 : 1, 0, 0, 0);
    Cells second = new Cells(first.coarse(), deep ? 2 : 1, 0, 0, 0);
    Field top = block(0, down("enter", field, pixels));
    Field middle = block(1, down("down.0", top, first));
    up("up.1", block(3, block(2, down("down.1", middle, second))), second, middle);
    up("up.0", block(4, middle), first, top);
    leave(block(5, top), pixels, field);
  }

  private float[] tensor(String name) {
    return parameters.get("network." + name);
  }

  private Field down(String name, Field fine, Cells cells) {
    Dense layer = parameters.layer("network." + name);
    Field coarse = new Field(new Space(cells.coarse(), layer.outputs()));
    int phases = cells.phases();
    Parallel.forEachStrip(
        cells.coarse(),
        strip ->
            layer.apply(
                strip,
                i -> cells.gather(fine.component(i / phases), i % phases, strip),
                strip.of(coarse)));
    return coarse;
  }

  /** Adds to a finer level, and uses up the coarse one. */
  private void up(String name, Field coarse, Cells cells, Field fine) {
    float[] weights = tensor(name + ".weight");
    int width = fine.space().components();
    Dense[] layers = new Dense[cells.phases()];
    Arrays.setAll(
        layers,
        phase ->
            Dense.of(
                coarse.space().components(),
                (o, i) -> weights[(i * width + o) * layers.length + phase],
                tensor(name + ".bias")));
    Parallel.forEachStrip(
        cells.coarse(),
        strip -> {
          float[][] out = strip.temporaries(width);
          for (int phase = 0; phase < layers.length; phase++) {
            layers[phase].apply(strip, i -> strip.of(coarse.component(i)), out);
            for (int c = 0; c < width; c++) {
              long mark = strip.scratch().mark();
              float[] own = cells.gather(fine.component(c), phase, strip);
              Lanes.combine(own, own, 1, out[c], 1, strip.length());
              cells.scatter(own, phase, strip, fine.component(c));
              strip.scratch().release(mark);
            }
          }
        });
    coarse.recycle();
  }

  /** Each voxel's outputs, from its cell and from its own features. It uses up the top level. */
  private void leave(Field top, Cells cells, Field field) {
    float[] ofCell = tensor("leave.weight");
    float[] ofVoxel = tensor("direct.weight");
    int width = top.space().components();
    Dense[] layers = new Dense[cells.phases()];
    Arrays.setAll(
        layers,
        phase ->
            Dense.of(
                width + FEATURES,
                (o, i) ->
                    i < width
                        ? ofCell[(i * OUTPUTS + o) * layers.length + phase]
                        : ofVoxel[o * FEATURES + i - width],
                new float[OUTPUTS]));
    Parallel.forEachStrip(
        cells.coarse(),
        strip -> {
          float[][] out = strip.temporaries(OUTPUTS);
          for (int next = 0; next < layers.length; next++) {
            int phase = next;
            layers[phase].apply(
                strip,
                i ->
                    i < width
                        ? strip.of(top.component(i))
                        : cells.gather(field.component(i - width), phase, strip),
                out);
            for (int c = 0; c < OUTPUTS; c++) {
              cells.scatter(out[c], phase, strip, field.component(c));
            }
          }
        });
    top.recycle();
  }

  /** h += along(relu(across(h) (1 + scale) + shift)), in place. */
  private Field block(int number, Field hidden) {
    String name = "blocks." + number;
    Shape shape = hidden.space().shape();
    int width = hidden.space().components();
    Dense across = across(name, width);
    Shift[] around = new Shift[9 * width];
    Arrays.setAll(around, i -> Shift.periodic(shape, i / 9, i % 3 - 1, i / 3 % 3 - 1, 0));
    Field inner = new Field(hidden.space());
    Parallel.forEachStrip(
        shape,
        strip -> {
          float[][] out = strip.of(inner);
          across.apply(strip, i -> around[i].read(hidden, strip), out);
          for (int c = 0; c < width; c++) {
            Lanes.clamp(out[c], out[c], 0, Float.MAX_VALUE, strip.length());
          }
        });

    Dense along = parameters.layer("network." + name + ".along");
    int taps = deep ? 3 : 1;
    Shift[] planes = new Shift[taps * width];
    Arrays.setAll(planes, i -> Shift.periodic(shape, i / taps, 0, 0, i % taps - taps / 2));
    Parallel.forEachStrip(
        shape,
        strip -> {
          float[][] change = strip.temporaries(width);
          along.apply(strip, i -> planes[i].read(inner, strip), change);
          float[][] own = strip.of(hidden);
          for (int c = 0; c < width; c++) {
            Lanes.combine(own[c], own[c], 1, change[c], 1, strip.length());
          }
        });
    inner.recycle();
    return hidden;
  }

  /** A block's 3 × 3 convolution, with its scales and shifts. */
  private Dense across(String block, int width) {
    double[] film = parameters.layer("network." + block + ".film").apply(told);
    float[] weights = tensor(block + ".across.weight");
    float[] shifts = new float[width];
    for (int c = 0; c < width; c++) {
      shifts[c] = (float) film[width + c];
    }
    return Dense.of(
        9 * width, (o, i) -> (float) (weights[9 * width * o + i] * (1 + film[o])), shifts);
  }
}
