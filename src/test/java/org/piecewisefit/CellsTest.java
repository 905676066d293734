package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.process.ImageProcessor;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.piecewisefit.result.Cell;
import org.piecewisefit.result.Compartments;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Flag;
import org.piecewisefit.result.Geometry;
import org.piecewisefit.result.Spot;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.CellScenes;
import org.piecewisefit.testing.Drawing;

/** Cells, their light and their spots, through the Java API, on drawn cells with known truth. */
class CellsTest {
  private static final PiecewiseFit ENGINE = new PiecewiseFit(Settings.builder().build());
  private static final Fit NUCLEI = ENGINE.fit(CellScenes.nuclei().img());
  private static final Drawing REPORTER = CellScenes.reporter();
  private static final List<Cell> CELLS = ENGINE.fitCells(NUCLEI, REPORTER.img());

  @Test
  void cytoplasmGivesEachNucleusItsCell() {
    assertThat(CELLS).hasSize(6).allSatisfy(cell -> assertArea(cell, 3));
  }

  @Test
  void membranesGiveTheSameCells() {
    assertThat(ENGINE.fitCells(NUCLEI, CellScenes.membranes().img()))
        .hasSize(6)
        .allSatisfy(cell -> assertArea(cell, 3));
  }

  @Test
  void aNucleusWithNoVisibleCellIsFlaggedAndKept() {
    Drawing lacking =
        REPORTER.map(
            (x, y, value) ->
                Math.hypot(x - 152, y - 40) < 31 ? REPORTER.at(x % 12, 180 + y % 12) : value);

    List<Cell> cells = ENGINE.fitCells(NUCLEI, lacking.img());

    assertThat(cells)
        .hasSize(6)
        .filteredOn(cell -> cell.flag() == Flag.NO_CELL)
        .extracting(cell -> index(cell.number()))
        .containsExactly(2);
  }

  @Test
  void ratiosFromCellsAndFromRingsAreFreeOfBlurAndWithinTheirErrors() {
    for (List<Cell> around : List.of(CELLS, ENGINE.rings(NUCLEI, 6))) {
      List<Compartments> measured = ENGINE.measure(NUCLEI, around, REPORTER.img());

      assertThat(measured).hasSize(6);
      for (Compartments light : measured) {
        double[] truth = CellScenes.CELLS[index(light.number())];
        assertThat(light.background()).isCloseTo(CellScenes.BACKGROUND, within(2.0));
        assertThat(light.cytoplasm()).isCloseTo(truth[3], withinPercentage(3));
        assertThat(light.ratio()).isCloseTo(truth[4], within(3.5 * light.ratioError()));
        assertThat(light.ratioError()).isLessThan(0.04 * truth[4]);
        assertThat(light.saturated()).isZero();
      }
    }
  }

  @Test
  void aDarkCytoplasmHasNoRatio() {
    assertThat(ENGINE.measure(NUCLEI, CELLS, CellScenes.foci().img()))
        .extracting(Compartments::ratio)
        .allMatch(ratio -> ratio.isNaN());
  }

  @Test
  void saturatedPixelsAreReported() {
    Drawing clipped = REPORTER.map((x, y, value) -> Math.min(value, 650));

    assertThat(ENGINE.measure(NUCLEI, CELLS, clipped.img()))
        .filteredOn(light -> light.saturated() > 0.05)
        .extracting(light -> index(light.number()))
        .containsExactly(0);
  }

  @Test
  void ringsStopAtTheirNeighbours() {
    double apart = Math.hypot(92 - 42, 52 - 44) / 2;
    double radius = CellScenes.NUCLEUS + 18;
    double lens =
        radius * radius * Math.acos(apart / radius)
            - apart * Math.sqrt(radius * radius - apart * apart);

    assertThat(ENGINE.rings(NUCLEI, 18))
        .filteredOn(ring -> index(ring.number()) == 0)
        .singleElement()
        .satisfies(
            ring ->
                assertThat(ring.area())
                    .isCloseTo(Math.PI * radius * radius - lens, withinPercentage(1.5)));
  }

  @Test
  void spotsHaveTheirPlacesAndLightWithinTheirErrors() {
    List<Spot> spots = ENGINE.fitSpots(NUCLEI, CELLS, CellScenes.foci().img());

    assertThat(spots).hasSize(16);
    for (Spot spot : spots) {
      assertThat(CellScenes.spots(CellScenes.CELLS[index(spot.region())]))
          .anyMatch(
              at ->
                  Math.abs(at[0] - spot.x()) < 4 * spot.xError()
                      && Math.abs(at[1] - spot.y()) < 4 * spot.yError());
      assertThat(spot.xError()).isLessThan(0.2);
      assertThat(spot.light()).isCloseTo(CellScenes.SPOT_LIGHT, within(4 * spot.lightError()));
    }
  }

  @Test
  void noiseAndPlainCompartmentsHaveNoSpots() {
    Drawing noise = Drawing.points(CellScenes.SIDE, CellScenes.SIDE, (x, y) -> 20).photons(5);

    for (Drawing plain : List.of(noise, REPORTER, CellScenes.nuclei())) {
      assertThat(ENGINE.fitSpots(NUCLEI, CELLS, plain.img())).isEmpty();
    }
  }

  @Test
  void theTextureOfNucleiIsNotTakenForSpots() {
    ImageProcessor texture =
        Drawing.points(CellScenes.SIDE, CellScenes.SIDE, (x, y) -> 0)
            .noisy(1, 7)
            .imagePlus("")
            .getProcessor();
    texture.blurGaussian(1.5);
    Drawing chromatin =
        CellScenes.nuclei()
            .map((x, y, value) -> 100 + 20 * (value - 100) * (1 + 0.5 * texture.getf(x, y)));

    assertThat(ENGINE.fitSpots(NUCLEI, CELLS, chromatin.img())).hasSizeLessThan(3);
  }

  private static void assertArea(Cell cell, double percent) {
    int own = index(cell.number());
    float[] inside =
        Drawing.points(
                CellScenes.SIDE, CellScenes.SIDE, (x, y) -> CellScenes.cell(x, y) == own ? 1 : 0)
            .pixels;
    assertThat(cell.flag()).isEqualTo(Flag.NONE);
    assertThat(cell.area())
        .isCloseTo(
            IntStream.range(0, inside.length).mapToDouble(i -> inside[i]).sum(),
            withinPercentage(percent));
  }

  /** The drawn cell that holds a fitted nucleus. */
  private static int index(int number) {
    Geometry shape = NUCLEI.regions().get(number - 1).geometry(1, 1);
    return CellScenes.cell(shape.x(), shape.y());
  }

  @Test
  void aBrightSpeckAndHotPixelsHideNoSpot() {
    Drawing image =
        CellScenes.foci()
            .map(
                (x, y, value) ->
                    value
                        + ((x * 31 + y * 17) % 601 == 0 ? 3000 : 0)
                        + 30000 * Math.exp(-(Math.pow(x - 100, 2) + Math.pow(y - 90, 2)) / 4));
    assertThat(ENGINE.fitSpots(NUCLEI, CELLS, image.img())).hasSize(16);
  }

  @Test
  void theDomeOfANucleusIsSeldomASpot() {
    Drawing domes =
        Drawing.camera(
            200,
            150,
            1.2,
            (x, y) -> {
              double reach = Math.hypot(x % 50 - 25, y % 50 - 25) / 14;
              return reach < 1 ? 700 + 900 * Math.exp(-2.5 * reach * reach) : 100;
            });
    int spots = 0;
    for (int seed = 1; seed <= 6; seed++) {
      Img<FloatType> image = domes.photons(seed).img();
      Fit nuclei = ENGINE.fit(image);
      assertThat(nuclei.regions()).hasSize(12);
      spots += ENGINE.fitSpots(nuclei, List.of(), image).size();
    }
    assertThat(spots).isLessThanOrEqualTo(2);
  }

  @Test
  void aLeastSpotDropsTheFainter() {
    assertThat(
            new PiecewiseFit(Settings.builder().minSpot(2 * CellScenes.SPOT_LIGHT).build())
                .fitSpots(NUCLEI, CELLS, CellScenes.foci().img()))
        .isEmpty();
  }

  @Test
  void shadingDoesNotMoveTheRatios() {
    assertThat(ENGINE.measure(NUCLEI, CELLS, REPORTER.map((x, y, value) -> value + 0.3 * x).img()))
        .allSatisfy(
            light ->
                assertThat(light.ratio())
                    .isCloseTo(CellScenes.CELLS[index(light.number())][4], withinPercentage(6)));
  }
}
