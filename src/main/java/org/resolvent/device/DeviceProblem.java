package org.resolvent.device;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.estimation.fitted.Course;
import org.resolvent.estimation.network.Advice;
import org.resolvent.estimation.network.Layers;
import org.resolvent.estimation.prior.Sensor;
import org.resolvent.estimation.run.Device;
import org.resolvent.measurement.NoiseLaw;

/** The fitted prior's problem for one view. It goes up once, and only its result comes back. */
final class DeviceProblem implements Device.Resident {
  /** The metric's bound is at least this share of its largest value. */
  private static final double FLOOR = 1e-6;

  /** An x that tends to 0 is measured against this share of its largest norm. */
  private static final double VANISHED = 0.01;

  /** The floats of a stencil: its step, its order and its scale. */
  private static final int STENCIL = 5;

  private final Workspace space;
  private final Runnable closing;
  private final Course course;
  private final NoiseLaw law;
  private final Shape grid;
  private final long voxels;
  private final int[] size;
  private final int[] corner;
  private final int[] window;
  private final Transform fft;
  private final DeviceNetwork network;
  private final OpenCl.Buffer target;
  private final Optional<OpenCl.Buffer> mask;
  private final Optional<OpenCl.Buffer> lessFar;
  private final Optional<OpenCl.Buffer> frames;

  /** The spectra of the PSF and of x. */
  private final OpenCl.Buffer transfer;

  private final OpenCl.Buffer x;
  private final OpenCl.Buffer metric;
  private final OpenCl.Buffer duals;
  private final OpenCl.Buffer weights;
  private final OpenCl.Buffer stencils;
  private double stiffest;
  private float trust = 1;
  private double largestNorm;
  private double residual = Double.POSITIVE_INFINITY;

  /** {@code closing} frees the workspace and the device. */
  DeviceProblem(Workspace space, Course course, Volume start, Runnable closing) {
    this.space = space;
    this.course = course;
    this.closing = closing;
    Sensor sensor = course.setup().sensors().get(0);
    Window seen = course.setup().placement().grid().window();
    law = NoiseLaw.of(sensor.detector());
    grid = start.shape();
    voxels = grid.voxels();
    size = Workspace.size(grid);
    corner = new int[] {seen.x(), seen.y(), seen.z(), 0};
    window = Workspace.size(seen.shape());
    Function<Volume, OpenCl.Buffer> upload = volume -> space.upload(volume.toArray());
    target = upload.apply(sensor.light().get().component(0));
    mask = sensor.trusted().get().map(upload);
    lessFar = sensor.lessFar().map(far -> upload.apply(far.component(0)));
    frames = sensor.frames().map(upload);
    fft = new Transform(space, grid);
    space.run(
        "place_kernel",
        voxels,
        size,
        Workspace.size(sensor.psf().shape()),
        upload.apply(sensor.psf()),
        fft.values());
    fft.forward();
    transfer = fft.keep();
    space.run("to_complex", voxels, space.write(fft.spare(), start.toArray()), fft.values());
    fft.forward();
    x = fft.keep();
    metric = space.allocate(voxels);
    duals = space.allocate(Layers.OUTPUTS * voxels);
    weights = space.allocate(Layers.OUTPUTS * voxels);
    stencils = space.allocate(STENCIL * (Layers.OUTPUTS - 1L));
    network = new DeviceNetwork(space, grid, course.advice(0).layers().get(), course.origin());
  }

  @Override
  public void weigh(int pilots) {
    Advice advice = course.advice(pilots);
    OpenCl.Buffer logs = space.upload(floats(advice.logs()));
    if (pilots > 0) {
      describe((float) advice.doubt());
      network.apply(advice.layers().get(), weights, logs);
    } else {
      space.run("weigh_evenly", voxels, size, Course.LARGEST_LOG, logs, weights);
    }
    List<Number> table = new ArrayList<>();
    stiffest = 0;
    for (int j = 0; j < advice.scales().size(); j++) {
      Course.Difference d =
          j == 0 ? new Course.Difference(0, 0, 0, 0) : course.differences().get(j - 1);
      double scale = course.light() * advice.scales().get(j);
      table.addAll(List.of(d.x(), d.y(), d.z(), d.order(), scale));
      stiffest += Math.pow(4, d.order()) * scale * scale;
    }
    space.write(stencils, floats(table));
  }

  private static float[] floats(List<? extends Number> numbers) {
    float[] values = new float[numbers.size()];
    IntStream.range(0, values.length).forEach(i -> values[i] = numbers.get(i).floatValue());
    return values;
  }

  /** The twin of the CPU's discrepancy and features. */
  private void describe(float doubt) {
    int deep = course.axes() == 3 ? 1 : 0;
    float gain = (float) law.gain();
    show(x);
    space.run(
        "observe", voxels, size, corner, window, target, mask, lessFar, fft.values(), weights);
    space.run(
        "deviate",
        voxels,
        size,
        corner,
        window,
        deep,
        gain,
        (float) law.floor(),
        frames,
        weights,
        fft.values());
    fft.forward();
    space.run("blur_back", voxels, transfer, fft.values());
    fft.backward();
    space.run("surround", voxels, size, weights);
    float perBack = (float) (1 / (doubt * course.sharpness() * course.light()));
    space.run(
        "describe",
        voxels,
        size,
        corner,
        window,
        deep,
        gain,
        (float) course.light(),
        doubt,
        perBack,
        mask,
        frames,
        fft.values(),
        weights);
  }

  /** Leaves a spectrum's voxels and their blur as the transform's values. */
  private void show(OpenCl.Buffer spectrum) {
    space.run("pair", voxels, spectrum, transfer, fft.spare());
    fft.swap();
    fft.backward();
  }

  @Override
  public void trust(double factor) {
    trust = (float) factor;
    float least = (float) (FLOOR * Math.max(stiffest, factor * course.light() * course.light()));
    space.run("set_metric", voxels, size, trust, least, stencils, transfer, metric);
    largestNorm = 0;
    residual = Double.POSITIVE_INFINITY;
  }

  @Override
  public double step(double relaxation, boolean measure) {
    Optional<OpenCl.Buffer> squares = Optional.of(network.spare()).filter(any -> measure);
    float lambda = (float) relaxation;
    space.run("gather_duals", voxels, size, stencils, duals, fft.values());
    fft.forward();
    space.run(
        "step_primal",
        voxels,
        size,
        lambda,
        metric,
        transfer,
        fft.values(),
        x,
        fft.spare(),
        squares);
    fft.swap();
    double[] primal = measure ? space.sums(network.spare(), voxels) : new double[2];
    fft.backward();
    space.run(
        "step_duals",
        voxels,
        size,
        corner,
        window,
        lambda,
        trust,
        stencils,
        target,
        mask,
        weights,
        fft.values(),
        duals,
        squares);
    if (measure) {
      double[] dual = space.sums(network.spare(), voxels);
      largestNorm = Math.max(largestNorm, primal[1]);
      residual =
          Math.sqrt(
              Math.max(
                  ratio(primal[0], Math.max(primal[1], VANISHED * VANISHED * largestNorm)),
                  ratio(dual[0], dual[1])));
    }
    space.finish();
    return residual;
  }

  private static double ratio(double change, double size) {
    return change == 0 ? 0 : change / Math.max(size, change);
  }

  @Override
  public Volume estimate() {
    show(x);
    space.run("to_real", voxels, fft.values(), fft.spare());
    return Volume.of(grid, space.read(fft.spare(), Math.toIntExact(voxels)));
  }

  @Override
  public double objective() {
    show(x);
    space.run("keep_feasible", voxels, fft.values());
    fft.forward();
    show(fft.values());
    space.run(
        "objective",
        voxels,
        size,
        corner,
        window,
        trust,
        stencils,
        target,
        mask,
        weights,
        fft.values(),
        network.spare());
    return Arrays.stream(space.sums(network.spare(), voxels)).sum();
  }

  @Override
  public void close() {
    closing.run();
  }
}
