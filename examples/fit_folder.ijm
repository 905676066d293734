// Fits every image of a folder, and saves the results in the folder "fits" inside it.
// It needs no display. Pass it the folder, as the guide shows; otherwise it asks for one.
folder = getArgument();
if (folder == "") folder = getDirectory("Choose a folder of images");
call("org.piecewisefit.imagej.Launcher.run", "Fit Folder...",
  "input=[" + folder + "] out=[" + folder + "/fits] exclude-edges min-circularity=0.6"
  + " measure=all summarize resume");
