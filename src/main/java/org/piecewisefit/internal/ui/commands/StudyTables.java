package org.piecewisefit.internal.ui.commands;

import ij.IJ;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Predicate;
import org.piecewisefit.internal.io.batch.Study;
import org.piecewisefit.internal.io.records.Records;
import org.piecewisefit.internal.workflow.tables.RowReader;

/** Shows the tables of a batch in ImageJ. */
final class StudyTables {
  /** A larger file would keep ImageJ's table busy for minutes. */
  private static final long MAX_BYTES = 30_000_000;

  private StudyTables() {}

  static void open(Path root) throws IOException {
    show(root, title -> true);
  }

  /** Shows those again that are open. */
  static void refresh(Path root) throws IOException {
    show(root, title -> TableWindow.find(title) != null);
  }

  private static void show(Path root, Predicate<String> isWanted) throws IOException {
    for (String name : Arrays.asList(Records.REGIONS, Study.GROUPS)) {
      Path file = root.resolve(name);
      String title = root.toAbsolutePath().normalize().getFileName() + "-" + name;
      boolean isShown = IJ.getInstance() != null && Files.exists(file) && isWanted.test(title);
      if (isShown && Files.size(file) > MAX_BYTES) {
        Windows.log(file + " is too large to be shown here");
      } else if (isShown) {
        TableWindow window = new TableWindow(title);
        window.table.reset();
        window.append(RowReader.read(file), null);
        window.showInFront();
      }
    }
  }
}
