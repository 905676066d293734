package org.piecewisefit.internal.detect.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Overlaps;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Resampler;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.testing.Models;

class PeakWatershedTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2})
  void perfectMapsGiveBackObjectsThatTouchAndARod(double scale) {
    Labels truth = new Labels(new Box(10, 20, 120, 90));
    truth.box.forEach(
        (x, y, i) ->
            truth.values[i] =
                Math.hypot(x - 40, y - 50) < 18
                    ? 1
                    : Math.hypot(x - 68, y - 52) < 16
                        ? 2
                        : Math.abs(y - 92) < 7 && Math.abs(x - 70) < 50 ? 3 : 0);
    Workers workers = Models.oneThread();
    Box box = Resampler.scaled(truth.box, scale);
    Prediction maps = new Prediction(box, Targets.of(truth, ObjectSizes.of(truth), box, workers));
    Tile tile =
        new Tile(
            maps,
            false,
            new Envelope(10, 130, 20, 110),
            truth.box,
            Level.of(List.of(new Raster(truth.box)), scale, workers));

    LabelRuns found = Candidate.paint(tile.candidates(), new Raster(truth.box), workers);

    Overlaps overlaps = new Overlaps(new LabelRuns(truth), found);
    assertThat(found.distinct()).hasSize(3);
    assertThat(overlaps.labels()).hasSize(3).allMatch(label -> overlaps.iou(label) > 0.93);
  }
}
