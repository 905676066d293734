package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.text.TextPanel;
import java.awt.Canvas;
import java.awt.Component;
import java.awt.event.KeyAdapter;
import java.awt.event.KeyEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;
import org.piecewisefit.internal.workflow.rois.ObjectRois;

/**
 * Shows the object of the row that the user chooses in a table, by the mouse or by the arrow keys.
 */
final class RowChoice extends MouseAdapter {
  private final TextPanel panel;

  private RowChoice(TextPanel panel) {
    this.panel = panel;
  }

  static void listenTo(TextPanel panel) {
    for (Component part : panel.getComponents()) {
      if (part instanceof Canvas
          && Stream.of(part.getMouseListeners()).noneMatch(RowChoice.class::isInstance)) {
        RowChoice choice = new RowChoice(panel);
        part.addMouseListener(choice);
        part.addKeyListener(
            new KeyAdapter() {
              @Override
              public void keyReleased(KeyEvent event) {
                choice.showObject();
              }
            });
      }
    }
  }

  @Override
  public void mouseReleased(MouseEvent event) {
    showObject();
  }

  private void showObject() {
    ResultsTable table = panel.getResultsTable();
    int row = panel.getSelectionStart();
    if (table == null
        || row < 0
        || row >= table.size()
        || row != panel.getSelectionEnd()
        || table.getLabel(row) == null
        || !table.columnExists("Region")) {
      return;
    }
    ImagePlus image = WindowManager.getImage(table.getLabel(row));
    ToIntBiFunction<String, Integer> cell =
        (heading, otherwise) ->
            table.columnExists(heading) && table.getValue(heading, row) >= 1
                ? (int) table.getValue(heading, row)
                : otherwise;
    if (image != null) {
      // An object of a stack in 3D is shown in the slice of its middle.
      int slice =
          table.columnExists("Volume")
              ? (int) image.getCalibration().getRawZ(table.getValue("Z", row)) + 1
              : image.getZ();
      image.setPosition(
          cell.applyAsInt("Ch", image.getC()),
          cell.applyAsInt("Slice", slice),
          cell.applyAsInt("Frame", image.getT()));
      ObjectChoice.objects(image).stream()
          .filter(roi -> ObjectRois.number(roi) == cell.applyAsInt("Region", 0))
          .findFirst()
          .ifPresent(roi -> ObjectChoice.choose(image, roi));
    }
  }
}
