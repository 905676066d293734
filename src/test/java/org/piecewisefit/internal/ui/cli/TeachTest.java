package org.piecewisefit.internal.ui.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.io.RoiEncoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.piecewisefit.internal.workflow.input.FittedChannels;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Selection;
import org.piecewisefit.internal.workflow.rois.GivenOutlines;
import org.piecewisefit.internal.workflow.run.LessonRun;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.settings.TrainedDetector;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Jvm;
import org.piecewisefit.testing.Matches;
import org.piecewisefit.testing.Relief;
import org.piecewisefit.testing.Tables;

/** The subcommand teach, and fits with its detector. One whole lesson serves all tests. */
class TeachTest {
  @TempDir private static Path shared;
  private static Path detector;
  private static Jvm.Exit taught;

  @TempDir private Path folder;

  /** Only the left of the lesson is checked, and only there are the cells outlined. */
  @BeforeAll
  static void teach() throws IOException {
    Cli cli = new Cli(shared);
    Relief relief = Relief.of(9, 1);
    cli.save("lesson/a.tif", relief.image());
    cli.save("lesson/a_labels.tif", relief.labels().map((x, y, label) -> x < 160 ? label : 0));
    RoiEncoder.save(new Roi(0, 0, 160, 288), shared.resolve("checked.roi").toString());
    Files.writeString(shared.resolve("out.png"), "the user's");
    taught =
        cli.run(
            "teach",
            shared.resolve("lesson"),
            "--start",
            shared.resolve("lesson"),
            "--roi",
            shared.resolve("checked.roi"));
    detector = cli.out();
  }

  @Test
  void theLessonReportsBothScoresAndShowsItsResult() {
    assertThat(taught.status()).as(taught.output()).isZero();
    assertThat(taught.output())
        .contains("Taught 45 objects")
        .containsPattern("[01]\\.\\d\\d before, (0\\.9|1\\.0)\\d now");
    assertThat(shared.resolve("out.png")).hasContent("the user's");
    assertThat(shared.resolve("out-2.png")).isNotEmptyFile();
  }

  @Test
  void reliefKeepsTheNetworksOutlineWithAFlagAndAnErrorThatCoversTheTruth() throws IOException {
    Cli cli = new Cli(folder);
    Relief next = Relief.of(6, 2);
    cli.run("fit", cli.save("b.tif", next.image()), "--detector", detector);
    assertThat(
            Matches.f1(Matches.read(cli.out().resolve("b/labels.tif")), next.labels().pixels, 0.8))
        .isGreaterThan(0.97);
    for (Map<String, String> row : Tables.rows(cli.out().resolve("b/regions.csv"))) {
      float label = next.labels().at((int) Tables.number(row, "X"), (int) Tables.number(row, "Y"));
      double area =
          IntStream.range(0, next.labels().pixels.length)
              .filter(i -> next.labels().pixels[i] == label)
              .count();
      assertThat(row.get("Flag")).isEqualTo("unrefined");
      assertThat(Tables.number(row, "AreaSE"))
          .isBetween(Math.abs(Tables.number(row, "Area") - area) / 3, 0.15 * area);
      assertThat(Tables.number(row, "Circ.")).isGreaterThan(0.88);
    }
  }

  @Test
  void aSlideInTilesHasTheSameObjects() throws IOException {
    Cli cli = new Cli(folder);
    cli.run(
        "fit",
        cli.save("b.tif", Relief.of(10, 3).image()),
        "--detector",
        detector,
        "--tile",
        256,
        "--reconstruction=false");
    assertThat(cli.table("b/regions.csv").size()).isEqualTo(100);
  }

  @Test
  void resumeKnowsADetectorByItsContent() throws IOException {
    Cli cli = new Cli(folder);
    Path image = cli.save("b.tif", Relief.of(2, 2).image());
    Path copy = Files.copy(detector, folder.resolve("copy.detector"));
    cli.run("fit", image, "--detector", detector);
    assertThat(cli.out().resolve("b/fit.json"))
        .content()
        .contains(TrainedDetector.read(detector).digest());
    assertThat(cli.run("fit", image, "--detector", copy, "--resume").output()).contains("skipped");
    TrainedDetector.builtIn().write(copy);
    assertThat(cli.run("fit", image, "--detector", copy, "--resume").output())
        .contains("another detector");
  }

  @Test
  void badLessonsAreNamedAndLeaveAnEarlierDetectorWhole() throws IOException {
    Cli cli = new Cli(folder);
    Files.copy(detector, cli.out());
    Path image = cli.save("b.tif", Relief.of(2, 2).image());
    Path empty = cli.save("empty.tif", Relief.of(2, 2).labels().map((x, y, label) -> 0));
    assertThat(cli.run("teach", image, "--start", empty).output())
        .contains("the lesson has no objects");
    assertThat(cli.run("teach", image, "--start", cli.disc("other.tif", 9)).output())
        .contains("64 x 48 pixels, but the image is 64 x 64");
    assertThat(
            cli.run("teach", empty, "--start", cli.save("all.tif", Relief.of(2, 2).labels()))
                .output())
        .contains("one value everywhere");
    assertThat(cli.run("teach", image).output()).contains("give --start");
    assertThat(cli.out()).hasSameBinaryContentAs(detector);
    Files.writeString(cli.out(), "notes");
    assertThat(cli.run("teach", image, "--start", empty).output()).contains("not a whole detector");
    assertThat(cli.out()).hasContent("notes");
  }

  @Test
  void aStoppedLessonLeavesAnEarlierDetectorWhole() throws IOException {
    Path file = Files.copy(detector, folder.resolve("a.detector"));
    Relief relief = Relief.of(2, 1);
    Planes image = new ImagePlanes(relief.image().imagePlus(""));
    LessonRun run = new LessonRun(file.toFile());
    run.add(
        image,
        FittedChannels.one(image, 1),
        image.ofChannel(1),
        new Selection(image, null),
        GivenOutlines.of(new ImagePlanes(relief.labels().imagePlus("")), image, Model.JUMP),
        at -> LessonRun.UNCORRECTED);
    Monitor escape =
        new Monitor() {
          private volatile boolean hasBegun;

          @Override
          public void progress(double share) {
            hasBegun = true;
          }

          @Override
          public boolean isCancelled() {
            return hasBegun;
          }
        };
    assertThatThrownBy(() -> run.teach(Settings.defaults(), escape))
        .isInstanceOf(CancellationException.class);
    assertThat(file).hasSameBinaryContentAs(detector);
  }

  @Test
  void aDamagedDetectorAndOtherChannelsAreNamed() throws IOException {
    Cli cli = new Cli(folder);
    Path cut =
        Files.write(
            folder.resolve("cut.detector"), Arrays.copyOf(Files.readAllBytes(detector), 5000));
    assertThat(cli.run("fit", "test-images/hues.png", "--detector", cut).output())
        .contains("cut.detector", "damaged");
    assertThat(
            cli.run("fit", "test-images/hues.png", "--detector", detector, "--channel", "all")
                .output())
        .contains("taught on 1 channel, but 3 are fitted");
    assertThat(cli.run("fit", "test-images/hues.png", "--detector", "netwrok").output())
        .contains("default, network or an existing file");
  }

  @Test
  void oneSliceTeachesAStack() throws IOException {
    Cli cli = new Cli(folder);
    Path stack = Path.of("test-images/stack.tif");
    cli.run("volume", stack, "--reconstruction=false");
    double[] volumes = cli.table("stack/regions.csv").getColumn("Volume");
    ImagePlus labels = IJ.openImage(cli.out().resolve("stack/labels.tif").toString());
    IntStream.rangeClosed(1, labels.getNSlices())
        .filter(slice -> slice != 15)
        .forEach(slice -> labels.getStack().getProcessor(slice).multiply(0));
    IJ.saveAsTiff(labels, folder.resolve("slice.tif").toString());
    Cli lesson = new Cli(Files.createDirectory(folder.resolve("lesson")));
    lesson.run("teach", stack, "--start", folder.resolve("slice.tif"));
    cli.run("volume", stack, "--detector", lesson.out(), "--reconstruction=false", "--overwrite");
    assertThat(cli.out().resolve("stack/fit.json")).content().contains("detector-sha256");
    assertThat(
            DoubleStream.of(cli.table("stack/regions.csv").getColumn("Volume")).sorted().toArray())
        .containsExactly(DoubleStream.of(volumes).sorted().toArray(), within(0.03 * volumes[0]));
  }
}
