package org.resolvent.tile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.resolvent.array.Shape;
import org.resolvent.core.BadInputException;

/**
 * Finds the tiling that costs the least work within a budget of memory.
 *
 * @param whole the region as one tile, with the margins that the PSF asks for
 * @param bytes the heap that a context of some size needs, which also measures its work
 */
public record TileSearch(Tiling whole, ToLongFunction<Shape> bytes) {
  /** The fractions of the margins to try, widest first. */
  private static final double[] MARGINS = {1, 0.75, 0.5, 0.35, 0.25};

  /** Narrower margins are better than more than this many times the untiled work. */
  private static final double BEARABLE_OVERHEAD = 12;

  /** The first use of half a piece's memory takes about this share of its time. */
  private static final double FIRST_USE = 0.125;

  private static final int SMALLEST_CORE = 8;
  private static final long MOST_TILES = 1 << 22;

  /** The cheapest tiling that fits, with full margins if that is bearable. */
  public Optional<Tiling> within(long budget) {
    double untiled = work(whole);
    Optional<Tiling> best = Optional.empty();
    for (double fraction : MARGINS) {
      best = cheapest(whole.margin().times(fraction), budget);
      if (best.isPresent() && work(best.get()) <= BEARABLE_OVERHEAD * untiled) {
        break;
      }
    }
    return best;
  }

  /** The region in two halves, if their margins cost no more than the memory that they spare. */
  public Optional<Tiling> halved() {
    Shape all = whole.region().shape();
    int longer = all.width() > all.height() ? 0 : 1;
    Tiling halves =
        tiling(
            Shape.of(axis -> axis == longer ? (all.size(axis) + 1) / 2 : all.size(axis)),
            whole.margin());
    return Optional.of(halves).filter(two -> work(two) <= (1 + FIRST_USE) * work(whole));
  }

  /** Tiles of a given size, with the widest margins that fit. */
  public Optional<Tiling> ofSize(Shape core, long budget) {
    if (tiling(core, whole.margin()).count() > MOST_TILES) {
      throw new BadInputException(
          "tile "
              + core
              + " would cut "
              + whole.region().shape()
              + " voxels into more than "
              + MOST_TILES
              + " tiles: choose larger ones.");
    }
    return Arrays.stream(MARGINS)
        .mapToObj(fraction -> tiling(core, whole.margin().times(fraction)))
        .filter(tiling -> fits(tiling, budget))
        .findFirst();
  }

  /** The heap that tiles of a size need with full margins. */
  public long bytesFor(Shape core) {
    return bytes.applyAsLong(tiling(core, whole.margin()).context());
  }

  /** The heap with which tiles as large as their two margins fit. */
  public long bytesForSmallTiles() {
    return bytesFor(Shape.of(axis -> 2 * whole.margin().along(axis)));
  }

  private Optional<Tiling> cheapest(Margin margin, long budget) {
    Tiling best = null;
    double least = Double.POSITIVE_INFINITY;
    List<Integer> heights = sizes(1);
    for (int depth : sizes(2)) {
      // The tallest tile that fits only grows as the tiles get narrower.
      int tallest = heights.size();
      for (int width : sizes(0)) {
        while (tallest > 0
            && fits(tiling(new Shape(width, heights.get(tallest - 1), depth), margin), budget)) {
          tallest--;
        }
        if (tallest < heights.size()) {
          Tiling tiling = tiling(new Shape(width, heights.get(tallest), depth), margin);
          if (work(tiling) < least && tiling.count() <= MOST_TILES && fits(tiling, budget)) {
            best = tiling;
            least = work(tiling);
          }
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** The core sizes that divide an axis evenly, largest first. */
  private List<Integer> sizes(int axis) {
    int length = whole.region().shape().size(axis);
    List<Integer> sizes = new ArrayList<>(List.of(length));
    for (int count = 2; length / count >= SMALLEST_CORE; count += 1 + count / 12) {
      sizes.add((length - 1) / count + 1);
    }
    return sizes;
  }

  private boolean fits(Tiling tiling, long budget) {
    return bytes.applyAsLong(tiling.context()) <= budget;
  }

  private double work(Tiling tiling) {
    return (double) tiling.count() * (double) bytes.applyAsLong(tiling.context());
  }

  private Tiling tiling(Shape core, Margin margin) {
    Shape region = whole.region().shape();
    return new Tiling(
        whole.image(),
        whole.region(),
        Shape.of(axis -> Math.min(core.size(axis), region.size(axis))),
        margin,
        whole.wraps());
  }
}
