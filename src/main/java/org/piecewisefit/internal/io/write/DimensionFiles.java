package org.piecewisefit.internal.io.write;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.apache.commons.io.function.IORunnable;
import org.piecewisefit.internal.workflow.tables.Table;

/** The part of a result folder that differs between a fit in 2D and one in 3D. */
public interface DimensionFiles extends Closeable {
  /** The jobs that add the run's present fits to these files, which include {@code regions.csv}. */
  List<IORunnable> jobs() throws IOException;

  /** Draws one of the present fits by its index, at one over a number of the usual size. */
  Preview preview(int fit, int reduction);

  /** A row for each position that was fitted, in an image with some title. */
  Table<?> summary(String title);

  @Override
  default void close() throws IOException {}
}
