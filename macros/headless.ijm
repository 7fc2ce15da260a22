// Deconvolves from file to file with no display. The argument is "IMAGE|PSF|OUTPUT":
//   ./resolvent macro macros/headless.ijm "sample-images/cell.tif|sample-images/cell-psf.tif|sharp.tif"
files = split(getArgument(), "|");
if (files.length != 3) {
  exit("The argument must be IMAGE|PSF|OUTPUT.");
}
run("Resolvent Deconvolve...", "image=[" + files[0] + "] psf=[" + files[1] + "] output=[" + files[2] + "]");
print("Saved " + files[2]);
