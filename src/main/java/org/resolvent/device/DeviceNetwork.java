package org.resolvent.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.resolvent.array.Shape;
import org.resolvent.estimation.fitted.Course;
import org.resolvent.estimation.network.Dense;
import org.resolvent.estimation.network.Layers;
import org.resolvent.estimation.network.Network;

/** The twin of {@link Network} on a device. */
final class DeviceNetwork {
  /** A work item makes so many outputs. */
  private static final int GROUP = 8;

  /** What a layer does with its outputs. */
  private static final int STORE = 0;

  private static final int RECTIFY = 1;
  private static final int ADD = 2;

  private static final int[] NO_OFFSET = new int[4];

  private record Level(Shape shape, int width, OpenCl.Buffer values) {}

  private final Workspace space;
  private final Shape grid;
  private final int[] offset;
  private final List<Shape> cells;
  private final List<Level> levels = new ArrayList<>();
  private final OpenCl.Buffer inner;

  /** For layers of some sizes, whose cells start at a voxel. */
  DeviceNetwork(Workspace space, Shape grid, Layers layers, List<Integer> origin) {
    this.space = space;
    this.grid = grid;
    offset =
        IntStream.range(0, 4)
            .map(axis -> axis < 3 ? Layers.offset(origin.get(axis), axis) : 0)
            .toArray();
    Shape cell = new Shape(2, 2, layers.deep() ? 2 : 1);
    cells = List.of(Shape.of(2, 2), cell, cell);
    long largest = 2 * grid.voxels();
    for (int n = 0; n < cells.size(); n++) {
      Shape fine = n == 0 ? grid : levels.get(n - 1).shape();
      Shape own = cells.get(n);
      Shape shape = fine.inBlocks(own);
      int width = layers.downs().get(n).outputs();
      levels.add(new Level(shape, width, space.allocate(width * shape.voxels())));
      largest = Math.max(largest, width * shape.voxels());
    }
    inner = space.allocate(largest);
  }

  /** Two floats for each voxel, which are free while the network is not at work. */
  OpenCl.Buffer spare() {
    return inner;
  }

  /** Replaces the features in a field by the weights, whose logarithms the outputs change. */
  void apply(Layers layers, OpenCl.Buffer field, OpenCl.Buffer logs) {
    Level features = new Level(grid, Layers.FEATURES, field);
    for (int n = 0; n < levels.size(); n++) {
      Level from = n == 0 ? features : levels.get(n - 1);
      convolve(
          layers.downs().get(n),
          from,
          levels.get(n),
          cells.get(n),
          Optional.of(n == 0 ? offset : NO_OFFSET),
          STORE);
      block(layers.blocks().get(n), levels.get(n));
    }
    for (int n = levels.size() - 1; n >= 0; n--) {
      Level level = levels.get(n);
      block(layers.blocks().get(layers.blocks().size() - 1 - n), level);
      if (n > 0) {
        Level to = levels.get(n - 1);
        space.run(
            "spread",
            to.shape().voxels() * to.width() / GROUP,
            Workspace.size(level.shape()),
            Workspace.size(to.shape()),
            Workspace.size(cells.get(n)),
            level.width(),
            to.width(),
            upload(layers.ups().get(n - 1)),
            level.values(),
            to.values());
      }
    }
    Level top = levels.get(0);
    space.run(
        "weigh",
        grid.voxels(),
        Workspace.size(grid),
        Workspace.size(top.shape()),
        offset,
        top.width(),
        Course.LARGEST_LOG,
        logs,
        upload(layers.ofCell()),
        upload(List.of(layers.ofVoxel())),
        top.values(),
        field);
  }

  private void block(Layers.Block block, Level level) {
    Level hidden = new Level(level.shape(), level.width(), inner);
    convolve(block.across(), level, hidden, Shape.of(3, 3), Optional.empty(), RECTIFY);
    convolve(
        block.along(),
        hidden,
        level,
        new Shape(1, 1, block.along().inputs() / level.width()),
        Optional.empty(),
        ADD);
  }

  /** Over the taps around a voxel, or over those of cells that start at an offset. */
  private void convolve(
      Dense layer, Level from, Level to, Shape taps, Optional<int[]> ofCells, int finish) {
    space.run(
        "convolve",
        to.shape().voxels() * to.width() / GROUP,
        Workspace.size(from.shape()),
        Workspace.size(to.shape()),
        Workspace.size(taps),
        ofCells.orElse(NO_OFFSET),
        ofCells.isPresent() ? 1 : 0,
        from.width(),
        to.width(),
        finish,
        upload(List.of(layer)),
        from.values(),
        to.values());
  }

  /** One after the other, each with its biases and then its weights by input. */
  private OpenCl.Buffer upload(List<Dense> layers) {
    int outputs = layers.get(0).outputs();
    int each = (1 + layers.get(0).inputs()) * outputs;
    float[] values = new float[layers.size() * each];
    for (int i = 0; i < values.length; i++) {
      Dense layer = layers.get(i / each);
      int input = i % each / outputs - 1;
      values[i] = input < 0 ? layer.bias(i % outputs) : layer.weight(i % outputs, input);
    }
    return space.upload(values);
  }
}
