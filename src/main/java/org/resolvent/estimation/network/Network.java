package org.resolvent.estimation.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
public record Network(Layers layers) {
  /**
   * Replaces the features, which are the first components of a field, by the outputs. Cells start
   * at the voxel {@code origin}.
   */
  public void apply(Field field, List<Integer> origin) {
    int planes = layers.deep() ? 2 : 1;
    Cells pixels =
        new Cells(
            field.space().shape(),
            1,
            IntStream.range(0, 3).map(axis -> Layers.offset(origin.get(axis), axis)).toArray());
    Cells first = new Cells(pixels.coarse(), planes, 0, 0, 0);
    Cells second = new Cells(first.coarse(), planes, 0, 0, 0);
    Field top = block(0, down(0, field, pixels));
    Field middle = block(1, down(1, top, first));
    up(layers.ups().get(1), block(3, block(2, down(2, middle, second))), second, middle);
    up(layers.ups().get(0), block(4, middle), first, top);
    Parallel.forEachStrip(
        field.space().shape(),
        strip -> {
          float[][] own = strip.of(field);
          float[][] out = strip.temporaries(Layers.OUTPUTS);
          layers.ofVoxel().apply(strip, i -> own[i], out);
          for (int c = 0; c < Layers.OUTPUTS; c++) {
            Lanes.copy(own[c], out[c], strip.length());
          }
        });
    up(layers.ofCell(), block(5, top), pixels, field);
  }

  private Field down(int level, Field fine, Cells cells) {
    Dense layer = layers.downs().get(level);
    Field coarse = Field.toFill(new Space(cells.coarse(), layer.outputs()));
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
  private static void up(List<Dense> phases, Field coarse, Cells cells, Field fine) {
    int width = fine.space().components();
    Parallel.forEachStrip(
        cells.coarse(),
        strip -> {
          float[][] left = strip.temporaries(width);
          float[][] right = strip.temporaries(width);
          for (int phase = 0; phase < phases.size(); phase += 2) {
            phases.get(phase).apply(strip, i -> strip.of(coarse.component(i)), left);
            phases.get(phase + 1).apply(strip, i -> strip.of(coarse.component(i)), right);
            for (int c = 0; c < width; c++) {
              cells.add(left[c], right[c], phase, strip, fine.component(c));
            }
          }
        });
    coarse.recycle();
  }

  /** In place. */
  private Field block(int number, Field hidden) {
    Layers.Block block = layers.blocks().get(number);
    Shape shape = hidden.space().shape();
    int width = hidden.space().components();
    Shift[] around = new Shift[9 * width];
    Arrays.setAll(around, i -> Shift.periodic(shape, i / 9, i % 3 - 1, i / 3 % 3 - 1, 0));
    Field inner = Field.toFill(hidden.space());
    Parallel.forEachStrip(
        shape,
        strip -> {
          float[][] out = strip.of(inner);
          block.across().apply(strip, i -> around[i].read(hidden, strip), out);
          for (int c = 0; c < width; c++) {
            Lanes.clamp(out[c], out[c], 0, Float.MAX_VALUE, strip.length());
          }
        });
    int taps = block.along().inputs() / width;
    Shift[] planes = new Shift[taps * width];
    Arrays.setAll(planes, i -> Shift.periodic(shape, i / taps, 0, 0, i % taps - taps / 2));
    Parallel.forEachStrip(
        shape,
        strip -> {
          float[][] change = strip.temporaries(width);
          block.along().apply(strip, i -> planes[i].read(inner, strip), change);
          float[][] own = strip.of(hidden);
          for (int c = 0; c < width; c++) {
            Lanes.combine(own[c], own[c], 1, change[c], 1, strip.length());
          }
        });
    inner.recycle();
    return hidden;
  }
}
