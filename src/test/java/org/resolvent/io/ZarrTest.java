package org.resolvent.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.airlift.compress.zstd.ZstdCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Shape;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.psf.VoxelSize;

/** Zarr as other programs lay it out, built here from the specifications. */
class ZarrTest {
  private static final String AXES =
      "'multiscales': [{'axes': [{'name': 'z', 'unit': 'nanometer'}, {'name': 'y', 'unit': 'micrometer'}, {'name': 'x', 'unit': 'micrometer'}],"
          + "'coordinateTransformations': [{'scale': [1, 2, 2]}],"
          + "'datasets': [{'path': 's0', 'coordinateTransformations': [{'scale': [300, 0.05, 0.05]}, {'translation': [0, 0, 1]}]}]}]";

  @TempDir Path folder;

  private static int value(int x, int y, int z) {
    return 100 * z + 10 * y + x;
  }

  private void put(String name, byte[] content) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.write(folder.resolve(name), content);
  }

  private void json(String name, String text) throws IOException {
    put(name, text.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
  }

  /** A chunk of 2×4×4, with x fastest or else z. */
  private static byte[] chunk(int row, int column, ByteOrder order, boolean zFastest) {
    ByteBuffer bytes = ByteBuffer.allocate(64).order(order);
    for (int i = 0; i < 32; i++) {
      bytes.putShort(
          (short)
              (zFastest
                  ? value(4 * column + i / 8, 4 * row + i / 2 % 4, i % 2)
                  : value(4 * column + i % 4, 4 * row + i / 4 % 4, i / 16)));
    }
    return bytes.array();
  }

  private static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream stream = new GZIPOutputStream(bytes)) {
      stream.write(plain);
    }
    return bytes.toByteArray();
  }

  private static byte[] zstd(byte[] plain) {
    byte[] packed = new byte[256];
    return Arrays.copyOf(
        packed, new ZstdCompressor().compress(plain, 0, plain.length, packed, 0, packed.length));
  }

  /** One block of Zstandard, whose bits are sorted by their significance. */
  private static byte[] bitShuffled(byte[] plain) {
    byte[] shuffled = new byte[plain.length];
    for (int bit = 0; bit < 8 * plain.length; bit++) {
      int to = bit % 16 * 32 + bit / 16;
      shuffled[to / 8] |= (byte) (((plain[bit / 8] >> (bit % 8)) & 1) << (to % 8));
    }
    byte[] packed = zstd(shuffled);
    byte[] part = packed.length < plain.length ? packed : shuffled;
    return ByteBuffer.allocate(24 + part.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(new byte[] {2, 1, (byte) 0x94, 2})
        .putInt(64)
        .putInt(64)
        .putInt(24 + part.length)
        .putInt(20)
        .putInt(part.length)
        .put(part)
        .array();
  }

  /** The last of the four chunks is left out, and has the fill value. */
  private void assertImage() {
    try (ImageSource image = ImageFiles.open(folder)) {
      Images.assertSameVoxels(
          Images.of("", new Shape(7, 6, 2), (x, y, z) -> x >= 4 && y >= 4 ? 9 : value(x, y, z)),
          image);
      assertEquals(Optional.of(new VoxelSize(0.1, 0.1, 0.3)), image.voxelSize());
      assertEquals(-20, image.metadata().scale().xOrigin(), 1e-9);
    }
  }

  private void secondVersion(String rest) throws IOException {
    json(".zattrs", "{" + AXES + "}");
    json("s0/.zarray", "{'shape': [2, 6, 7], 'chunks': [2, 4, 4], 'fill_value': 9, " + rest + "}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "zstd", "blosc"})
  void readsTheSecondVersion(String codec) throws IOException {
    boolean fortran = codec.equals("zstd");
    secondVersion(
        "'dtype': '"
            + (fortran ? ">" : "<")
            + "u2', 'order': '"
            + (fortran ? "F" : "C")
            + "', 'compressor': {'id': '"
            + codec
            + "'}");
    for (int i = 0; i < 3; i++) {
      byte[] plain =
          chunk(i / 2, i % 2, fortran ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN, fortran);
      put(
          "s0/0." + i / 2 + "." + i % 2,
          fortran ? zstd(plain) : codec.equals("gzip") ? gzip(plain) : bitShuffled(plain));
    }
    assertImage();
  }

  @ParameterizedTest
  @ValueSource(strings = {"start", "end"})
  void readsShardsAndChecksTheirIndex(String location) throws IOException {
    json("zarr.json", "{'attributes': {'ome': {" + AXES + "}}}");
    json(
        "s0/zarr.json",
        "{'shape': [2, 6, 7], 'data_type': 'uint16', 'fill_value': 9, 'chunk_grid': {'configuration': {'chunk_shape': [2, 8, 8]}},"
            + "'codecs': [{'name': 'sharding_indexed', 'configuration': {'chunk_shape': [2, 4, 4], 'index_location': '"
            + location
            + "',"
            + "'index_codecs': [{'name': 'bytes'}, {'name': 'crc32c'}],"
            + "'codecs': [{'name': 'transpose', 'configuration': {'order': [2, 1, 0]}}, {'name': 'bytes'}, {'name': 'gzip'}]}}]}");
    ByteBuffer index = ByteBuffer.allocate(68).order(ByteOrder.LITTLE_ENDIAN);
    ByteArrayOutputStream chunks = new ByteArrayOutputStream();
    boolean first = location.equals("start");
    for (int i = 0; i < 3; i++) {
      byte[] packed = gzip(chunk(i / 2, i % 2, ByteOrder.LITTLE_ENDIAN, true));
      index.putLong(chunks.size() + (first ? 68 : 0)).putLong(packed.length);
      chunks.write(packed);
    }
    CRC32C sum = new CRC32C();
    sum.update(index.putLong(-1).putLong(-1).array(), 0, 64);
    index.putInt((int) sum.getValue());
    byte[] shard =
        ByteBuffer.allocate(68 + chunks.size())
            .put(first ? index.array() : chunks.toByteArray())
            .put(first ? chunks.toByteArray() : index.array())
            .array();
    put("s0/c/0/0/0", shard);
    assertImage();
    shard[first ? 0 : shard.length - 60]++;
    put("s0/c/0/0/0", shard);
    Images.assertRefused(this::assertImage, "damaged chunk");
  }

  @Test
  void absentChunksAreCountedInAWarning() throws IOException {
    secondVersion("'dtype': '<u2'");
    for (int i = 0; i < 4; i++) {
      put("s0/0." + i / 2 + "." + i % 2, chunk(i / 2, i % 2, ByteOrder.LITTLE_ENDIAN, false));
      try (ImageSource image = ImageFiles.open(folder)) {
        String said = image.warnings().toString();
        assertTrue(said.contains(i < 3 ? "lacks " + (3 - i) + " of its 4 chunks" : "[]"), said);
      }
    }
  }

  @Test
  void readsBloscsOwnCodec() throws IOException {
    json(".zattrs", "{" + AXES + "}");
    json(
        "s0/.zarray",
        "{'shape': [1, 1, 8301], 'chunks': [1, 1, 8301], 'dtype': '|u1', 'compressor': {'id': 'blosc', 'cname': 'blosclz'}}");
    // The bytes 1 to 4; a long copy of 8293 from 1 back; 3 from 8297 back; and the byte 9.
    ByteBuffer packed = ByteBuffer.allocate(46).put(new byte[] {0x23, 1, 2, 3, 4, (byte) 0xe0});
    for (int i = 0; i < 32; i++) {
      packed.put((byte) 0xff);
    }
    packed.put(new byte[] {124, 0, 0x3f, (byte) 0xff, 0, 105, 0, 9});
    ByteBuffer frame =
        ByteBuffer.allocate(70).order(ByteOrder.LITTLE_ENDIAN).put(new byte[] {2, 1, 0x10, 1});
    frame.putInt(8301).putInt(8301).putInt(70).putInt(20).putInt(46).put(packed.array());
    put("s0/0.0.0", frame.array());
    ImageSource expected =
        Images.of("", Shape.of(8301, 1), (x, y, z) -> x == 8300 ? 9 : Math.min(4, x % 8297 + 1));
    Images.assertSameVoxels(expected, folder);
    put("s0/0.0.0", frame.put(67, (byte) 106).array());
    Images.assertRefused(() -> Images.assertSameVoxels(expected, folder), "damaged chunk");
  }

  @Test
  void whatCannotBeReadRightlyIsRefusedByName() throws IOException {
    secondVersion("'dtype': '<c8'");
    Images.assertRefused(this::assertImage, "<c8");
    secondVersion("'dtype': '<u2', 'compressor': {'id': 'jpegxl'}");
    Images.assertRefused(this::assertImage, "jpegxl");
    secondVersion("'dtype': '<u2', 'filters': [{'id': 'delta'}]");
    Images.assertRefused(this::assertImage, "delta");
    secondVersion("'dtype': '<u2', 'chunks': [100000, 100000, 100000]");
    Images.assertRefused(this::assertImage, "too large");
    secondVersion("'dtype': '<u2'");
    json(".zattrs", "{" + AXES.replace("'z'", "'angle'") + "}");
    Images.assertRefused(this::assertImage, "angle");
    json(".zattrs", "{" + AXES.replace("s0", "../other") + "}");
    Images.assertRefused(this::assertImage, "no folder within");
    json(".zattrs", "{'plate': {}}");
    Images.assertRefused(this::assertImage, "plate");
    json(".zattrs", "[".repeat(100_000));
    Images.assertRefused(this::assertImage, "nested");
  }

  @Test
  void writesAPyramidOfMeansAndReplacesOnlyItsOwnResults() throws IOException {
    Path path = folder.resolve("a.ome.zarr");
    Images.save(Images.of("", Shape.of(3, 3), (x, y, z) -> 1), path);
    Images.save(Images.of("", new Shape(601, 40, 2), ZarrTest::value), path);
    assertEquals(List.of("a.ome.zarr"), Images.names(folder));
    assertEquals(List.of(".zattrs", ".zgroup", "0", "1", "2"), Images.names(path));
    Files.writeString(
        path.resolve(".zattrs"),
        Files.readString(path.resolve(".zattrs")).replace("\"path\": \"0\"", "\"path\": \"1\""));
    Images.assertSameVoxels(
        Images.of(
            "", new Shape(301, 20, 2), (x, y, z) -> value(2 * x, 2 * y, z) + (x < 300 ? 5.5 : 5)),
        path);
    Files.createDirectory(path.resolve("labels"));
    Images.assertRefused(
        () -> Images.save(Images.of("", Shape.of(3, 3), (x, y, z) -> 1), path),
        "more than an earlier result");
  }
}
