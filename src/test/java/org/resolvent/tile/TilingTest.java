package org.resolvent.tile;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.image.Volumes;
import org.resolvent.io.Images;
import org.resolvent.io.Layout;
import org.resolvent.io.MemoryImage;
import org.resolvent.io.Metadata;
import org.resolvent.job.plan.Piece;
import org.resolvent.job.request.Position;

class TilingTest {
  private static Tiling random(Random random) {
    Shape image = Shape.of(axis -> 1 + random.nextInt(axis == 2 ? 14 : 40));
    Shape size =
        random.nextBoolean() ? image : Shape.of(axis -> 1 + random.nextInt(image.size(axis)));
    int[] start =
        IntStream.range(0, 3)
            .map(axis -> random.nextInt(image.size(axis) - size.size(axis) + 1))
            .toArray();
    return new Tiling(
        image,
        new Window(start[0], start[1], start[2], size),
        Shape.of(axis -> 3 + random.nextInt(20)),
        new Margin(random.nextInt(9), random.nextInt(9), random.nextInt(9)),
        random.nextInt(4) == 0);
  }

  @Test
  void coresCoverTheRegionOnceAndHaveTheirMargins() {
    Random random = new Random(1);
    for (int trial = 0; trial < 400; trial++) {
      Tiling tiling = random(random);
      Volume covered = new Volume(tiling.image());
      for (int index = 0; index < tiling.count(); index++) {
        Tile tile = tiling.tile(index);
        assertEquals(tiling.context(), tile.context().shape());
        for (int axis = 0; axis < 3; axis++) {
          int margin = tiling.margin().along(axis);
          assertTrue(tile.core().shape().size(axis) <= tiling.core().size(axis));
          assertTrue(
              tile.context().start(axis) <= Math.max(0, tile.core().start(axis) - margin),
              tiling::toString);
          assertTrue(
              tile.context().end(axis)
                  >= Math.min(tiling.image().size(axis), tile.core().end(axis) + margin),
              tiling::toString);
        }
        if (!tiling.wraps()) {
          tile.context().requireInside(tiling.image());
        }
        Window core = tile.core();
        for (int i = 0; i < core.shape().voxels(); i++) {
          int width = core.shape().width();
          int height = core.shape().height();
          covered.set(
              core.x() + i % width,
              core.y() + i / width % height,
              core.z() + i / width / height,
              1);
        }
      }
      long cores =
          IntStream.range(0, (int) tiling.count())
              .mapToLong(i -> tiling.tile(i).core().shape().voxels())
              .sum();
      assertEquals(tiling.region().shape().voxels(), cores);
      assertEquals(cores, covered.crop(tiling.region()).sum());
    }
  }

  /** Tiles of the constant i + 10 j + 100 k must blend to a sum of three ramps. */
  @Test
  void blendingIsLinearAcrossEverySeamAndCorner() {
    Shape shape = new Shape(24, 24, 24);
    Tiling tiling =
        new Tiling(shape, Window.whole(shape), new Shape(12, 12, 12), new Margin(8, 8, 8), false);
    MemoryImage sink = new MemoryImage("", Layout.of(shape), Metadata.NONE);
    for (int index = 0; index < 8; index++) {
      Volume tile =
          new Volume(tiling.context()).fill(index % 2 + 10 * (index / 2 % 2) + 100 * (index / 4));
      new Piece(new Position(0, 0), new Position(0, 0), tiling, index)
          .paste(Volumes.toImage(tile), sink);
    }
    IntToDoubleFunction ramp = i -> Math.max(0, Math.min(1, (i - 8 + 0.5) / 8));
    Volume expected =
        Volume.of(
            shape,
            (x, y, z) ->
                ramp.applyAsDouble(x) + 10 * ramp.applyAsDouble(y) + 100 * ramp.applyAsDouble(z));
    assertArrayEquals(expected.toArray(), Images.volume(sink, 0, 0).toArray(), 1e-4f);
  }

  private static TileSearch search(Shape image, Margin margin) {
    return new TileSearch(
        new Tiling(image, Window.whole(image), image, margin, false),
        context -> 64 * context.voxels());
  }

  @Test
  void aTerabyteIsCutAlongAllAxesWithinTheBudget() {
    Shape image = new Shape(20000, 12500, 2000);
    Margin margin = new Margin(20, 20, 30);
    Tiling tiling = search(image, margin).within(8L << 30).orElseThrow();
    assertTrue(64 * tiling.context().voxels() <= 8L << 30);
    assertEquals(margin, tiling.margin());
    assertTrue(
        tiling.count() * tiling.context().voxels() < 1.45 * image.voxels(), tiling::toString);
    Window last = tiling.tile((int) tiling.count() - 1).core();
    assertEquals(List.of(20000, 12500, 2000), List.of(last.end(0), last.end(1), last.end(2)));
  }

  @Test
  void marginsShrinkBeforeTheSearchGivesUp() {
    TileSearch search = search(new Shape(500, 500, 100), new Margin(60, 60, 40));
    Tiling tight = search.within(64 * 400_000).orElseThrow();
    assertTrue(tight.margin().x() < 60 && tight.context().voxels() <= 400_000, tight::toString);
    assertEquals(Optional.empty(), search.within(64 * 10_000));
  }

  @Test
  void marginsFollowThePsfAlongEachAxis() {
    Margin margin =
        Margin.of(
            Volume.of(
                new Shape(61, 61, 1),
                (x, y, z) -> Math.exp(-Math.pow(x - 30, 2) / 2 - Math.pow(y - 30, 2) / 50)));
    assertEquals(Margin.UNBLURRED.z(), margin.z());
    // 95% of a Gaussian lies within two standard deviations.
    assertEquals(List.of(2 * 2, 2 * 10), List.of(margin.x() - margin.z(), margin.y() - margin.z()));
  }

  @Test
  void sizesAreParsedOrRefused() {
    assertEquals(new Shape(64, 64, 64), Tiling.parseSize("64"));
    assertEquals(new Shape(512, 256, 8), Tiling.parseSize(" 512X256 x 8"));
    assertEquals("40x30", Tiling.formatSize(Tiling.parseSize("40x30")));
    for (String bad : List.of("", "0", "-3", "1.5", "8x", "1x2x3x4", "99999999999")) {
      Images.assertRefused(() -> Tiling.parseSize(bad), "tile", "512x512x64");
    }
  }

  @Test
  void aRegionIsHalvedOnlyIfTheMarginsAddLittleWork() {
    assertEquals(
        Optional.of(new Shape(500, 300, 40)), halved(new Shape(500, 600, 40)).map(Tiling::core));
    assertEquals(Optional.empty(), halved(new Shape(200, 200, 40)));
  }

  private static Optional<Tiling> halved(Shape image) {
    Tiling whole = new Tiling(image, Window.whole(image), image, new Margin(20, 20, 20), false);
    return new TileSearch(whole, Shape::voxels).halved();
  }
}
