package org.resolvent.tile;

import java.util.Arrays;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;

/**
 * A grid of tiles over a region of an image. All contexts have one size, so that one plan and one
 * spectrum of the PSF serve them all: at the image's edge they are moved inwards.
 *
 * @param core the largest size of a tile without its margins
 * @param margin the context on each side of a core
 * @param wraps whether the image goes on periodically, so that a context may cross its edge
 */
public record Tiling(Shape image, Window region, Shape core, Margin margin, boolean wraps) {
  /** Parses a tile's size: one number for all axes, or two or three joined by x. */
  public static Shape parseSize(String text) {
    String[] parts = text.strip().split("\\s*[xX×]\\s*", -1);
    if (parts.length > 3
        || !Arrays.stream(parts).allMatch(part -> part.matches("0*[1-9][0-9]{0,8}"))) {
      throw new BadInputException(
          "tile must be auto or a size in voxels, such as 256 or 512x512x64, not " + text + ".");
    }
    return Shape.of(
        axis ->
            parts.length == 1
                ? Integer.parseInt(parts[0])
                : axis < parts.length ? Integer.parseInt(parts[axis]) : Integer.MAX_VALUE);
  }

  /** The reverse of {@link #parseSize}. */
  public static String formatSize(Shape size) {
    return size.width()
        + "x"
        + size.height()
        + (size.depth() == Integer.MAX_VALUE ? "" : "x" + size.depth());
  }

  /** The tiles along an axis. */
  public int count(int axis) {
    return (region.shape().size(axis) - 1) / core.size(axis) + 1;
  }

  /** The number of tiles. */
  public long count() {
    return (long) count(0) * count(1) * count(2);
  }

  /** Whether the one context is the image itself. */
  public boolean isWhole() {
    return count() == 1 && region.shape().equals(image);
  }

  /** The size of every tile's context. */
  public Shape context() {
    return Shape.of(this::contextSize);
  }

  private int contextSize(int axis) {
    int size = image.size(axis);
    if (isWhole() || size == 1) {
      return size;
    }
    int reach = margin.along(axis);
    int longest = (region.shape().size(axis) - 1) / count(axis) + 1;
    if (wraps) {
      return longest + 2 * reach;
    }
    // Each of two tiles that span the image has one side that needs no margin.
    boolean halves = count(axis) == 2 && region.shape().size(axis) == size;
    return Math.min(size, longest + (halves ? 1 : 2) * reach);
  }

  /** A tile; they are numbered along x first, then y, then z. */
  public Tile tile(int index) {
    int[][] cores = new int[3][];
    int[][] kept = new int[3][];
    int[][] contexts = new int[3][];
    for (int axis = 0; axis < 3; axis++) {
      int place = place(index, axis);
      int start = edge(axis, place);
      int end = edge(axis, place + 1);
      cores[axis] = new int[] {start, end};
      kept[axis] =
          new int[] {
            start - (place > 0 ? rim(axis) : 0), end + (place + 1 < count(axis) ? rim(axis) : 0)
          };
      int size = contextSize(axis);
      int first = start - margin.along(axis);
      if (!wraps || isWhole() || image.size(axis) == 1) {
        first = Math.max(0, Math.min(image.size(axis) - size, first));
      }
      contexts[axis] = new int[] {first, first + size};
    }
    return new Tile(window(cores), window(kept), window(contexts));
  }

  /** A tile's position in the grid along an axis. */
  int place(int index, int axis) {
    return (axis == 0 ? index : axis == 1 ? index / count(0) : index / count(0) / count(1))
        % count(axis);
  }

  /** Where the core at a place starts. */
  int edge(int axis, int place) {
    return region.start(axis) + (int) ((long) place * region.shape().size(axis) / count(axis));
  }

  /** How far blending reaches to each side of a seam. Rims never overlap each other. */
  int rim(int axis) {
    return Math.min(margin.along(axis) / 2, region.shape().size(axis) / count(axis) / 2);
  }

  private static Window window(int[][] spans) {
    return new Window(
        spans[0][0], spans[1][0], spans[2][0], Shape.of(axis -> spans[axis][1] - spans[axis][0]));
  }
}
