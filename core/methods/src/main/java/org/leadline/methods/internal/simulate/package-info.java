/** Simulated surveys with their truth: surfaces, paths and sensor models, and the scenes made of them. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.methods.internal.simulate;
