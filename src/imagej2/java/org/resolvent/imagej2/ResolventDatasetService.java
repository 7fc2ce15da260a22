package org.resolvent.imagej2;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.imagej.Dataset;
import net.imagej.DatasetService;
import net.imagej.ImageJService;
import net.imagej.ImgPlus;
import net.imagej.axis.CalibratedAxis;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.planar.PlanarImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.command.ResolventService;
import org.resolvent.command.RestorationCommand;
import org.resolvent.core.BadInputException;
import org.resolvent.imagej.ImagePlusSource;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.service.AbstractService;
import org.scijava.service.Service;

/** Restores a {@code Dataset} to a {@code Dataset}. */
@Plugin(type = Service.class)
public final class ResolventDatasetService extends AbstractService implements ImageJService {
  /** The property of a result that holds the run's report, as JSON. */
  public static final String REPORT = "resolvent.report";

  @Parameter private ResolventService resolvent;
  @Parameter private DatasetService datasets;

  /** For SciJava. */
  public ResolventDatasetService() {}

  /** Deconvolves with every setting chosen from the image. */
  public Dataset deconvolve(Dataset image, Dataset psf) {
    return restore("deconvolve", image, Map.of("psf", psf));
  }

  /**
   * Runs a restoration command. The result has floats, and the image's axes in their order, its
   * calibration and its colour tables.
   *
   * @param command {@code deconvolve}, {@code denoise}, {@code fuse} or {@code inpaint}
   * @param options the other keys, as for {@link ResolventService#run}, but no {@code output}
   */
  public Dataset restore(String command, Dataset image, Map<String, ?> options) {
    RestorationCommand.create(command, List.of());
    Map<String, Object> all = new LinkedHashMap<>(options);
    if (all.keySet().stream().anyMatch(key -> key.equalsIgnoreCase("output"))) {
      throw new BadInputException(
          "output leaves no Dataset to return: leave it out, or use ResolventService.");
    }
    all.put("image", new DatasetSource(image.getImgPlus()));
    ImagePlus restored = resolvent.run(command, all).orElseThrow();
    ImgPlus<FloatType> result = like(image.getImgPlus(), restored.getTitle());
    result.getProperties().put(REPORT, restored.getInfoProperty());
    copy(new ImagePlusSource(restored), DatasetSource.ordered(result));
    return datasets.create(result);
  }

  private static ImgPlus<FloatType> like(ImgPlus<?> image, String name) {
    CalibratedAxis[] axes = new CalibratedAxis[image.numDimensions()];
    Arrays.setAll(axes, d -> image.axis(d).copy());
    ImgPlus<FloatType> result =
        new ImgPlus<>(PlanarImgs.floats(image.dimensionsAsLongArray()), name, axes);
    result.setCompositeChannelCount(image.getCompositeChannelCount());
    result.initializeColorTables(image.getColorTableCount());
    for (int i = 0; i < image.getColorTableCount(); i++) {
      result.setColorTable(image.getColorTable(i), i);
    }
    return result;
  }

  private static void copy(ImageSource source, RandomAccessibleInterval<FloatType> ordered) {
    Layout layout = source.layout();
    Shape plane = Shape.of(layout.shape().width(), layout.shape().height());
    float[] values = new float[layout.planeSize()];
    for (int frame = 0; frame < layout.frames(); frame++) {
      for (int z = 0; z < layout.shape().depth(); z++) {
        for (int channel = 0; channel < layout.channels(); channel++) {
          Window area = new Window(0, 0, z, plane);
          source.read(channel, frame, area, values);
          Cursor<FloatType> cursor = DatasetSource.cursor(ordered, channel, frame, area);
          for (float value : values) {
            cursor.next().set(value);
          }
        }
      }
    }
  }
}
