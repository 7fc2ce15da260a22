package org.resolvent.array;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ParallelTest {
  @Property(tries = 60, seed = "2")
  void runsEveryIndexOnceAlsoWhenNested(
      @ForAll @IntRange(max = 300) int count, @ForAll @IntRange(min = 1, max = 9) int threads) {
    AtomicIntegerArray visits = new AtomicIntegerArray(3 * count);
    Parallel.withThreads(
        threads,
        () -> {
          Parallel.forEach(
              count,
              (outer, scratch) ->
                  Parallel.forEach(3, (inner, same) -> visits.incrementAndGet(3 * outer + inner)));
          return null;
        });
    assertTrue(IntStream.range(0, visits.length()).allMatch(i -> visits.get(i) == 1));
  }

  @Test
  void sumsAreBitIdenticalForAnyThreadCount() {
    Field field = Field.random(new Space(new Shape(70, 90, 11), 2), 1);
    double alone = Parallel.withThreads(1, field::norm);
    assertEquals(
        Math.sqrt(Arrays.stream(field.toArray()).map(value -> value * value).sum()), alone, 1e-9);
    assertEquals(alone, Parallel.withThreads(5, field::norm));
  }

  @Test
  void aFailureReachesTheCallerAndLeavesTheLoopsUsable() {
    assertThrows(
        ArithmeticException.class,
        () -> Parallel.forEach(100, (index, scratch) -> Math.floorDiv(1, index - 77)));
    assertEquals(6000, new Volume(new Shape(20, 100, 3)).fill(1).sum());
  }

  @Property(tries = 100, seed = "3")
  void stripsHoldEveryVoxelInOrder(
      @ForAll @IntRange(min = 1, max = 3000) int width,
      @ForAll @IntRange(min = 1, max = 60) int height) {
    Shape shape = new Shape(width, height, 2);
    float[] values = Volume.of(shape, (x, y, z) -> (z * height + y) * width + x).toArray();
    assertTrue(IntStream.range(0, 2 * width * height).allMatch(i -> values[i] == i));
  }

  @Test
  void shapesCountVoxelsPastTheRangeOfAnInt() {
    Shape shape = new Shape(4096, 4096, 300);
    assertEquals(
        shape.voxels(), IntStream.range(0, shape.strips()).mapToLong(shape::stripLength).sum());
    assertTrue(shape.voxels() > 1L << 32);
  }
}
