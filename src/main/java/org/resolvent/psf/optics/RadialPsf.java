package org.resolvent.psf.optics;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;
import org.resolvent.psf.VoxelSize;

/** A microscope's PSF as a function of radius and defocus, in µm and on an arbitrary scale. */
public final class RadialPsf {
  private final double step;
  private final double focus;
  private final DoubleFunction<double[]> planes;

  /** Prepares for radii up to {@code radius}, and planes up to {@code defocus} from the best. */
  public RadialPsf(Optics optics, double radius, double defocus) {
    Modality modality = optics.modality();
    boolean focusedLight = modality != Modality.WIDEFIELD && modality != Modality.LIGHT_SHEET;
    double shortest = focusedLight ? optics.excitation() : optics.wavelength();
    step = shortest / 1000 / optics.na() / RadialMean.SAMPLING;
    Pupil emission = new Pupil(optics, optics.wavelength());
    Pupil excitation = new Pupil(optics, optics.excitation());
    focus =
        switch (modality) {
          case WIDEFIELD, LIGHT_SHEET -> emission.bestFocus();
          case TWO_PHOTON -> excitation.bestFocus();
          case CONFOCAL -> brightest(emission, reach -> confocal(optics, emission, 1, reach));
          case SPINNING_DISC ->
              brightest(emission, reach -> spinningDisc(optics, emission, 1, reach));
        };
    int radii = RadialMean.samplesFor(radius / step);
    double reach = Math.abs(focus) + defocus;
    planes =
        switch (optics.modality()) {
          case WIDEFIELD -> new Diffraction(emission, step, radii, reach)::intensity;
          case CONFOCAL -> confocal(optics, emission, radii, reach);
          case TWO_PHOTON -> squared(new Diffraction(excitation, step, radii, reach));
          case SPINNING_DISC -> spinningDisc(optics, emission, radii, reach);
          case LIGHT_SHEET -> lightSheet(optics, new Diffraction(emission, step, radii, reach));
        };
  }

  private static double brightest(Pupil emission, DoubleFunction<DoubleFunction<double[]>> upTo) {
    return emission.bestFocus(
        reach -> {
          DoubleFunction<double[]> axis = upTo.apply(reach);
          return f -> axis.apply(f)[0];
        });
  }

  /** The excitation's focus, times the emission's mean over the pinhole. */
  private DoubleFunction<double[]> confocal(
      Optics optics, Pupil emission, int radii, double reach) {
    double pinhole = pinholeRadius(optics) / step;
    Diffraction excited =
        new Diffraction(new Pupil(optics, optics.excitation()), step, radii, reach);
    Diffraction emitted =
        new Diffraction(emission, step, RadialMean.samplesFor(radii + pinhole), reach);
    RadialMean[] detected = RadialMean.discs(radii, pinhole);
    return f -> {
      double[] intensity = excited.intensity(f);
      double[] image = emitted.intensity(f);
      Arrays.setAll(intensity, r -> intensity[r] * detected[r].of(image));
      return intensity;
    };
  }

  private static DoubleFunction<double[]> squared(Diffraction excited) {
    return f -> Arrays.stream(excited.intensity(f)).map(value -> value * value).toArray();
  }

  /**
   * The emission's focus, times the excitation's blurred twice by the array of pinholes. The other
   * pinholes are spread evenly over all that lies outside a circle of one cell's area.
   */
  private DoubleFunction<double[]> spinningDisc(
      Optics optics, Pupil emission, int radii, double reach) {
    double pinhole = pinholeRadius(optics) / step;
    double cell = 2 * pinhole * optics.pinholeSpacing() * Math.sqrt(Math.sqrt(3) / (2 * Math.PI));
    int wider = RadialMean.samplesFor(radii + pinhole);
    Diffraction emitted = new Diffraction(emission, step, radii, reach);
    Diffraction excited =
        new Diffraction(
            new Pupil(optics, optics.excitation()),
            step,
            RadialMean.samplesFor(wider + cell),
            reach);
    RadialMean[] pinholes = RadialMean.discs(wider, pinhole);
    RadialMean[] cells = RadialMean.discs(radii, cell);
    double allInCell = excited.light() / (Math.PI * Math.pow(cell * step, 2));
    return f -> {
      double[] beam = excited.intensity(f);
      double[] lit = Arrays.stream(pinholes).mapToDouble(mean -> mean.of(beam)).toArray();
      double[] intensity = emitted.intensity(f);
      Arrays.setAll(
          intensity, r -> intensity[r] * (pinholes[r].of(lit) + allInCell - cells[r].of(beam)));
      return intensity;
    };
  }

  /** The emission's focus, times the sheet's exp(-2 z² / w²). */
  private DoubleFunction<double[]> lightSheet(Optics optics, Diffraction emitted) {
    double waist = sheetWaist(optics);
    return f -> {
      double[] intensity = emitted.intensity(f);
      double sheet = Math.exp(-2 * Math.pow((f - focus) / waist, 2));
      Arrays.setAll(intensity, r -> intensity[r] * sheet);
      return intensity;
    };
  }

  static double pinholeRadius(Optics optics) {
    return 0.61 * optics.pinhole() * optics.wavelength() / 1000 / optics.na();
  }

  /** The half thickness at 1/e² of a Gaussian sheet, w = wavelength / (π NA). */
  static double sheetWaist(Optics optics) {
    return optics.excitation() / 1000 / (Math.PI * optics.sheetNa());
  }

  /** The distance between the samples of a {@link #plane}. */
  public double step() {
    return step;
  }

  /** The samples of the plane that is focused {@code z} deeper than the brightest one. */
  public double[] plane(double z) {
    return planes.apply(focus + z);
  }

  /** Integrates over each pixel of each plane. The origin is index n / 2, and the sum is 1. */
  public static Volume sample(Optics optics, VoxelSize voxel, Shape shape) {
    int cx = shape.width() / 2;
    int cy = shape.height() / 2;
    int cz = shape.depth() / 2;
    RadialPsf psf =
        new RadialPsf(
            optics, Math.hypot((cx + 1) * voxel.x(), (cy + 1) * voxel.y()), cz * voxel.z());
    double[][] planes = new double[shape.depth()][];
    Parallel.forEach(planes.length, (z, scratch) -> planes[z] = psf.plane((z - cz) * voxel.z()));
    double peak = planes[cz][0];
    double width = voxel.x() / psf.step;
    double height = voxel.y() / psf.step;
    Quadrature rule = RadialMean.ruleFor(Math.max(width, height));
    Volume volume = new Volume(shape);
    Parallel.forEach(
        cy + 1,
        (y, scratch) -> {
          RadialMean[] pixels = new RadialMean[cx + 1];
          Arrays.setAll(
              pixels, x -> RadialMean.rectangle(x * width, y * height, width, height, rule));
          float[] row = new float[2 * cx + 1];
          for (int z = 0; z < planes.length; z++) {
            for (int x = 0; x <= cx; x++) {
              row[cx - x] = (float) Math.max(0, pixels[x].of(planes[z]) / peak);
              row[cx + x] = row[cx - x];
            }
            volume.writeRow(0, cy - y, z, row, 0, shape.width());
            if (cy + y < shape.height()) {
              volume.writeRow(0, cy + y, z, row, 0, shape.width());
            }
          }
        });
    return Support.normalise(volume);
  }
}
