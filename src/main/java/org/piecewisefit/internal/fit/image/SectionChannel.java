package org.piecewisefit.internal.fit.image;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.optics.Psf;
import org.piecewisefit.internal.core.scene.SceneLine;
import org.piecewisefit.internal.core.scene.SceneRegion;
import org.piecewisefit.internal.fit.objective.WidthLinearisation;
import org.piecewisefit.internal.fit.section.ChannelFit;
import org.piecewisefit.internal.fit.section.LineFits;
import org.piecewisefit.internal.fit.section.PieceFits;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Settings;

/** What the fit of one section keeps for one channel: its pieces, its lines and its blur. */
final class SectionChannel {
  final PieceFits pieces;

  /** Has no line unless the settings ask for lines. */
  final LineFits lines;

  final ChannelFit fit;

  private Psf psf;
  private Optional<WidthLinearisation> width = Optional.empty();

  /** Prepares the fit of regions with the given outlines. */
  SectionChannel(
      Section section, Map<Integer, Outline> outlines, Samples samples, Settings settings) {
    psf = section.cluster.psf;
    Map<Integer, Box> bounds = new HashMap<>();
    outlines.forEach(
        (label, outline) -> bounds.put(label, psf.bounds(outline).intersect(section.labels.box)));
    pieces = new PieceFits(bounds, section.cluster.finestKnots, settings);
    lines = new LineFits(section.cluster.finestKnots, settings);
    fit =
        new ChannelFit(
            settings.border() == Border.LINE
                ? Arrays.asList(pieces, lines)
                : Collections.singletonList(pieces),
            samples.scaled(settings.noise()),
            settings.model() == Model.JUMP && psf.integratesArea());
  }

  /** The point spread function as of the last pass. */
  Psf psf() {
    return psf;
  }

  /** The last linearisation in the edge width; none if the blur is not fitted. */
  Optional<WidthLinearisation> width() {
    return width;
  }

  void setBlur(Psf fitted, Optional<WidthLinearisation> linearisation) {
    psf = fitted;
    width = linearisation;
  }

  /**
   * A region as of the last pass.
   *
   * @param lineError gives the standard error of the line on the border with a neighbour
   */
  SceneRegion region(int label, Outline outline, double areaError, IntToDoubleFunction lineError) {
    SortedMap<Integer, SceneLine> own = new TreeMap<>();
    for (int neighbour : outline.neighbours()) {
      lines
          .of(new LabelPair(label, neighbour))
          .ifPresent(
              line ->
                  own.put(
                      neighbour, new SceneLine(line.piece(), lineError.applyAsDouble(neighbour))));
    }
    return new SceneRegion(label, outline, pieces.of(label).piece(), own, psf, areaError);
  }

  void releaseSolvers() {
    pieces.releaseSolvers();
    lines.releaseSolvers();
  }
}
