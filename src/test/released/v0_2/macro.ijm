here = getArgument();
keys = " noise=poisson gain=2 offset=0 background=10 saturation=none weight=0.02 aspect=0.5 iterations=20";
open(here + "psf.tif");
open(here + "cells.tif");
run("Resolvent Deconvolve...", "psf=psf.tif regularizer=guided delta=5 keep_light=yes skip_padding=no refine_psf=no" + keys);
saveAs("Tiff", here + "deconvolved.tif");
second = " image2=cells.tif gain2=3 offset2=0 background2=10 saturation2=none brightness2=1";
run("Resolvent Fuse...", "image=cells.tif psf=psf.tif regularizer=hessian" + second + keys);
saveAs("Tiff", here + "fused.tif");
