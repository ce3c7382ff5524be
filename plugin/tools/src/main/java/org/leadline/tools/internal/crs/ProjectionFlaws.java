package org.leadline.tools.internal.crs;

import org.geotools.api.referencing.crs.ProjectedCRS;
import org.leadline.geometry.LeadlineException;

/** The projections that GeoTools offers but computes wrongly. */
final class ProjectionFlaws {
    private ProjectionFlaws() {}

    static void refuse(ProjectedCRS map, String title) {
        if (map.getConversionFromBase().getMethod().getName().getCode().equals("Equal Earth")) {
            throw new LeadlineException(title + " is a projection that GeoTools computes on a sphere, which is"
                    + " kilometres off. Choose a CRS that is made for the site, such as its UTM zone.");
        }
    }
}
