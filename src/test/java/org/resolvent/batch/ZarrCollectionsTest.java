package org.resolvent.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Images;
import org.resolvent.io.file.FileFormat;
import org.resolvent.io.file.ImageFiles;

/** Plates, and the series that bioformats2raw writes. */
class ZarrCollectionsTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private void put(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text.replace('\'', '"'));
  }

  private void image(String name) throws IOException {
    put(name + "/.zattrs", "{'multiscales': [{'axes': ['y', 'x'], 'datasets': [{'path': '0'}]}]}");
    put(name + "/0/.zarray", "{'shape': [2, 2], 'chunks': [2, 2], 'dtype': '|u1'}");
    put(name + "/0/0.0", "abcd");
  }

  private List<Item> items(String input) {
    Listing listing =
        Listing.of(
            folder.resolve(input).toString(), folder.resolve("out"), List.of(), warnings::add);
    return Items.of(List.of(listing), FileFormat.TIFF, warnings::add);
  }

  private static double emission(Item item) {
    try (ImageSource image = ImageFiles.open(Path.of(item.images().get(0)), item.series())) {
      return image.metadata().optics().channel(0).emission();
    }
  }

  private static String described(String name, int emission) {
    return "<Image Name='"
        + name
        + "'><Pixels><Channel EmissionWavelength='"
        + emission
        + "'/></Pixels></Image>";
  }

  @Test
  void eachFieldOfAPlateIsAnItemWithItsOwnOptics() throws IOException {
    put(
        "p.zarr/zarr.json",
        "{'attributes': {'ome': {'bioformats2raw.layout': 3, 'plate': {'wells': [{'path': 'A/1'}, {'path': 'B/2'}]}}}}");
    put("p.zarr/A/1/.zattrs", "{'well': {'images': [{'path': '0'}, {'path': '1'}]}}");
    put("p.zarr/OME/.zattrs", "{'series': ['A/1/1', 'A/1/0']}");
    put(
        "p.zarr/OME/METADATA.ome.xml",
        "<OME>" + described("a", 460) + described("b", 610) + "</OME>");
    image("p.zarr/A/1/0");
    image("p.zarr/A/1/1");
    List<Item> items = items("p.zarr");
    assertEquals(
        List.of("p-A-1-0.tif", "p-A-1-1.tif", "p-B-2.tif"),
        items.stream().map(Item::output).toList());
    assertEquals(List.of(610.0, 460.0), List.of(emission(items.get(0)), emission(items.get(1))));
    Images.assertRefused(() -> emission(items.get(2)), "does not exist");
    assertEquals(2, items("p.zarr/A/1").size());
  }

  @Test
  void eachSeriesIsAnItemButALabelIsNot() throws IOException {
    put("in/two.zarr/.zattrs", "{'bioformats2raw.layout': 3}");
    put(
        "in/two.zarr/OME/METADATA.ome.xml",
        "<OME>"
            + described("a", 460)
            + described("label image", 500)
            + described("b", 610)
            + "</OME>");
    put("in/one.zarr/.zattrs", "{'bioformats2raw.layout': 3}");
    for (String series : List.of("one.zarr/0", "two.zarr/0", "two.zarr/1", "two.zarr/2")) {
      image("in/" + series);
    }
    List<Item> items = items("in");
    assertEquals(
        List.of("one.tif", "two-0.tif", "two-2.tif"), items.stream().map(Item::output).toList());
    assertEquals(610, emission(items.get(2)));
    assertTrue(warnings.toString().contains("Of the 3 series in two.zarr, 1"), warnings.toString());
  }

  @Test
  void aModuloAxisIsRefused() throws IOException {
    put("a.zarr/.zattrs", "{'bioformats2raw.layout': 3}");
    put(
        "a.zarr/OME/METADATA.ome.xml",
        "<OME>"
            + described("a", 460)
            + "<StructuredAnnotations><XMLAnnotation><Value><Modulo><ModuloAlongT Type='lifetime' Start='0' End='3'/></Modulo></Value></XMLAnnotation></StructuredAnnotations></OME>");
    image("a.zarr/0");
    Images.assertRefused(() -> ImageFiles.open(folder.resolve("a.zarr")), "Modulo", "lifetime");
  }
}
