import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import java.util.HashMap;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.resolvent.command.DeconvolveCommand;
import org.resolvent.image.Volumes;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Resolvent;
import org.resolvent.restore.Settings;
import org.scijava.Context;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;

/** A user's program, which goes through the Java API and through SciJava. */
public final class Program {
  public static void main(String[] arguments) throws Exception {
    ImagePlus cells = IJ.openImage("cells.tif");
    Settings settings =
        Settings.automatic()
            .withLevels(
                Levels.poisson(2, 0).withBackground(Limit.of(10)).withSaturation(Limit.NONE))
            .withRegularizer(Regularizer.TV)
            .withWeight(0.02)
            .withAspect(0.5)
            .withIterations(20);
    float[] sharp =
        Volumes.read(
                Resolvent.deconvolve(wrap(cells), wrap(IJ.openImage("psf.tif")), settings).image())
            .toArray();
    ImageStack stack = cells.getStack().duplicate();
    stack.setVoxels(0, 0, 0, stack.getWidth(), stack.getHeight(), stack.size(), sharp);
    IJ.saveAsTiff(new ImagePlus("api", stack), "api.tif");

    Map<String, Object> inputs = new HashMap<>();
    inputs.putAll(Map.of("image", cells, "na", "1.2", "wavelength", 520, "modality", "confocal"));
    inputs.putAll(Map.of("pinhole", 1.5, "pixelSize", 80, "noise", "poisson", "gain", 2));
    inputs.putAll(Map.of("offset", 0, "background", 10, "saturation", "none", "aspect", 0.5));
    inputs.putAll(Map.of("regularizer", "tv", "weight", 0.02, "iterations", 20));
    Context context = new Context(CommandService.class);
    CommandModule module =
        context.service(CommandService.class).run(DeconvolveCommand.class, true, inputs).get();
    IJ.saveAsTiff((ImagePlus) module.getOutput("result"), "command.tif");
    System.exit(0);
  }

  private static RandomAccessibleInterval<FloatType> wrap(ImagePlus image) {
    int width = image.getWidth();
    int height = image.getHeight();
    int depth = image.getStackSize();
    float[] values = image.getStack().getVoxels(0, 0, 0, width, height, depth, null);
    return ArrayImgs.floats(values, width, height, depth);
  }
}
