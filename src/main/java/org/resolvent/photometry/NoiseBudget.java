package org.resolvent.photometry;

import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.Precision;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.blocks.Binning;
import org.resolvent.io.Json;
import org.resolvent.io.JsonTree;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.SharedNoise;
import org.resolvent.measurement.view.View;

/**
 * What a result's report keeps of its recording, for the error bars of later measurements.
 *
 * @param inflation the noise's power in sums, over that which its level suggests
 * @param shares the PSF's light within each of the {@link #REACHES} along z, and each across; empty
 *     for no blur
 */
public record NoiseBudget(double inflation, List<List<Double>> shares) {
  /** Of independent noise, and no blur. */
  public static final NoiseBudget PLAIN = new NoiseBudget(1, List.of());

  private static final int[] REACHES = {0, 1, 2, 4, 8, 16, 32, 64};

  /** From a part of the image. */
  public static NoiseBudget of(Volume sample, Detector detector, Optional<Volume> psf) {
    Volume part = sample.crop(Window.whole(sample.shape()).middle(new Shape(256, 256, 4)));
    double inflation = SharedNoise.of(new View(part, null, null), detector).inflation();
    return new NoiseBudget(
        Precision.round(inflation, 2), psf.map(NoiseBudget::shares).orElse(List.of()));
  }

  private static List<List<Double>> shares(Volume psf) {
    Shape shape = psf.shape();
    double all = psf.sum();
    IntBinaryOperator side = (reach, axis) -> Math.min(2 * reach + 1, shape.size(axis));
    List<double[]> byPlane =
        IntStream.of(REACHES)
            .mapToObj(
                across -> {
                  Shape box =
                      new Shape(
                          side.applyAsInt(across, 0), side.applyAsInt(across, 1), shape.depth());
                  Window window =
                      new Window(
                          shape.width() / 2 - box.width() / 2,
                          shape.height() / 2 - box.height() / 2,
                          0,
                          box);
                  return Field.of(Binning.sum(psf.crop(window), box.width(), box.height(), 1))
                      .toArray();
                })
            .toList();
    return IntStream.of(REACHES)
        .mapToObj(
            along ->
                byPlane.stream()
                    .map(
                        planes ->
                            IntStream.range(0, planes.length)
                                .filter(z -> Math.abs(z - planes.length / 2) <= along)
                                .mapToDouble(z -> planes[z] / all)
                                .sum())
                    .map(share -> Precision.round(share, 4))
                    .toList())
        .toList();
  }

  /** What {@link #toJson} wrote, if it is whole. */
  public static Optional<NoiseBudget> read(JsonTree json) {
    List<List<Double>> shares =
        json.get("psf_shares").items().stream()
            .map(row -> DoubleStream.of(row.numbers()).boxed().toList())
            .toList();
    boolean whole =
        shares.isEmpty()
            || (shares.size() == REACHES.length
                && shares.stream().allMatch(row -> row.size() == REACHES.length));
    return Optional.of(new NoiseBudget(json.get("noise_factor").number(), shares))
        .filter(budget -> whole && budget.inflation > 0);
  }

  public Json toJson() {
    return new Json()
        .with("noise_factor", inflation)
        .with("psf_shares", shares.stream().map(row -> new Json.Verbatim(row.toString())).toList());
  }

  /** The share of a point's light that stays within so many pixels and planes of it. */
  double within(double pixels, double planes) {
    return shares.isEmpty() ? 1 : between(planes, row -> between(pixels, shares.get(row)::get));
  }

  private static double between(double reach, IntToDoubleFunction value) {
    int next = 1;
    while (next < REACHES.length - 1 && REACHES[next] < reach) {
      next++;
    }
    double part = Math.min(1, (reach - REACHES[next - 1]) / (REACHES[next] - REACHES[next - 1]));
    return (1 - part) * value.applyAsDouble(next - 1) + part * value.applyAsDouble(next);
  }
}
