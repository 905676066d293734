package org.piecewisefit.internal.ui.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.piecewisefit.testing.Shapes.disc;
import static org.piecewisefit.testing.Shapes.onRamp;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.io.RoiEncoder;
import ij.measure.ResultsTable;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.internal.workflow.rois.RoiFiles;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Jvm;
import org.piecewisefit.testing.Scenes;
import org.piecewisefit.testing.Shapes;

/** What the subcommands write. */
class OutputTest {
  private Cli cli;

  @BeforeEach
  void start(@TempDir Path folder) {
    cli = new Cli(folder);
  }

  @Test
  void writesEveryFileWithItsColumns() throws IOException {
    assertThat(cli.run("fit", cli.disc("a.b.tif", 15), "--upsample", 3, "--blur", 1).status())
        .isZero();
    Path result = cli.out().resolve("a.b");
    assertThat(Cli.names(result))
        .containsExactly(
            "curves.csv",
            "fit.json",
            "junctions.csv",
            "labels.tif",
            "preview.png",
            "reconstruction.tif",
            "regions.csv",
            "regions.geojson",
            "rois.zip");
    List<String> curves = Files.readAllLines(result.resolve("curves.csv"));
    assertThat(curves.get(0))
        .isEqualTo("Plane,Curve,X,Y,Left,Right,Jump,Curvature,SE,Line,LineSE,CurvatureSE");
    assertThat(curves).last().isEqualTo(curves.get(1));
    assertThat(result.resolve("junctions.csv"))
        .hasContent("Plane,Junction,X,Y,Angle1,Angle2,Angle3,Angle4,Kind,SE");
    assertThat(Files.readAllLines(result.resolve("regions.csv")).get(0))
        .isEqualTo(
            "Plane,Region,Area,Perim.,X,Y,Mean,Circ.,Feret,MinFeret,Level,Background,Jump,Cut,AreaSE,Misfit,Flag,Ch,Slice,Frame,Z,Time,Name,Major,Minor,Angle,Solidity,Neighbours,Line,Diameter,Unit");
    assertThat(IJ.openImage(result.resolve("reconstruction.tif").toString()).getDimensions())
        .startsWith(192, 144);
    JsonObject record =
        JsonParser.parseString(Files.readString(result.resolve("fit.json"))).getAsJsonObject();
    assertThat(record.get("format").getAsInt()).isEqualTo(1);
    assertThat(record.getAsJsonObject("settings").get("noise").getAsString()).isEqualTo("auto");
    JsonObject plane = record.getAsJsonArray("planes").get(0).getAsJsonObject();
    assertThat(plane.get("noise").getAsDouble()).isCloseTo(1, within(0.1));
    assertThat(plane.get("stop").getAsString()).isEqualTo("converged");
  }

  @ParameterizedTest
  @CsvSource({"15,1", "15,3", "0,1"})
  void everyFileOpensAgainWhereItsKindIsAccepted(double radius, int planes) throws IOException {
    ImagePlus plane = IJ.openImage(cli.disc("plane.tif", radius).toString());
    ImageStack stack = new ImageStack(plane.getWidth(), plane.getHeight());
    IntStream.range(0, planes).forEach(k -> stack.addSlice(plane.getProcessor()));
    ImagePlus image = new ImagePlus("a", stack);
    image.getCalibration().setUnit("um");
    image.getCalibration().pixelWidth = 0.5;
    image.getCalibration().setValueUnit("counts");
    Path input = cli.folder().resolve("a.tif");
    IJ.saveAsTiff(image, input.toString());
    assertThat(cli.run("fit", input).status()).isZero();
    Path result = cli.out().resolve("a");
    long rows = Files.readAllLines(result.resolve("regions.csv")).size();
    for (String start : List.of("labels.tif", "rois.zip")) {
      Cli again = new Cli(cli.folder().resolve(start));
      Jvm.Exit exit = again.run("fit", input, "--start", result.resolve(start));
      assertThat(exit.status()).as(exit.output()).isZero();
      assertThat(Files.readAllLines(again.out().resolve("a/regions.csv"))).hasSize((int) rows);
    }
    for (String name : List.of("labels.tif", "reconstruction.tif", "preview.png")) {
      Jvm.Exit exit = cli.run("fit", result.resolve(name));
      assertThat(exit.status()).as(exit.output()).isZero();
    }
    if (radius > 0) {
      Cli within = new Cli(cli.folder().resolve("within"));
      assertThat(within.run("fit", input, "--roi", result.resolve("rois.zip")).status()).isZero();
      Path curves = result.resolve("curves.csv");
      assertThat(cli.run("profile", curves, "--value", "Jump").status()).isZero();
      assertThat(within.run("scatter", curves, "--value", "Jump").status()).isZero();
    }
  }

  @Test
  void labelsWithAValueUnitAsFormat1HasThemOpenAsAStart() throws IOException {
    ShortProcessor labels = new ShortProcessor(64, 48);
    labels.setValue(7);
    labels.fillOval(16, 10, 28, 28);
    ImagePlus stored = new ImagePlus("labels", labels);
    stored.getCalibration().setValueUnit("label");
    Path start = cli.folder().resolve("labels.tif");
    IJ.saveAsTiff(stored, start.toString());
    assertThat(Files.readString(start, StandardCharsets.ISO_8859_1)).contains("cf=0\nvunit=label");
    assertThat(cli.run("fit", cli.disc("a.tif", 15), "--start", start).status()).isZero();
    assertThat(cli.table("a/regions.csv").getValue("Area", 0))
        .isCloseTo(Math.PI * 15 * 15, withinPercentage(0.3));
  }

  @Test
  void filledRoisEqualTheLabels() throws IOException {
    DoubleBinaryOperator shapes =
        Shapes.union(Shapes.minus(disc(40, 40, 30), disc(43, 38, 12)), disc(97, 70, 21));
    cli.run(
        "fit", cli.save("ring.tif", Drawing.camera(110, 80, 1, onRamp(shapes, 100)).noisy(4, 1)));
    ImageProcessor labels =
        IJ.openImage(cli.out().resolve("ring/labels.tif").toString()).getProcessor();
    ImageProcessor filled = labels.createProcessor(110, 80);
    List<Roi> rois = RoiFiles.read(cli.out().resolve("ring/rois.zip"));
    assertThat(rois).extracting(Roi::getName).containsExactly("0001-0001", "0001-0002");
    for (int k = 0; k < rois.size(); k++) {
      filled.setValue(k + 1);
      filled.fill(rois.get(k));
    }
    assertThat((short[]) filled.getPixels()).isEqualTo(labels.getPixels());
  }

  @Test
  void fitsEveryPlaneOfAChannelWithinASelection() throws IOException {
    ImagePlus stack = IJ.createImage("", "32-bit black", 64, 48, 2, 1, 3);
    for (int n = 1; n <= 6; n++) {
      stack
          .getStack()
          .setPixels(Drawing.camera(64, 48, 1, onRamp(disc(36, 25, 6 + n), 100)).pixels, n);
    }
    stack.getCalibration().setUnit("um");
    stack.getCalibration().pixelWidth = 0.5;
    IJ.saveAsTiff(stack, cli.folder().resolve("stack.tif").toString());
    Path roi = rois(new OvalRoi(16, 5, 40, 40), "selection");
    assertThat(
            cli.run("fit", cli.folder().resolve("stack.tif"), "--channel", 2, "--roi", roi)
                .status())
        .isZero();
    ResultsTable regions = cli.table("stack/regions.csv");
    assertThat(regions.getColumn("Frame")).containsExactly(1, 2, 3);
    assertThat(regions.getColumn("Area"))
        .containsExactly(new double[] {32 * Math.PI, 50 * Math.PI, 72 * Math.PI}, within(0.3));
    assertThat(regions.getValue("X", 2)).isCloseTo(18, within(0.01));
    ImagePlus enlarged = IJ.openImage(cli.out().resolve("stack/reconstruction.tif").toString());
    assertThat(enlarged.getDimensions()).containsExactly(80, 80, 1, 1, 3);
    assertThat(enlarged.getCalibration().getX(0)).isEqualTo(8);
  }

  @Test
  void aStartKeepsItsNamesAndAFormulaStaysText() throws IOException {
    Path start = rois(new OvalRoi(13, 7, 34, 34), "=SUM(A1, B1)");
    assertThat(cli.run("fit", cli.disc("a.tif", 15), "--start", start).status()).isZero();
    assertThat(Files.readAllLines(cli.out().resolve("a/regions.csv")).get(1))
        .contains(",\"'=SUM(A1, B1)\",");
    assertThat(RoiFiles.read(cli.out().resolve("a/rois.zip")))
        .extracting(Roi::getName)
        .containsExactly("=SUM(A1, B1)");
  }

  @Test
  void aLabelPast16BitsGives32BitLabels() throws IOException {
    Path start =
        cli.save(
            "start.tif",
            Drawing.points(
                64,
                48,
                (x, y) -> disc(30, 24, 14).applyAsDouble(x, y) > 0 ? 70_000 : x < 4 ? 1 : 0));
    cli.run("fit", cli.disc("a.tif", 15), "--start", start);
    assertThat(
            IJ.openImage(cli.out().resolve("a/labels.tif").toString()).getProcessor().getf(30, 24))
        .isEqualTo(70_000);
  }

  @Test
  void filesAreTheSameInEveryLocale() throws IOException {
    Path input =
        cli.save(
            "a.tif", Drawing.camera(64, 64, 1, Scenes.corner(30, 33, 64).jumps(90)).noisy(2, 1));
    cli.run("fit", input, "--model", "3-corner");
    Path first = Files.move(cli.out().resolve("a"), cli.folder().resolve("first"));
    Locale usual = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
      cli.run("fit", input, "--model", "3-corner", "--threads", 1);
    } finally {
      Locale.setDefault(usual);
    }
    for (String name : Cli.names(first)) {
      assertThat(cli.out().resolve("a").resolve(name)).hasSameBinaryContentAs(first.resolve(name));
    }
    assertThat(cli.table("a/junctions.csv").getValue("Angle2", 0)).isCloseTo(120, within(4.0));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 70_000})
  void planesGiveTheSameFilesOneByOneAndSideBySide(int lateLabel) throws IOException {
    Path input =
        stack(
            "a.tif", k -> Drawing.camera(64, 48, 1, onRamp(disc(30, 24, 8 + k), 100)).noisy(2, k));
    Path start =
        stack(
            "start.tif",
            k ->
                Drawing.points(
                    64,
                    48,
                    (x, y) ->
                        disc(30, 24, 8 + k).applyAsDouble(x, y) > 0
                            ? (k == 4 ? lateLabel : 2)
                            : x < 4 ? 1 : 0));
    cli.run("fit", input, "--start", start, "--threads", 4);
    Path first = Files.move(cli.out().resolve("a"), cli.folder().resolve("first"));
    cli.run("fit", input, "--start", start, "--threads", 1);
    assertThat(Cli.names(cli.out().resolve("a"))).isEqualTo(Cli.names(first));
    for (String name : Cli.names(first)) {
      assertThat(cli.out().resolve("a").resolve(name)).hasSameBinaryContentAs(first.resolve(name));
    }
    ImageStack labels = IJ.openImage(first.resolve("labels.tif").toString()).getStack();
    assertThat(labels.getVoxels(30, 24, 0, 1, 1, 7, null))
        .containsExactly(2, 2, 2, 2, lateLabel, 2, 2);
  }

  @Test
  void scatterGivesCurvesInThePointsUnits() throws IOException {
    Random random = new Random(1);
    StringBuilder table = new StringBuilder("x,y,z\n");
    for (int k = 0; k < 1500; k++) {
      double x = random.nextDouble(10, 12);
      double y = random.nextDouble(-1, 1);
      table.append(x + "," + y + "," + onRamp(disc(11, 0, 0.6), 5).applyAsDouble(x, y) + "\n");
    }
    assertThat(cli.run("scatter", Files.writeString(cli.folder().resolve("p.csv"), table)).status())
        .isZero();
    assertThat(cli.table("p/regions.csv").getValue("Area", 0))
        .isCloseTo(0.36 * Math.PI, withinPercentage(2));
    ResultsTable curves = cli.table("p/curves.csv");
    for (int k = 0; k < curves.size(); k++) {
      assertThat(Math.hypot(curves.getValue("X", k) - 11, curves.getValue("Y", k)))
          .isCloseTo(0.6, within(0.025));
    }
  }

  @Test
  void profileListsItsBreaks() throws IOException {
    String table =
        IntStream.range(0, 100)
            .mapToObj(k -> k * 0.5 + "," + Math.abs(k * 0.5 - 20.2))
            .collect(Collectors.joining("\n"));
    assertThat(cli.run("profile", Files.writeString(cli.folder().resolve("p.csv"), table)).status())
        .isZero();
    assertThat(Cli.names(cli.out().resolve("p")))
        .containsExactly("breaks.csv", "fit.json", "preview.png", "profile.csv");
    assertThat(cli.table("p/breaks.csv").getColumn("Position"))
        .containsExactly(new double[] {20.2}, within(0.005));
  }

  private Path rois(Roi roi, String name) throws IOException {
    roi.setName(name);
    Path file = cli.folder().resolve("rois.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("a.roi"));
      new RoiEncoder(zip).write(roi);
    }
    return file;
  }

  private Path stack(String name, IntFunction<Drawing> planes) {
    ImageStack stack = new ImageStack(64, 48);
    IntStream.range(0, 7)
        .forEach(k -> stack.addSlice(planes.apply(k).imagePlus("").getProcessor()));
    Path file = cli.folder().resolve(name);
    IJ.saveAsTiff(new ImagePlus("", stack), file.toString());
    return file;
  }
}
