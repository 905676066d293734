package org.piecewisefit.internal.io.slides;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.core.image.Labels;

class TileReportTest {
  @Test
  void masksKeepTheirPixelsInTheFile(@TempDir Path folder) throws IOException {
    Labels labels = new Labels(new Box(40_000, 8, 12, 9));
    labels.box.forEach((x, y, i) -> labels.values[i] = (x + y) % 3);
    TileReport report = new TileReport();
    report.regions.add(new TileMask(2, true, labels.box, Images.of(labels).randomAccess()));

    Json.write(report, TileReport.class, folder.resolve(TileReport.FILE));
    TileMask read = Json.read(folder.resolve(TileReport.FILE), TileReport.class).regions.get(0);

    assertThat(read.bounds.x0).isEqualTo(40_000);
    assertThat(read.pixels().stream()).hasSize(36).allMatch(i -> labels.values[i] == 2);
  }

  @Test
  void theTypicalTileHasTheMedianNumbersAndTheCommonestWords() {
    List<JsonElement> tiles =
        Stream.of("{blur: 9, stop: a}", "{}", "{blur: 1, stop: b}", "{blur: 2, stop: b}")
            .map(JsonParser::parseString)
            .toList();

    assertThat(TileReport.typical(tiles)).isEqualTo(JsonParser.parseString("{blur: 2, stop: b}"));
  }
}
