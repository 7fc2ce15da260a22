package org.resolvent.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.image.Volumes;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Images;
import org.resolvent.io.Scale;
import org.resolvent.job.Job;
import org.resolvent.job.JobOutput;
import org.resolvent.job.Listener;
import org.resolvent.job.report.RunRecord;
import org.resolvent.job.request.Input;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Request;
import org.resolvent.operator.Boxes;
import org.resolvent.operator.Convolution;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;
import org.resolvent.psf.Psfs;
import org.resolvent.psf.VoxelSize;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Settings;
import org.resolvent.restore.Verdict;

/**
 * How often the verdict doubts a sound result, and how often one that was spoilt in a known way.
 * Its arguments are the number of the first pair and how many there are.
 */
public final class VerdictRates {
  /** A spoilt result counts if it is so many dB worse than its sound twin. */
  private static final double HARM = 3;

  /** Each is tried where it can happen. */
  enum Fault {
    APERTURE_TOO_LOW,
    APERTURE_TOO_HIGH,
    WRONG_MODALITY,
    STAGE_JUMPED,
    STRENGTH_TOO_HIGH,
    GAIN_TOO_HIGH,
    SMOOTHED_BEFORE,
    SATURATED,
    STOPPED_EARLY;

    boolean suits(Acquisition.Microscope microscope) {
      return switch (this) {
        case APERTURE_TOO_LOW -> microscope != Acquisition.Microscope.NONE;
        case APERTURE_TOO_HIGH, WRONG_MODALITY, STAGE_JUMPED ->
            microscope.ordinal() >= Acquisition.Microscope.CONFOCAL.ordinal();
        default -> true;
      };
    }
  }

  /** One result, with its error in dB. */
  record Judged(double error, RunRecord outcome) {
    boolean doubted() {
      return outcome.verdict() != Verdict.SOUND;
    }

    @Override
    public String toString() {
      return Verdict.reasons(outcome.findings()).stream()
              .map(found -> found.kind().code() + " " + found.remedyText())
              .toList()
          + String.format(Locale.ROOT, " residual %.2f", outcome.figures().residual());
    }
  }

  record Twins(String name, Fault fault, Judged sound, Judged spoilt) {
    boolean harmed() {
      return spoilt.error - sound.error > HARM;
    }
  }

  private VerdictRates() {}

  /** Prints each pair, and the rates. */
  public static void main(String[] arguments) {
    long first = Long.parseLong(arguments[0]);
    List<Twins> all = new ArrayList<>();
    for (long n = first; n < first + Integer.parseInt(arguments[1]); n++) {
      Twins twins = number(n);
      all.add(twins);
      System.out.printf(
          Locale.ROOT,
          "%d %s: %s; %s, %.1f dB worse: %s%n",
          n,
          twins.name,
          twins.sound,
          twins.fault,
          twins.spoilt.error - twins.sound.error,
          twins.spoilt);
    }
    System.out.println(
        "False alarms: "
            + all.stream().filter(twins -> twins.sound.doubted()).count()
            + " of "
            + all.size());
    for (Fault fault : Fault.values()) {
      List<Twins> harmed =
          all.stream().filter(twins -> twins.fault == fault && twins.harmed()).toList();
      System.out.println(
          fault
              + ": "
              + harmed.stream().filter(twins -> twins.spoilt.doubted()).count()
              + " of "
              + harmed.size()
              + " doubted");
    }
  }

  /** Pair n. Half of the sound objectives fall a little short of their optics. */
  static Twins number(long n) {
    Random random = new Random(new SplittableRandom(n).nextLong());
    Acquisition.Microscope microscope = Acquisition.Microscope.values()[(int) (n % 4)];
    List<Fault> faults =
        Stream.of(Fault.values()).filter(fault -> fault.suits(microscope)).toList();
    Fault fault = faults.get((int) (n / 4 % faults.size()));
    Specimen specimen = Specimen.values()[random.nextInt(Specimen.values().length)];
    boolean stack = Fault.STAGE_JUMPED.suits(microscope);
    boolean blurred = microscope != Acquisition.Microscope.NONE;
    Shape shape = stack ? new Shape(56, 56, 14) : Shape.of(128, 128);
    Shape world = stack ? new Shape(96, 96, 36) : Shape.of(160, 160);
    double pixel = random.nextDouble(65, 130);
    VoxelSize voxel = VoxelSize.nanometres(pixel, 2.5 * pixel);
    Canvas canvas = new Canvas(world, 2.5, random.nextDouble(0.5, 0.8), random);
    Volume scene = Acquisition.scene(specimen, canvas, blurred, pixel, shape.depth());
    Optics optics =
        Optics.of(
                fault == Fault.APERTURE_TOO_HIGH ? 0.75 : canvas.between(1.28, 1.4),
                canvas.between(460, 680))
            .withModality(
                microscope == Acquisition.Microscope.CONFOCAL
                    ? Modality.CONFOCAL
                    : Modality.WIDEFIELD);
    Optics actual =
        random.nextBoolean() ? optics : optics.withNa(optics.na() * canvas.between(0.93, 1));
    Volume psf =
        Volumes.read(
            Psfs.ofSize(
                actual,
                voxel,
                !blurred ? Shape.of(1, 1) : stack ? new Shape(79, 79, 27) : Shape.of(31, 31)));
    Window window = Window.centred(shape, world);
    Volume light = new Convolution(world, psf, window).apply(Field.of(scene)).component(0);
    double peak = blurred ? canvas.spread(30, 8000) : canvas.spread(10, 1000);
    double background = canvas.spread(0.5, 3 + peak / 10);
    double scale = peak / Math.max(light.max(), 0.02 * scene.max());
    Volume image = Acquisition.record(light.affine(scale, background), random);
    Volume truth = scene.crop(window).affine(scale, background);
    Optional<Optics> stated = Optional.of(optics).filter(any -> blurred);
    return new Twins(
        String.format(Locale.ROOT, "%s %s, %.0f photons", specimen, microscope, peak),
        fault,
        judge(image, stated, voxel, Settings.automatic(), truth),
        judge(
            spoilt(image, fault, peak),
            stated.map(own -> mistaken(own, fault)),
            voxel,
            mistaken(fault),
            truth));
  }

  private static Volume spoilt(Volume image, Fault fault, double peak) {
    Shape shape = image.shape();
    return switch (fault) {
      case STAGE_JUMPED ->
          Volume.of(
              shape, (x, y, z) -> image.get(z < shape.depth() / 2 ? x : Math.abs(x - 5), y, z));
      case SMOOTHED_BEFORE -> Boxes.smooth(Boxes.smooth(Boxes.smooth(image, 2, 1), 2, 1), 2, 1);
      case SATURATED -> {
        double top = Math.rint(image.max() - 0.6 * peak);
        yield image.copy().replace(value -> Math.min(value, top));
      }
      default -> image;
    };
  }

  private static Optics mistaken(Optics optics, Fault fault) {
    return switch (fault) {
      case APERTURE_TOO_LOW -> Optics.of(0.75, optics.wavelength()).withModality(optics.modality());
      case APERTURE_TOO_HIGH -> Optics.of(1.4, optics.wavelength()).withModality(optics.modality());
      case WRONG_MODALITY ->
          optics.withModality(
              optics.modality() == Modality.CONFOCAL ? Modality.WIDEFIELD : Modality.CONFOCAL);
      default -> optics;
    };
  }

  private static Settings mistaken(Fault fault) {
    return switch (fault) {
      case STRENGTH_TOO_HIGH -> Settings.automatic().withStrength(50);
      case GAIN_TOO_HIGH -> Settings.automatic().withLevels(Levels.poisson(50, 0));
      case STOPPED_EARLY -> Settings.automatic().withIterations(3);
      default -> Settings.automatic();
    };
  }

  private static Judged judge(
      Volume image, Optional<Optics> optics, VoxelSize voxel, Settings settings, Volume truth) {
    Input input =
        Input.of(ImageSource.of("image", Volumes.toImage(image), Scale.NONE.withVoxel(voxel)));
    Request request =
        new Request(
            optics.isPresent() ? Kind.DECONVOLVE : Kind.DENOISE,
            List.of(input.withOptics(optics.stream().toList())));
    JobOutput output = Job.run(request.withSettings(settings), Listener.NONE);
    Volume result = Images.volume(output.image().orElseThrow(), 0, 0);
    return new Judged(
        20 * Math.log10(Field.of(result).distance(Field.of(truth))),
        output.report().volumes().get(0).outcome());
  }
}
