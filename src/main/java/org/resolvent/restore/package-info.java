/**
 * Deconvolution, denoising, fusion and inpainting of ImgLib2 images; start at {@link
 * org.resolvent.restore.Resolvent}.
 */
package org.resolvent.restore;
