package org.resolvent.batch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Images;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.job.Listener;
import org.resolvent.job.Scenes;
import org.resolvent.job.request.Request;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Settings;

/**
 * With a stand-in for Bio-Formats, which has its classes' names and the methods that are called.
 */
class VendorFilesTest {
  private static final String READER =
      """
      package loci.formats;
      public class ChannelSeparator {
        private int series;
        public void setFlattenedResolutions(boolean flat) {}
        public void setMetadataStore(MetadataTools store) {}
        public void setId(String id) throws Exception { if (id.contains("broken")) throw new Exception("bad\\nmagic"); }
        public String getFormat() { return "MetaMorph TIFF"; }
        public int getSeriesCount() { return 3; }
        public boolean isThumbnailSeries() { return series == 2; }
        public void setSeries(int number) { series = number; }
        public String[] getUsedFiles() { return new String[0]; }
        public int getSizeX() { return 4 + series; }
        public int getSizeY() { return 3; }
        public int getSizeZ() { return 2; }
        public int getSizeC() { return 2; }
        public int getSizeT() { return 1; }
        public int getPixelType() { return 3; }
        public boolean isLittleEndian() { return false; }
        public java.util.Map<String, Object> getGlobalMetadata() { return java.util.Map.of("Stage", 7); }
        public java.util.Map<String, Object> getSeriesMetadata() { return java.util.Map.of(); }
        public int getIndex(int z, int c, int t) { return z + 2 * c; }
        public byte[] openBytes(int plane) {
          var bytes = java.nio.ByteBuffer.allocate(6 * getSizeX());
          for (int i = 0; bytes.hasRemaining(); i++) bytes.putShort((short) (1000 * plane + i));
          return bytes.array();
        }
        public void close() {}
      }
      """;
  private static final String TOOLS =
      """
      package loci.formats;
      public class MetadataTools {
        public static MetadataTools createOMEXMLMetadata() { return new MetadataTools(); }
        public String dumpXML() { return "<OME><Image><Pixels PhysicalSizeX='0.1'/></Image><Image><Pixels PhysicalSizeX='0.2'/></Image><Image><Pixels/></Image></OME>"; }
      }
      """;

  @TempDir Path folder;

  private Summary run() throws IOException {
    Path classes = Files.createDirectory(folder.resolve("classes"));
    String reader = Files.writeString(classes.resolve("ChannelSeparator.java"), READER).toString();
    String tools = Files.writeString(classes.resolve("MetadataTools.java"), TOOLS).toString();
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", "-d", classes.toString(), reader, tools));
    Settings copy =
        Settings.automatic()
            .withRegularizer(Regularizer.TV)
            .withWeight(0)
            .withAspect(1)
            .withLevels(Levels.gaussian(1).withBackground(Limit.NONE));
    Request template = Scenes.denoise(Scenes.spots(Shape.of(1, 1), 1)).withSettings(copy);
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader =
        new URLClassLoader(new java.net.URL[] {classes.toUri().toURL()}, usual)) {
      Thread.currentThread().setContextClassLoader(loader);
      return new Batch(
              template,
              List.of(folder.resolve("in").toString()),
              folder.resolve("out"),
              false,
              Optional.empty())
          .run(() -> new LocalRunner(1), Listener.NONE);
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
  }

  @Test
  void eachSeriesIsRestoredInTurn() throws IOException {
    Files.createDirectory(folder.resolve("in"));
    Files.writeString(folder.resolve("in/slide.lif"), "");
    Files.writeString(folder.resolve("in/broken.nd2"), "");
    assertEquals(List.of("broken.nd2"), run().failed());
    assertFalse(Files.exists(folder.resolve("out/slide-series3.tif")), "a thumbnail");
    for (int series = 0; series < 2; series++) {
      int width = 4 + series;
      try (ImageSource result =
          ImageFiles.open(folder.resolve("out/slide-series" + (series + 1) + ".tif"))) {
        assertArrayEquals(
            Volume.of(new Shape(width, 3, 2), (x, y, z) -> 1000 * (z + 2) + y * width + x)
                .toArray(),
            Images.volume(result, 1, 0).toArray(),
            0.5f);
        assertEquals(0.1 * (series + 1), result.metadata().scale().width(), 1e-9);
        assertTrue(result.metadata().info().contains("Stage = 7"));
      }
    }
  }

  @Test
  void aTiffInAnotherDialectIsReadByBioFormats() throws IOException {
    Path file = Files.createDirectory(folder.resolve("in")).resolve("a.tif");
    Images.save(Scenes.spots(new Shape(4, 3, 4), 1), file);
    String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
    Files.writeString(file, bytes.replace("ImageJ=1.5", "<MetaData>"), StandardCharsets.ISO_8859_1);
    assertEquals(List.of(), run().failed());
    try (ImageSource result = ImageFiles.open(folder.resolve("out/a-series1.tif"))) {
      assertEquals(2, result.layout().channels());
    }
  }

  @Test
  void aFolderThatLeadsInACircleIsNamedAndTheRestIsListed() throws IOException {
    Path input = Files.createDirectories(folder.resolve("in/sub")).getParent();
    Files.createSymbolicLink(input.resolve("sub/loop"), input);
    Files.writeString(input.resolve("sub/a.tif"), "");
    List<String> warnings = new ArrayList<>();
    assertEquals(
        List.of(input.resolve("sub/a.tif")),
        Listing.of(input + "/**/*.tif", folder.resolve("out"), List.of(), warnings::add).files());
    assertTrue(warnings.toString().contains("loop was passed over"), warnings.toString());
  }
}
