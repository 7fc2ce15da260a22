/** Copies between ImgLib2 images and volumes. */
package org.resolvent.image;
