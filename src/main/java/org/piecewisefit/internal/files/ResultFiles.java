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
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.piecewisefit.internal.front.Pictures;
import org.piecewisefit.internal.front.PlaneFit;
import org.piecewisefit.internal.front.RoiFiles;
import org.piecewisefit.internal.front.StackFit;
import org.piecewisefit.internal.front.Table;
import org.piecewisefit.internal.front.Tables;

/** Writes the files of a result. */
public final class ResultFiles {
  private ResultFiles() {}

  /** Writes all but the record. The preview shows the first plane. */
  public static void write(StackFit result, int upsample, Path folder) throws IOException {
    write(Tables.curves(result), folder.resolve("curves.csv"));
    write(Tables.junctions(result), folder.resolve("junctions.csv"));
    write(Tables.regions(result), folder.resolve("regions.csv"));
    Pictures pictures = new Pictures(result);
    write(pictures.labels(), folder.resolve("labels.tif"));
    write(pictures.reconstruction(upsample), folder.resolve("reconstruction.tif"));
    RoiFiles.write(result.areas().iterator(), folder.resolve("rois.zip"));
    PlaneFit first = result.planes.get(0);
    write(
        Preview.draw(result.image.read(first.position), first.fit), folder.resolve("preview.png"));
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

  /** Writes a PNG. */
  public static void write(BufferedImage picture, Path file) throws IOException {
    try (OutputStream bytes = Files.newOutputStream(file);
        ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(picture, "png", out);
    }
  }
}
