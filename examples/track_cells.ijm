// Follows the objects of a movie, and plots the area of the one that grows.
run("Open Piecewise Fit Sample...", "sample=movie");
run("Fit Jumps...", "track edge-motion table=Objects reconstruction=false");
makePoint(100, 32);
run("Plot Track", "column=Area");
