// Fits every TIFF in a folder. Each image's outlines are saved as ROIs, and all measurements as
// one table, in the folder "fits" inside it. Without a display to ask on, pass the folder:
//   ImageJ -batch fit_folder.ijm /path/to/folder/
folder = getArgument();
if (folder == "") folder = getDirectory("Choose a folder of images");
if (!endsWith(folder, File.separator)) folder += File.separator;
out = folder + "fits" + File.separator;
File.makeDirectory(out);

setBatchMode(true);
files = getFileList(folder);
for (i = 0; i < files.length; i++) {
  if (matches(files[i], "(?i).*\\.tiff?")) {
    open(folder + files[i]);
    image = getImageID();
    first = roiManager("count");
    run("Fit Jumps...", "split=true upsample=1 manager=true");
    close();
    if (roiManager("count") > first) {
      // Only this image's ROIs are saved and taken out again. Those that you had stay.
      roiManager("select", Array.slice(Array.getSequence(roiManager("count")), first));
      roiManager("save selected", out + File.getNameWithoutExtension(files[i]) + ".zip");
      roiManager("delete");
    }
    selectImage(image);
    close();
  }
}
saveAs("Results", out + "regions.csv");
