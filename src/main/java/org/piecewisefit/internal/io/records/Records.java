package org.piecewisefit.internal.io.records;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.function.IOConsumer;
import org.piecewisefit.internal.workflow.tables.Row;

/**
 * What a result in 2D says of its objects, whether they were just fitted or were stored. Curves are
 * passed on one at a time, since all their points may not fit in memory.
 */
public interface Records {
  String REGIONS = "regions.csv";
  String SPOTS = "spots.csv";
  String CURVES = "curves.csv";
  String JUNCTIONS = "junctions.csv";
  String OUTLINES = "rois.zip";

  /** Cells and spots have a zip of their own, so that the first is a start for a fit. */
  String PARTS = "parts.zip";

  String GEO_JSON = "regions.geojson";

  /** By the name of each of the four tables that the result has, its headings. */
  Map<String, List<String>> headings();

  void forEachObject(IOConsumer<ObjectRecord> action) throws IOException;

  void forEachCurve(IOConsumer<CurveRecord> action) throws IOException;

  void forEachJunction(IOConsumer<Row> action) throws IOException;
}
