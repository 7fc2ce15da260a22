package org.resolvent.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.MacroText;
import org.resolvent.image.Volumes;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Images;
import org.resolvent.io.JsonTree;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.measurement.view.Grid;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Convolution;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;
import org.resolvent.psf.Psfs;
import org.resolvent.psf.VoxelSize;
import org.resolvent.psf.sampling.Voxels;

/**
 * A folder in which commands are run as from a macro, on simulated spots. In options, $ stands for
 * it.
 */
record Lab(Path folder, List<String> log) {
  static final VoxelSize VOXEL = VoxelSize.nanometres(100, 250);
  static final Optics CONFOCAL = Optics.of(1.3, 520).withModality(Modality.CONFOCAL);
  static final String OPTICS = " modality=confocal na=1.3 wavelength=520 refine_psf=no ";
  static final double BACKGROUND = 10;

  Lab(Path folder) {
    this(folder, new ArrayList<>());
  }

  void run(String command, String options) {
    List<Argument> arguments =
        MacroText.parse(options).stream()
            .map(
                given ->
                    new Argument(
                        given.key(), given.value().replace("$", folder.toString()), given.bare()))
            .toList();
    try (Host host =
        new Host() {
          @Override
          public void log(String line) {
            log.add(line);
          }

          @Override
          public void warning(String sentence) {
            log.add(sentence);
          }
        }) {
      Commands.create(command, arguments).runOn(host);
    }
  }

  void assertRefused(String command, String options, String... words) {
    Images.assertRefused(() -> run(command, options), words);
  }

  /** Places on a jittered lattice, in the middle planes. */
  static List<double[]> places(Shape shape, int pitch, long seed) {
    Random random = new Random(seed);
    List<double[]> places = new ArrayList<>();
    for (int y = pitch / 2 + 4; y < shape.height() - 8; y += pitch) {
      for (int x = pitch / 2 + 4; x < shape.width() - 8; x += pitch) {
        places.add(
            new double[] {
              x + random.nextDouble(-2, 2),
              y + random.nextDouble(-2, 2),
              (shape.depth() - 1) * random.nextDouble(0.42, 0.58)
            });
      }
    }
    return places;
  }

  /** Round spots with a deviation of 0.7 voxels, each with so much light. */
  static Volume spots(Shape shape, List<double[]> places, double light) {
    double height = light / Math.pow(0.7 * Math.sqrt(2 * Math.PI), shape.depth() > 1 ? 3 : 2);
    Volume scene = new Volume(shape);
    for (double[] at : places) {
      Voxels.forEach(
          new Volume(new Shape(9, 9, shape.depth())),
          (i, j, z, none) -> {
            int x = (int) at[0] - 4 + i;
            int y = (int) at[1] - 4 + j;
            double square =
                Math.pow(x - at[0], 2) + Math.pow(y - at[1], 2) + Math.pow(z - at[2], 2);
            scene.set(x, y, z, (float) (scene.get(x, y, z) + height * Math.exp(-square / 0.98)));
          });
    }
    return scene;
  }

  /** With nothing outside the field. */
  static Volume blurred(Volume scene, Optics optics) {
    return blurred(scene, Volumes.read(Psfs.forImage(optics, VOXEL, scene.shape())));
  }

  static Volume blurred(Volume scene, Volume psf) {
    Grid grid =
        Grid.of(
            scene.shape(),
            List.of(psf.shape(), Shape.of(axis -> 2 * psf.shape().size(axis) - 1)),
            Boundary.OPEN);
    return new Convolution(grid.shape(), psf, grid.window())
        .apply(Field.of(grid.embed(scene)))
        .component(0);
  }

  /** Records each channel's light on the background, with the variance of photons. */
  void record(String name, long seed, Volume... channels) {
    Random random = new Random(seed);
    Images.save(
        Images.of(
            name,
            new Layout(channels[0].shape(), channels.length, 1),
            Metadata.of(Scale.NONE.withVoxel(VOXEL)),
            (x, y, z, c, t) -> {
              double mean = BACKGROUND + Math.max(0, channels[c].get(x, y, z));
              return Math.rint(mean + Math.sqrt(mean) * random.nextGaussian());
            }),
        folder.resolve(name));
  }

  Volume read(String name, int channel) {
    try (ImageSource image = ImageFiles.open(folder.resolve(name))) {
      return Images.volume(image, channel, 0);
    }
  }

  JsonTree json(String name) {
    return JsonTree.read(folder.resolve(name));
  }

  /** That of a code in an entry of a report, if it has one. */
  static Optional<JsonTree> finding(JsonTree entry, String code) {
    return entry.get("findings").items().stream()
        .filter(found -> found.get("code").text().equals(code))
        .findFirst();
  }
}
