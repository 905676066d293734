// Moves another tool's labels to the true edges. A threshold makes the labels here; with StarDist
// or Cellpose, open their label image and give its title as the start.
run("Open Piecewise Fit Sample...", "sample=nuclei");
image = getImageID();

run("Duplicate...", "title=rough");
run("Subtract Background...", "rolling=50");
run("Gaussian Blur...", "sigma=1.5");
setThreshold(70, 65535);
setOption("BlackBackground", true);
run("Convert to Mask");

selectImage(image);
run("Refine Outlines...", "start=rough");
print("Refined " + nResults + " outlines.");
