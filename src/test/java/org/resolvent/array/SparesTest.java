package org.resolvent.array;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SparesTest {
  private static final Shape SHAPE = new Shape(100, 30, 6);

  @Test
  void theNextVolumeTakesTheStorageAsZerosAndTheOldOneFailsLoudly() {
    Spares.during(
        () -> {
          Volume old = new Volume(SHAPE).fill(7);
          float[] first = old.strip(0);
          old.recycle();
          Volume next = new Volume(SHAPE);
          assertSame(first, next.strip(0));
          assertArrayEquals(new float[(int) SHAPE.voxels()], next.toArray());
          return assertThrows(NullPointerException.class, old::sum);
        });
  }

  @Test
  void noStripIsHandedOutTwice() {
    Spares.during(
        () -> {
          Volume ring = new Volume(SHAPE, z -> z % 2);
          ring.recycle();
          ring.recycle();
          Volume next = new Volume(SHAPE);
          assertEquals(
              SHAPE.strips(),
              IntStream.range(0, SHAPE.strips()).mapToObj(next::strip).distinct().count());
          return next;
        });
  }

  @Test
  void aResultIsNotUsedUpAndOutsideNothingIs() {
    Volume kept = Spares.during(() -> new Volume(SHAPE).useUp(same -> same.fill(2)));
    kept.recycle();
    assertEquals(2, kept.mean());
  }
}
