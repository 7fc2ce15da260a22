package org.resolvent.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.operator.Boundary;
import org.resolvent.psf.Optics;
import org.resolvent.restore.Settings;
import org.resolvent.restore.formulation.Footprint;
import org.resolvent.restore.search.PsfRefiner;
import org.resolvent.restore.view.EffectiveOptics;
import org.resolvent.tile.Margin;
import org.resolvent.tile.TileSearch;
import org.resolvent.tile.Tiling;

/** Fits a job into the heap: whole if it can, in tiles if it must, or not at all. */
final class Fitting {
  /** A result is held twice on its way out of the solver. */
  private static final int RESULT_BYTES = 2 * Float.BYTES;

  private static final double RETREAT = 0.7;

  private final Observations observations;
  private final Request request;
  private final Shape image;
  private final Window region;

  Fitting(Observations observations) {
    this.observations = observations;
    request = observations.request();
    image = request.image().layout().shape();
    region = request.region().orElse(Window.whole(image));
  }

  /**
   * The tiling for a budget, or else for the free heap.
   *
   * @param reserved the bytes of a result that is kept in memory
   */
  Tiling tiling(OptionalLong budget, long reserved) {
    boolean all = region.shape().voxels() == image.voxels();
    if (all && request.tile().isEmpty()) {
      long needed = bytes(image, request.settings().boundary()) + reserved;
      if (budget.isPresent() ? needed <= budget.getAsLong() : Heap.holds(needed)) {
        return new Tiling(image, region, image, Margin.UNBLURRED, false);
      }
    }
    TileSearch search = search();
    long plain = search.bytesFor(request.tile().orElse(region.shape())) + reserved;
    boolean roomy = budget.isPresent() ? plain <= budget.getAsLong() : Heap.holds(plain);
    long room = (roomy ? plain : budget.orElseGet(Heap::free)) - reserved;
    Optional<Tiling> tiling =
        roomy || request.tile().isPresent()
            ? search.ofSize(request.tile().orElse(region.shape()), room)
            : search.within(room);
    return tiling.orElseThrow(() -> refusal(search, reserved));
  }

  /** A tiling that needs markedly less memory than another, if there is one. */
  Optional<Tiling> smallerThan(Tiling tiling) {
    return search().within((long) (RETREAT * (double) bytes(tiling.context(), Boundary.OPEN)));
  }

  private TileSearch search() {
    boolean wraps = request.settings().boundary() == Boundary.PERIODIC;
    return new TileSearch(
        new Tiling(image, region, region.shape(), margin(), wraps),
        context -> bytes(context, Boundary.OPEN));
  }

  /** The margins that the PSFs of all channels ask for. */
  Margin margin() {
    Margin margin = request.kind() == Kind.INPAINT ? Margin.FOR_HOLES : Margin.UNBLURRED;
    for (int channel : observations.channels()) {
      for (ChannelPsf blur : observations.blurs(channel)) {
        margin =
            margin.atLeast(
                observations
                    .split(channel)
                    .map(split -> blur.margin().acrossAtMost(split.margin()))
                    .orElseGet(blur::margin));
      }
    }
    return margin;
  }

  private BadInputException refusal(TileSearch search, long reserved) {
    boolean sized = request.tile().isPresent();
    long needed = sized ? search.bytesFor(request.tile().get()) : search.bytesForSmallTiles();
    return new BadInputException(
        "Restoring "
            + request.image().name()
            + (sized ? " with tile " + request.tile().get() : "")
            + " needs "
            + Heap.toHold(needed + reserved)
            + " of memory"
            + (sized ? "" : " even in tiles")
            + ", but Java has "
            + Heap.words(Runtime.getRuntime().maxMemory())
            + ": give it more (-Xmx, or Edit > Options > Memory)"
            + (reserved > needed / 4
                ? ", or set output so that the result goes to a file."
                : sized ? ", or leave tile at auto." : ", or crop the PSF."));
  }

  /** The heap for the costliest channel. NaNs or saturation may call for a mask in any image. */
  long bytes(Shape context, Boundary boundary) {
    Settings settings = request.settings().withBoundary(boundary);
    long most = 0;
    for (int channel : observations.channels()) {
      List<Shape> psfs = new ArrayList<>();
      for (ChannelPsf blur : observations.blurs(channel)) {
        psfs.add(blur.shape());
      }
      Optional<Optics> optics = request.inputs().get(0).opticsOf(channel);
      boolean layered = optics.isPresent() && context.depth() > 1 && PsfRefiner.mayChange(settings);
      if (layered) {
        psfs.set(0, EffectiveOptics.room(optics.orElseThrow(), psfs.get(0), context));
      }
      Optional<Shape> grid = observations.split(channel).map(split -> split.grid(context).shape());
      most = Math.max(most, new Footprint(context, psfs, settings, grid).bytes(true, layered));
    }
    return most + RESULT_BYTES * context.voxels();
  }
}
