package org.resolvent.fft;

import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.PerSeat;
import org.resolvent.array.Scratch;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.core.Internal;

/**
 * The real discrete Fourier transform of 1-D, 2-D and 3-D volumes of one shape, in pure Java. Any
 * size works; those of {@link FftSizes} are the fast ones. An instance owns a work buffer, so it
 * serves one calling thread at a time.
 */
@Internal
public final class RealFft {
  /** Takes or supplies a spectrum strip by strip, so that a multiplication costs no extra pass. */
  @Internal
  @FunctionalInterface
  public interface StripVisitor {
    /** Reads or fills the first {@code n} elements of the two parts of a spectrum's strip. */
    void visit(int strip, float[] re, float[] im, int n);
  }

  /** Takes or supplies one strip of every plane of a spectrum: a row of the table for each k_z. */
  @Internal
  @FunctionalInterface
  public interface ColumnVisitor {
    /** Reads, changes or fills the first {@code n} lanes of the table. */
    void visit(int column, Table table, int n, Scratch scratch);
  }

  private final Shape grid;
  private final Shape half;

  private final RowFft alongZ;
  private final PerSeat<Table> columns;
  private @Nullable PlanePasses planes;
  private @Nullable Spectrum work;
  private @Nullable Volume summand;

  /** Plans the transforms of a shape. */
  public RealFft(Shape grid) {
    this.grid = grid;
    half = Spectrum.shapeOf(grid);
    columns = new PerSeat<>(() -> new Table(grid.depth(), half.stripLength(0)));
    alongZ = RowFft.of(grid.depth());
  }

  /** The shape of the volumes. */
  public Shape grid() {
    return grid;
  }

  /** X_k = Σ x_j e^(−2πi j·k/n). The source is left as it is. */
  public void forward(Volume source, Spectrum target) {
    Space.of(half).require(Space.of(target.re().shape()), "The spectrum");
    Space.of(grid).require(Space.of(source.shape()), "The volume");
    planes().forward(source, Window.whole(grid), target);
    forwardAlongZ(
        target,
        Window.whole(grid),
        byStrips(
            (strip, re, im, n) -> {
              Lanes.copy(target.re().strip(strip), re, n);
              Lanes.copy(target.im().strip(strip), im, n);
            }));
  }

  /** Transforms the volume that is {@code source} inside a window and zero outside it. */
  @Internal
  public void forward(Volume source, Window window, StripVisitor target) {
    forwardByColumns(source, window, byStrips(target));
  }

  /** The same, by columns. */
  @Internal
  public void forwardByColumns(Volume source, Window window, ColumnVisitor target) {
    Space.of(window.shape()).require(Space.of(source.shape()), "The volume");
    planes().forward(source, window, work());
    forwardAlongZ(work(), window, target);
  }

  private ColumnVisitor byStrips(StripVisitor visitor) {
    return (column, table, n, scratch) -> {
      for (int z = 0; z < grid.depth(); z++) {
        visitor.visit(z * half.stripsPerPlane() + column, table.re()[z], table.im()[z], n);
      }
    };
  }

  private void forwardAlongZ(Spectrum buffer, Window window, ColumnVisitor target) {
    int perPlane = half.stripsPerPlane();
    Parallel.forEach(
        perPlane,
        (column, scratch) -> {
          int n = half.stripLength(column);
          Table table = columns.of(scratch);
          for (int z = 0; z < grid.depth(); z++) {
            if (z < window.z() || z >= window.end(2)) {
              table.clear(z, n);
            } else {
              Lanes.copy(table.re()[z], buffer.re().strip(z * perPlane + column), n);
              Lanes.copy(table.im()[z], buffer.im().strip(z * perPlane + column), n);
            }
          }
          alongZ.forward(table.re(), table.im(), n, scratch);
          target.visit(column, table, n, scratch);
        });
  }

  /** The inverse of {@link #forward(Volume, Spectrum)}. The source is left as it is. */
  public void inverse(Spectrum source, Volume target) {
    Space.of(half).require(Space.of(source.re().shape()), "The spectrum");
    float scale = 1f / (float) grid.voxels();
    backward(
        (strip, re, im, n) -> {
          Lanes.affine(re, source.re().strip(strip), scale, 0, n);
          Lanes.affine(im, source.im().strip(strip), scale, 0, n);
        },
        Window.whole(grid),
        target);
  }

  /** Adds the inverse transform to the target. */
  @Internal
  public void addInverse(Spectrum source, Volume target) {
    if (summand == null) {
      summand = new Volume(grid);
    }
    inverse(source, summand);
    Field.of(target).add(1, Field.of(summand));
  }

  /** A window of the inverse transform, not divided by the number of voxels. */
  @Internal
  public void backward(StripVisitor source, Window window, Volume target) {
    backwardByColumns(byStrips(source), window, target);
  }

  /** The same, by columns. */
  @Internal
  public void backwardByColumns(ColumnVisitor source, Window window, Volume target) {
    Space.of(window.shape()).require(Space.of(target.shape()), "The volume");
    Spectrum buffer = work();
    int perPlane = half.stripsPerPlane();
    Parallel.forEach(
        perPlane,
        (column, scratch) -> {
          int n = half.stripLength(column);
          Table table = columns.of(scratch);
          float[][] re = table.re();
          float[][] im = table.im();
          source.visit(column, table, n, scratch);
          alongZ.backward(re, im, n, scratch);
          for (int z = window.z(); z < window.end(2); z++) {
            Lanes.copy(buffer.re().strip(z * perPlane + column), re[z], n);
            Lanes.copy(buffer.im().strip(z * perPlane + column), im[z], n);
          }
        });
    planes().backward(buffer, window, target);
  }

  /** Recycles the work buffer, which a later transform makes anew. */
  @Internal
  public void release() {
    if (work != null) {
      Field.of(work.re(), work.im()).recycle();
      work = null;
    }
  }

  private PlanePasses planes() {
    if (planes == null || planes.threads() != Parallel.threads()) {
      planes = new PlanePasses(grid, Parallel.threads());
    }
    return planes;
  }

  private Spectrum work() {
    if (work == null) {
      work = Spectrum.zero(grid);
    }
    return work;
  }
}
