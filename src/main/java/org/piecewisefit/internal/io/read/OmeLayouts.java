package org.piecewisefit.internal.io.read;

import ij.measure.Calibration;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.piecewisefit.internal.workflow.input.ImageNames;
import org.piecewisefit.internal.workflow.input.Lengths;
import org.piecewisefit.internal.workflow.input.Position;
import org.w3c.dom.Element;

/**
 * The images of an OME-TIFF that have a plane in the opened file. Their other planes, and their
 * description, may lie in other files of the same set.
 */
final class OmeLayouts {
  private static final Pattern ROOT = Pattern.compile("<(\\w+:)?OME[\\s>]");

  private final TiffFile file;
  private final Element root;
  private final String ownId;

  /** The file that holds the description. */
  private final Path described;

  /** The names of all files that the description gives. */
  private final Set<String> names;

  /**
   * The other file that was read last. Each may hold the whole description, so no more are kept.
   */
  private TiffFile recent;

  /** The first page of the next image, if the description does not say where its planes are. */
  private int nextPage;

  private OmeLayouts(TiffFile file) throws IOException {
    this.file = file;
    Element own = Xml.parse(file.description());
    ownId = own.getAttribute("UUID");
    Optional<Element> link = Xml.all(own, "BinaryOnly").stream().findFirst();
    described = link.isPresent() ? sibling(link.get().getAttribute("MetadataFile")) : file.path;
    root = link.isPresent() ? Xml.parse(description(requirePresent(described))) : own;
    names =
        Xml.all(root, "UUID").stream()
            .map(id -> id.getAttribute("FileName"))
            .collect(Collectors.toSet());
  }

  static boolean describes(TiffFile file) {
    return ROOT.matcher(file.description()).find();
  }

  static List<TiffLayout> read(TiffFile file) throws IOException {
    OmeLayouts reader = new OmeLayouts(file);
    List<TiffLayout> layouts = new ArrayList<>();
    List<Element> images = Xml.all(reader.root, "Pixels");
    for (int k = 0; k < images.size(); k++) {
      reader.layout(images.get(k), k).ifPresent(layouts::add);
    }
    if (layouts.isEmpty()) {
      throw new IOException(
          "the OME description gives this file no plane: if it was renamed, give it its old name");
    }
    return layouts;
  }

  private Optional<TiffLayout> layout(Element pixels, int index) throws IOException {
    List<Element> channels = Xml.all(pixels, "Channel");
    List<PageRange> runs = new ArrayList<>();
    for (Element data : Xml.all(pixels, "TiffData")) {
      runs.add(new PageRange(data));
    }
    boolean unplaced = runs.isEmpty() && Xml.all(pixels, "MetadataOnly").isEmpty();
    if (unplaced) {
      runs.add(new PageRange(pixels));
    }
    Optional<PageRange> own =
        runs.stream()
            .filter(run -> run.path.equals(file.path) && run.page < file.directories.size())
            .findFirst();
    if (!own.isPresent()) {
      return Optional.empty();
    }
    TiffTags sample = file.directories.get(own.get().page);
    Position last =
        new Position(
            Math.max(1, count(pixels, "SizeC") / sample.samples()),
            count(pixels, "SizeZ"),
            count(pixels, "SizeT"));
    nextPage += unplaced ? last.channel * last.slice * last.frame : 0;
    TiffLayout layout = new TiffLayout(sample, last, finder(runs, last, order(pixels)));
    layout.index = index;
    layout.hasLookupTable = true;
    // Bio-Formats writes 8-bit colour with its samples apart, and describes it as one channel.
    layout.samplesAreChannels =
        channels.size() > last.channel
            || (layout.samplesAreChannels && (sample.bits() > 8 || sample.samples() > 4));
    runs.forEach(run -> layout.otherFiles.add(run.path));
    layout.otherFiles.add(described);
    calibrate(pixels, layout);
    readTimes(pixels, layout);
    return Optional.of(layout);
  }

  private TiffLayout.PageFinder finder(List<PageRange> runs, Position last, String order) {
    NavigableMap<Integer, PageRange> byFirstPlane = new TreeMap<>();
    runs.forEach(run -> byFirstPlane.put(TiffLayout.number(run.first, last, order), run));
    return at -> {
      int plane = TiffLayout.number(at, last, order);
      Map.Entry<Integer, PageRange> entry = byFirstPlane.floorEntry(plane);
      if (entry == null || plane - entry.getKey() >= entry.getValue().count) {
        throw new IOException("the OME description does not say where this plane is");
      }
      TiffFile holder = open(entry.getValue());
      return holder.page(holder.directories, entry.getValue().page + plane - entry.getKey());
    };
  }

  private synchronized TiffFile open(PageRange run) throws IOException {
    if (run.path.equals(file.path)) {
      return file;
    } else if (recent == null || !recent.path.equals(run.path)) {
      TiffFile other = new TiffFile(requirePresent(run.path));
      String id = describes(other) ? Xml.parse(other.description()).getAttribute("UUID") : "";
      if (!id.isEmpty() && !run.id.isEmpty() && !id.equals(run.id)) {
        throw new IOException(
            run.path.getFileName().toString() + " belongs to another set of files");
      }
      recent = other;
    }
    return recent;
  }

  private static void calibrate(Element pixels, TiffLayout layout) {
    Calibration calibration = layout.calibration;
    double width = Xml.number(pixels, "PhysicalSizeX", 0);
    if (width > 0) {
      String unit = unit(pixels, "X");
      calibration.setUnit(Lengths.standardName(unit));
      calibration.pixelWidth = width;
      calibration.pixelHeight = size(pixels, "Y", unit, layout).orElse(width);
      calibration.pixelDepth = size(pixels, "Z", unit, layout).orElse(1);
    }
    calibration.frameInterval = Xml.number(pixels, "TimeIncrement", 0);
    String unit = pixels.getAttribute("TimeIncrementUnit");
    calibration.setTimeUnit(unit.isEmpty() ? "sec" : unit);
  }

  /**
   * A frame has the time of its earliest plane. They are used if every frame has one, later than
   * the last.
   */
  private static void readTimes(Element pixels, TiffLayout layout) {
    SortedMap<Integer, Double> stamps = new TreeMap<>();
    String unit = "";
    for (Element plane : Xml.all(pixels, "Plane")) {
      stamps.merge(
          (int) Xml.number(plane, "TheT", 0), Xml.number(plane, "DeltaT", Double.NaN), Math::min);
      unit = plane.getAttribute("DeltaTUnit");
    }
    double[] times =
        stamps.values().stream()
            .mapToDouble(time -> time - stamps.get(stamps.firstKey()))
            .toArray();
    if (times.length > 1
        && times.length == layout.last.frame
        && IntStream.range(1, times.length).allMatch(k -> times[k] > times[k - 1])) {
      layout.times = times;
      layout.calibration.frameInterval = times[times.length - 1] / (times.length - 1);
      layout.calibration.setTimeUnit(unit.isEmpty() ? "sec" : unit);
    }
  }

  /** The size of a pixel along an axis, in the given unit. */
  private static OptionalDouble size(Element pixels, String axis, String unit, TiffLayout layout) {
    double size = Xml.number(pixels, "PhysicalSize" + axis, 0);
    OptionalDouble ratio = Lengths.ratio(unit(pixels, axis), unit);
    if (size > 0 && !ratio.isPresent()) {
      layout.warnings.add(
          "the pixel size along " + axis + " is ignored: its unit cannot be converted to " + unit);
    }
    return size > 0 && ratio.isPresent()
        ? OptionalDouble.of(size * ratio.getAsDouble())
        : OptionalDouble.empty();
  }

  private static String unit(Element pixels, String axis) {
    String unit = pixels.getAttribute("PhysicalSize" + axis + "Unit");
    return unit.isEmpty() ? "um" : unit;
  }

  private static String order(Element pixels) {
    String axes = pixels.getAttribute("DimensionOrder");
    return axes.matches("XY(CZT|CTZ|ZCT|ZTC|TCZ|TZC)") ? axes.substring(2) : "CZT";
  }

  private static int count(Element element, String name) {
    return (int) Math.max(1, Xml.number(element, name, 1));
  }

  private Path sibling(String name) throws IOException {
    Path path = file.path.resolveSibling(name);
    return Files.exists(path) ? path.toRealPath() : path;
  }

  private static Path requirePresent(Path path) throws IOException {
    if (!Files.isRegularFile(path)) {
      throw new IOException(
          "the file is one of a set, of which " + path.getFileName().toString() + " is missing");
    }
    return path;
  }

  private static String description(Path path) throws IOException {
    return ImageNames.isImage(path)
        ? new TiffFile(path).description()
        : new String(Files.readAllBytes(path), StandardCharsets.UTF_8);
  }

  /** Planes that follow each other in one file, as an element TiffData gives them. */
  private final class PageRange {
    final Position first;
    final int page;
    final int count;
    final Path path;
    final String id;

    PageRange(Element data) throws IOException {
      first =
          new Position(
              1 + (int) Xml.number(data, "FirstC", 0),
              1 + (int) Xml.number(data, "FirstZ", 0),
              1 + (int) Xml.number(data, "FirstT", 0));
      page = (int) Math.max(0, Xml.number(data, "IFD", nextPage));
      int unstated = data.hasAttribute("IFD") ? 1 : Integer.MAX_VALUE;
      count = (int) Xml.number(data, "PlaneCount", Xml.number(data, "NumPlanes", unstated));
      Optional<Element> holder = Xml.all(data, "UUID").stream().findFirst();
      id = holder.map(element -> element.getTextContent().trim()).orElse("");
      String name = holder.map(element -> element.getAttribute("FileName")).orElse("");
      // A file that has been renamed is known by its identifier, or by being the only one.
      boolean here =
          (id.isEmpty() || ownId.isEmpty())
              ? (name.isEmpty() || names.size() == 1)
              : (id.equals(ownId) || (names.size() == 1 && described.equals(file.path)));
      path = here ? file.path : sibling(name.isEmpty() ? id : name);
    }
  }
}
