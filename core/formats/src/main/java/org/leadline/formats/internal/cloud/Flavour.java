package org.leadline.formats.internal.cloud;

/** The program that a PLY or PCD file is written to suit. */
public enum Flavour {
    /** Doubles and plain names, which lose nothing. */
    PLAIN,
    /** PCL's point types have 32-bit floats for the place and the intensity, and match no other type. */
    PCL,
    /** CloudCompare's command line loads only the attributes whose names start with scalar_. */
    CLOUDCOMPARE
}
