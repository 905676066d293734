// Outlines the nuclei in channel 1, drops the bad ones, and measures channel 2 within the rest.
run("Open Piecewise Fit Sample...", "sample=cells");
run("Fit Jumps...", "channel=1 exclude-edges min-circularity=0.6 measure=2 summarize"
  + " numbers table=Nuclei reconstruction=false");
print(Table.size("Nuclei") + " nuclei; the first has a mean of " + round(Table.get("Mean_C2", 0, "Nuclei")));
