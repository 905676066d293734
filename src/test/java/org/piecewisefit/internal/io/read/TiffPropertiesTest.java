package org.piecewisefit.internal.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.testing.Damage;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Tiffs;

/** TIFFs of random layouts and codecs, with and without OME-XML. */
class TiffPropertiesTest {
  private static final Path FILE = Damage.scratch("a.tif");

  @Property(seed = "1")
  void everyLayoutReadsBackTheSame(@ForAll long seed) throws IOException {
    double[][] pages = writeLayout(new Random(seed));
    Planes planes = ImageFiles.open(FILE);
    assertThat(planes.last().slice).isEqualTo(pages.length);
    for (int k = 0; k < pages.length; k++) {
      assertThat(Fits.values(planes.read(new Position(1, k + 1, 1))))
          .isEqualTo(Arrays.stream(pages[k]).boxed().toList());
    }
  }

  @Property(seed = "2")
  void lzwAndPackBitsFromAnotherWriterReadBackTheSame(@ForAll long seed, @ForAll boolean isLzw)
      throws IOException {
    byte[] pixels = writeCompressed(new Random(seed), isLzw);
    assertThat(Fits.values(ImageFiles.open(FILE).read(new Position(1, 1, 1))))
        .isEqualTo(
            IntStream.range(0, pixels.length).mapToObj(i -> (double) (pixels[i] & 0xff)).toList());
  }

  @Property(seed = "3")
  void omePlanesAreWhereTheDimensionOrderSays(@ForAll long seed) throws IOException {
    Map<Position, Integer> pages = writeOme(new Random(seed));
    Planes planes = ImageFiles.open(FILE);
    pages.forEach(
        (at, page) -> assertThat(Fits.values(planes.read(at))).containsOnly((double) page));
    assertThat(planes.calibration().pixelWidth).isEqualTo(0.25);
  }

  @Property(seed = "4", tries = 1000)
  void damageGivesOurOwnError(@ForAll long seed, @ForAll @IntRange(max = 3) int kind)
      throws IOException {
    Random random = new Random(seed);
    switch (kind) {
      case 0 -> writeLayout(random);
      case 1 -> writeOme(random);
      default -> writeCompressed(random, kind == 2);
    }
    Damage.isTakenWell(
        FILE,
        seed,
        () -> {
          Planes planes = ImageFiles.open(FILE);
          planes.read(new Position(1, 1, 1));
          planes.read(planes.last());
        });
  }

  private static double[][] writeLayout(Random random) throws IOException {
    Tiffs tiff = new Tiffs();
    tiff.format = 1 + random.nextInt(3);
    tiff.bits = tiff.format == 3 ? 32 << random.nextInt(2) : 8 << random.nextInt(3);
    tiff.order = random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    tiff.big = random.nextBoolean();
    tiff.deflate = random.nextBoolean();
    tiff.zstd = !tiff.deflate && random.nextBoolean();
    tiff.predictor = !tiff.deflate || random.nextBoolean() ? 1 : tiff.format == 3 ? 3 : 2;
    tiff.tile = random.nextBoolean() ? 16 : 0;
    int width = 1 + random.nextInt(20);
    double[][] pages = new double[1 + random.nextInt(3)][width * (1 + random.nextInt(18))];
    long range = 1L << Math.min(32, tiff.bits);
    for (double[] page : pages) {
      Arrays.setAll(
          page,
          i ->
              tiff.format == 3
                  ? (float) random.nextGaussian()
                  : random.nextLong(range) - (tiff.format == 2 ? range / 2 : 0));
    }
    tiff.write(FILE, width, pages);
    return pages;
  }

  private static byte[] writeCompressed(Random random, boolean isLzw) throws IOException {
    BufferedImage image =
        new BufferedImage(
            2 + random.nextInt(60), 2 + random.nextInt(40), BufferedImage.TYPE_BYTE_GRAY);
    byte[] pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    int levels = 1 + random.nextInt(256);
    IntStream.range(0, pixels.length).forEach(i -> pixels[i] = (byte) random.nextInt(levels));
    ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
    ImageWriteParam options = writer.getDefaultWriteParam();
    options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    options.setCompressionType(isLzw ? "LZW" : "PackBits");
    Files.deleteIfExists(FILE);
    try (ImageOutputStream out = ImageIO.createImageOutputStream(FILE.toFile())) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), options);
    }
    return pixels;
  }

  /** Returns the page of each plane, which is also its value. */
  private static Map<Position, Integer> writeOme(Random random) throws IOException {
    List<String> order = new ArrayList<>(List.of("C", "Z", "T"));
    Collections.shuffle(order, random);
    Map<String, Integer> sizes =
        Map.of("C", 1 + random.nextInt(3), "Z", 1 + random.nextInt(3), "T", 1 + random.nextInt(2));
    double[][] values = new double[sizes.get("C") * sizes.get("Z") * sizes.get("T")][6];
    Map<Position, Integer> pages = new HashMap<>();
    for (int page = 0; page < values.length; page++) {
      Arrays.fill(values[page], page);
      Map<String, Integer> at = new HashMap<>();
      int rest = page;
      for (String axis : order) {
        at.put(axis, rest % sizes.get(axis) + 1);
        rest /= sizes.get(axis);
      }
      pages.put(new Position(at.get("C"), at.get("Z"), at.get("T")), page);
    }
    Tiffs tiff = new Tiffs();
    tiff.description =
        ("<OME xmlns='http://www.openmicroscopy.org/Schemas/OME/2016-06'><Image><Pixels DimensionOrder='XY%s' SizeC='%d' SizeZ='%d' SizeT='%d' PhysicalSizeX='0.25' PhysicalSizeY='0.25'>"
                + "<TiffData IFD='0' PlaneCount='%d'/></Pixels></Image></OME>")
            .formatted(
                String.join("", order),
                sizes.get("C"),
                sizes.get("Z"),
                sizes.get("T"),
                values.length);
    tiff.write(FILE, 3, values);
    return pages;
  }
}
