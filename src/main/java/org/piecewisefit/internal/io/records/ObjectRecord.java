package org.piecewisefit.internal.io.records;

import ij.gui.Roi;
import java.util.ArrayList;
import java.util.List;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.tables.Row;

/** One object of a result: its row, its outline, its cell and its spots. */
public final class ObjectRecord {
  public final Position position;
  public final Row row;
  public final Roi outline;

  /** The ROIs of its cell and of its spots, if it has those. */
  public final List<Roi> parts;

  public final List<Row> spots;

  public ObjectRecord(Position position, Row row, Roi outline, List<Roi> parts, List<Row> spots) {
    this.position = position;
    this.row = row;
    this.outline = outline;
    this.parts = parts;
    this.spots = spots;
  }

  /** The number of its plane among those of its channel, from 1. */
  public int plane() {
    return row.whole("Plane");
  }

  public int number() {
    return row.whole("Region");
  }

  public ObjectRecord with(Row other) {
    return new ObjectRecord(position, other, outline, parts, spots);
  }

  /** The same object with another number, and the name that goes with it. Its ROIs are changed. */
  public ObjectRecord renumbered(int number) {
    String name = ObjectRois.name(plane(), number, position.channel);
    ObjectRois.numbered(outline, number).setName(name);
    for (Roi part : parts) {
      ObjectRois.partOf(part, number).setName(name + (part.isArea() ? "-cell" : "-spots"));
    }
    List<Row> own = new ArrayList<>(spots);
    own.replaceAll(spot -> spot.with("Region", number));
    return new ObjectRecord(
        position, row.with("Region", number).with("Name", name), outline, parts, own);
  }
}
