package org.resolvent.job.plan;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.device.OpenClDevice;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Request;
import org.resolvent.operator.Boundary;
import org.resolvent.pipeline.Load;
import org.resolvent.tile.Margin;
import org.resolvent.tile.TileSearch;
import org.resolvent.tile.Tiling;

/** Fits a job into the heap: whole if it can, in tiles if it must, or not at all. */
final class Fitting {
  /** A result is held twice on its way out of the solver. */
  private static final int RESULT_BYTES = 2 * Float.BYTES;

  private static final double RETREAT = 0.7;

  private final Request request;
  private final List<Load> loads;

  /** The bytes of a result that is kept in memory. */
  private final long reserved;

  private final Shape image;
  private final Window region;
  private final Optional<OpenClDevice> device;

  Fitting(Observations observations, IntFunction<Load> channels, Optional<OpenClDevice> device) {
    request = observations.request();
    loads = observations.channels().stream().map(channels::apply).toList();
    reserved = request.output().isPresent() ? 0 : observations.layout().floatBytes();
    this.device = device.filter(any -> loads.stream().anyMatch(Load::suitsDevice));
    image = request.image().layout().shape();
    region = request.region().orElse(Window.whole(image));
  }

  /** The tiling for a budget, or else for the free heap; and for the device's memory. */
  Tiling tiling(OptionalLong budget) {
    Tiling inHeap = inHeap(budget);
    long most =
        device.map(own -> own.mostVoxels() * Load.LEAST_BYTES_PER_VOXEL).orElse(Long.MAX_VALUE);
    return request.tile().isEmpty() && bytes(inHeap) - reserved > most
        ? search().within(most).orElse(inHeap)
        : inHeap;
  }

  private Tiling inHeap(OptionalLong budget) {
    boolean all = region.shape().voxels() == image.voxels();
    if (all && request.tile().isEmpty()) {
      long needed = bytes(image, request.settings().boundary()) + reserved;
      if (budget.isPresent() ? needed <= budget.getAsLong() : Heap.holds(needed)) {
        Tiling whole = new Tiling(image, region, image, Margin.UNBLURRED, false);
        return loads.stream().allMatch(load -> load.suitsHalves(image))
            ? search().halved().orElse(whole)
            : whole;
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
    return tiling.orElseThrow(() -> refusal(search));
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
    return loads.stream()
        .map(Load::margin)
        .reduce(
            request.kind() == Kind.INPAINT ? Margin.FOR_HOLES : Margin.UNBLURRED, Margin::atLeast);
  }

  private BadInputException refusal(TileSearch search) {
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

  /** The heap that a job needs in some tiles. */
  long bytes(Tiling tiling) {
    return bytes(tiling.context(), tiling.isWhole() ? request.settings().boundary() : Boundary.OPEN)
        + reserved;
  }

  /** The heap for the costliest channel. */
  private long bytes(Shape context, Boundary boundary) {
    return loads.stream().mapToLong(load -> load.bytes(context, boundary)).max().orElseThrow()
        + RESULT_BYTES * context.voxels();
  }
}
