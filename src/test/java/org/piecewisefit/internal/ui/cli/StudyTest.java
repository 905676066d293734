package org.piecewisefit.internal.ui.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.piecewisefit.testing.Tables.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Shapes;
import org.piecewisefit.testing.Tables;

/** From folders of images to the tables and the report of their groups. */
class StudyTest {
  @TempDir private Path folder;

  @Test
  void subfoldersAreGroupsAndResultsAreNoInputs() throws IOException {
    Cli cli = new Cli(folder);
    cli.disc("control/field1.tif", 8);
    cli.disc("control/field2.tif", 10);
    cli.disc("treated/field1.tif", 12);
    assertThat(cli.run("fit", folder).status()).isZero();
    assertThat(cli.run("fit", folder, "--resume").output().lines())
        .hasSize(3)
        .allMatch(line -> line.contains("skipped"));
    assertThat(rows(cli.out().resolve("regions.csv")))
        .extracting(row -> row.get("Image") + " " + row.get("Group"))
        .containsExactly(
            "control_field1 control", "control_field2 control", "treated_field1 treated");
    Map<String, String> control = diameters(cli).get(0);
    assertThat(control).containsEntry("Images", "2").containsEntry("Objects", "2");
    assertThat(Tables.number(control, "Mean")).isCloseTo(18, within(0.05));
    assertThat(Tables.number(control, "SE")).isCloseTo(2, within(0.05));
    assertThat(cli.out().resolve("report.html"))
        .content(UTF_8)
        .contains("Difference from control", "Levin", "data:image/jpeg")
        .doesNotContain("http");
  }

  @Test
  void foldersOfOneNameStayApart() throws IOException {
    Cli cli = new Cli(folder);
    cli.run("fit", cli.disc("control/day1/a.tif", 8), cli.disc("treated/day1/a.tif", 9));
    assertThat(diameters(cli))
        .extracting(row -> row.get("Group"))
        .containsExactly("control_day1", "treated_day1");
  }

  @Test
  void namesGiveGroupsWithoutANewFitAndStayText() throws IOException {
    Cli cli = new Cli(folder);
    Path images = cli.disc("in/=<b>_1.tif", 8).getParent();
    cli.disc("in/wt_1.tif", 9);
    cli.run("fit", images);
    assertThat(cli.run("fit", images, "--resume", "--group-by", "(.*)_").output())
        .contains("skipped");
    assertThat(diameters(cli)).extracting(row -> row.get("Group")).containsExactly("'=<b>", "wt");
    assertThat(cli.out().resolve("report.html"))
        .content(UTF_8)
        .contains("=&lt;b&gt;")
        .doesNotContain("=<b>");
    assertThat(cli.run("fit", images, "--resume", "--group-by", "(wt)").output())
        .contains("=<b>_1.tif: group-by finds no group");
    assertThat(cli.run("fit", images, "--group-by", "wt").output())
        .contains("group-by must be a regular expression with a bracket");
  }

  @Test
  void cutObjectsAreCountedAndGiveNoSize() throws IOException {
    Cli cli = new Cli(folder);
    cli.run(
        "fit",
        cli.save(
            "a.tif",
            Drawing.camera(
                    96,
                    64,
                    1,
                    Shapes.onRamp(
                        Shapes.union(Shapes.disc(30, 30, 12), Shapes.disc(92, 30, 12)), 100))
                .noisy(2, 1)));
    assertThat(rows(cli.out().resolve("groups.csv")))
        .extracting(row -> row.get("Column") + " " + row.get("Objects"))
        .contains("Count 2", "Mean 2", "Area 1");
  }

  @Test
  void theUsersOwnFilesAreNotReplaced() throws IOException {
    Cli cli = new Cli(folder);
    Path report =
        Files.writeString(Files.createDirectory(cli.out()).resolve("report.html"), "mine");
    assertThat(cli.run("fit", cli.disc("a.tif", 8)).output())
        .contains("report.html is another table or file");
    assertThat(report).hasContent("mine");
    assertThat(diameters(cli)).hasSize(1);
  }

  @Test
  void aStartInASubfolderBelongsToTheImageInTheSameSubfolder() throws IOException {
    Cli cli = new Cli(folder);
    for (int label : new int[] {3, 7}) {
      cli.disc("in/" + label + "/a.tif", 9);
      cli.save(
          "in/masks/" + label + "/a.tif",
          Drawing.points(
              64, 48, (x, y) -> Math.hypot(x - 30, y - 24) < 9 ? label : x < 5 && y < 5 ? 1 : 0));
    }
    cli.run("fit", folder.resolve("in"), "--start", folder.resolve("in/masks"));
    assertThat(rows(cli.out().resolve("regions.csv")))
        .extracting(row -> row.get("Group") + row.get("Region"))
        .containsExactly("31", "33", "71", "77");
  }

  @Test
  void theOverviewOfASlideIsNotFitted() throws IOException {
    Cli cli = new Cli(folder);
    assertThat(
            cli.run("fit", Files.copy(cli.disc("a.tif", 8), folder.resolve("scan.vsi"))).output())
        .contains("holds only a preview");
  }

  private static List<Map<String, String>> diameters(Cli cli) throws IOException {
    return rows(cli.out().resolve("groups.csv")).stream()
        .filter(row -> row.get("Column").equals("Diameter"))
        .toList();
  }
}
