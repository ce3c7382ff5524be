/** Cameras, their underwater ports, and the boards that they see. */
@org.jspecify.annotations.NullMarked
package org.leadline.geometry.internal.camera;
