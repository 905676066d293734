package org.piecewisefit.internal.workflow.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.gui.Roi;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.workflow.input.FittedChannels;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Selection;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.run.CellRequest;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.run.Reporting;
import org.piecewisefit.result.Flag;
import org.piecewisefit.result.Region;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.CellScenes;
import org.piecewisefit.testing.Drawing;

class PlaneEditorTest {
  @Test
  void aWideOutlineRoundANucleusBecomesItsCell() {
    Planes planes = new ImagePlanes(CellScenes.channels());
    FittedChannels nuclei = FittedChannels.one(planes, 1);
    Reporting cells =
        new Reporting(
            region -> true,
            List.of(),
            new CellRequest(
                OptionalInt.of(2), OptionalDouble.empty(), Optional.empty(), OptionalInt.empty()),
            false);
    PlaneRun run =
        new PlaneRun(planes, new Selection(planes, null), planes.ofChannel(1), nuclei, cells);
    run.run(Settings.defaults(), Monitor.NONE);
    List<Roi> rois = Stream.concat(run.rois.areas(), run.rois.parts()).toList();

    Correction drawn =
        new PlaneEditor(planes, nuclei, run.positions.get(0), rois, Settings.defaults(), cells)
            .draw(new Roi(28, 120, 40, 40));

    PlaneFit plane = drawn.fit.orElseThrow().fitted.get(0);
    Region nucleus = plane.fit.regions().get(0);
    assertThat(drawn.removed).containsExactly(nucleus.number());
    assertThat(nucleus.geometry(1, 1).area())
        .isCloseTo(Math.PI * CellScenes.NUCLEUS * CellScenes.NUCLEUS, withinPercentage(1));
    assertThat(plane.cell(nucleus.number()).orElseThrow().area())
        .isCloseTo(1600, withinPercentage(0.1));
    assertThat(plane.cell(nucleus.number()).orElseThrow().flag()).isEqualTo(Flag.DRAWN);
  }

  @Test
  void aDrawnNeighbourLosesOnlyWhatANewOutlineCovers() {
    Planes planes =
        new ImagePlanes(Drawing.points(200, 100, (x, y) -> 100).noisy(5, 1).imagePlus(""));
    Roi neighbour = ObjectRois.numbered(new Roi(10, 30, 140, 40), 1);
    ObjectRois.flag(neighbour, "drawn");

    Correction drawn =
        new PlaneEditor(
                planes,
                FittedChannels.one(planes, 1),
                planes.ofChannel(1).get(0),
                List.of(neighbour),
                Settings.defaults(),
                Reporting.PLAIN)
            .draw(new Roi(145, 30, 30, 40));

    List<Region> regions = drawn.fit.orElseThrow().fitted.get(0).fit.regions();
    assertThat(regions).extracting(Region::flag).containsExactly(Flag.DRAWN, Flag.DRAWN);
    assertThat(regions.get(0).geometry(1, 1).area()).isCloseTo(135 * 40, withinPercentage(1));
  }
}
