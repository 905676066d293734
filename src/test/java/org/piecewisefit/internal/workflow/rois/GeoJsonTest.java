package org.piecewisefit.internal.workflow.rois;

import static org.assertj.core.api.Assertions.assertThat;

import ij.gui.Roi;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeoJsonTest {
  @Test
  void aStartTakesTheNucleusOfQuPathsCellAndASelectionTheWholeCell(@TempDir Path folder)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("cells.geojson"),
            """
        [{"type": "Feature", "properties": {"objectType": "cell"},
          "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [40, 0], [40, 30], [0, 30], [0, 0]]]},
          "nucleusGeometry": {"type": "Polygon", "coordinates": [[[10, 10], [20, 10], [20, 18], [10, 18], [10, 10]]]}}]
        """);

    assertThat(GeoJson.read(file, true))
        .extracting(Roi::getBounds)
        .containsExactly(new Rectangle(10, 10, 10, 8));
    assertThat(GeoJson.read(file, false))
        .extracting(Roi::getBounds)
        .containsExactly(new Rectangle(40, 30));
  }
}
