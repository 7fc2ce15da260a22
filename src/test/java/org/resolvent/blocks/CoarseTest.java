package org.resolvent.blocks;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;

class CoarseTest {
  @ParameterizedTest
  @CsvSource({"60,50,1,4,1", "63,47,21,5,2", "40,40,14,3,1"})
  void wideMeansKeepARampInsideAndAConstantEverywhere(
      int width, int height, int depth, int side, int planes) {
    Shape shape = new Shape(width, height, depth);
    Coarse coarse = new Coarse(shape, new Shape(side, side, planes));
    Volume flat = new Volume(shape).fill(7);
    assertArrayEquals(flat.toArray(), coarse.spread(coarse.means(flat)).toArray(), 1e-5f);

    Volume ramp = Volume.of(shape, (x, y, z) -> x - 2 * y + 3 * z);
    Window inside =
        Window.centred(
            new Shape(width - 8 * side, height - 8 * side, Math.max(1, depth - 8 * planes)), shape);
    assertArrayEquals(
        ramp.crop(inside).toArray(),
        coarse.spread(coarse.means(ramp)).crop(inside).toArray(),
        1e-3f);
  }
}
