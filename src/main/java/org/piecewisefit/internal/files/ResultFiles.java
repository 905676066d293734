package org.piecewisefit.internal.files;

import ij.ImagePlus;
import ij.VirtualStack;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.TiffEncoder;
import java.awt.image.BufferedImage;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.piecewisefit.internal.front.Pictures;
import org.piecewisefit.internal.front.PlaneFit;
import org.piecewisefit.internal.front.RoiFiles;
import org.piecewisefit.internal.front.StackFit;
import org.piecewisefit.internal.front.Table;
import org.piecewisefit.internal.front.Tables;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.settings.Monitor;

/** Writes the files of a result. */
public final class ResultFiles {
  private ResultFiles() {}

  /** Writes all but the record, side by side. The preview shows the first plane. */
  public static void write(StackFit result, int upsample, int threads, Path folder) {
    Pictures pictures = new Pictures(result);
    PlaneFit first = result.planes.get(0);
    List<Job> jobs =
        Arrays.asList(
            () -> {
              // The large ones take turns, so that only one is in memory.
              write(pictures.reconstruction(upsample), folder.resolve("reconstruction.tif"));
              write(pictures.labels(), folder.resolve("labels.tif"));
            },
            () ->
                write(
                    Preview.draw(result.image.read(first.position), first.fit),
                    folder.resolve("preview.png")),
            () -> write(Tables.curves(result), folder.resolve("curves.csv")),
            () -> write(Tables.junctions(result), folder.resolve("junctions.csv")),
            () -> write(Tables.regions(result), folder.resolve("regions.csv")),
            () -> RoiFiles.write(result.areas().iterator(), folder.resolve("rois.zip")));
    try (Workers workers = new Workers(threads, Monitor.NONE)) {
      workers.forEach(jobs, Job::runUnchecked);
    }
  }

  public static void write(Table<?> table, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file, StandardCharsets.UTF_8)) {
      table.write(out);
    }
  }

  /** Writes a plain TIFF, one plane at a time. */
  public static void write(ImagePlus image, Path file) throws IOException {
    FileInfo info = image.getFileInfo();
    info.description = new FileSaver(image).getDescriptionString();
    if (image.getStack() instanceof VirtualStack) {
      info.virtualStack = (VirtualStack) image.getStack();
    }
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      new TiffEncoder(info).write(out);
    }
  }

  /** Writes a PNG, compressed only lightly: noise gains little from more. */
  public static void write(BufferedImage picture, Path file) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    ImageWriteParam how = writer.getDefaultWriteParam();
    if (how.canWriteCompressed()) {
      how.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      how.setCompressionQuality(0.8f);
    }
    try (OutputStream bytes = Files.newOutputStream(file);
        ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(picture, null, null), how);
    } finally {
      writer.dispose();
    }
  }

  /** Writes some files. */
  private interface Job {
    void run() throws IOException;

    default void runUnchecked() {
      try {
        run();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
