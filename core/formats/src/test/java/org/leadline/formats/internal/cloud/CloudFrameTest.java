package org.leadline.formats.internal.cloud;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.cloud.Heights.Direction;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.formats.internal.wkt.Lengths;

class CloudFrameTest {
    private static final String MAP = """
            PROJCS["a [map]",GEOGCS["g",UNIT["degree",0.0174533]],UNIT["m",1],AUTHORITY["EPSG","28992"]]""";
    private static final String COMPOUND = """
            COMPD_CS["c",%s,VERT_CS["v",VERT_DATUM["d",2005,AUTHORITY["EPSG","5103"]],UNIT["ftUS",0.3048006],\
            AXIS["Depth",DOWN],AUTHORITY["EPSG","6358"]],AUTHORITY["EPSG","7415"]]""".formatted(MAP);

    @Test
    void aStoredRecordThatHoldsACompoundCrsWholeIsTakenApart() {
        String stored = """
                {"format": 1, "axes": "projected", "epsg": 7415, "heights": "datum", "vertical_datum": "v",
                "vertical_epsg": 6358, "wkt": "%s"}""".formatted(COMPOUND.replace("\"", "\\\""));
        Heights depths = Heights.above("v", 6358).along(1200.0 / 3937, Direction.DOWN);
        assertThat(CloudFrame.parse(stored, "stored"))
                .isEqualTo(CloudFrame.ofWkt(COMPOUND))
                .isEqualTo(new CloudFrame(Axes.PROJECTED, null, 28_992, MAP, depths));
    }

    @Test
    void aVerticalPartInsideTheMapWithAFootOfSizeOneIsInFeet() {
        CloudFrame frame = CloudFrame.ofWkt(MAP.replaceFirst("]$", ",VERTCS[\"v\",UNIT[\"US survey foot\",1.0]]]"));
        assertThat(frame.wkt()).isEqualTo(MAP);
        assertThat(frame.heights().toMetresUp()).isEqualTo(1200.0 / 3937);
    }

    @Property(seed = "1", tries = 50)
    void wktAndTheRecordKeepTheUnitTheDirectionAndTheDatum(
            @ForAll @IntRange(min = 9001, max = 9003) int unit,
            @ForAll boolean isDown,
            @ForAll @IntRange(max = 9999) int code) {
        Heights heights =
                Heights.above("Chart datum", code).along(Lengths.ofCode(unit), isDown ? Direction.DOWN : Direction.UP);
        CloudFrame frame = CloudFrame.ofWkt(MAP).with(heights);
        assertThat(CloudFrame.ofWkt(frame.compoundWkt())).isEqualTo(frame);
        assertThat(CloudFrame.parse(JsonText.of(frame.toJson()), "record")).isEqualTo(frame);
    }

    @Property(seed = "1", tries = 300)
    void wktThatIsCutSaysNothing(@ForAll @IntRange(max = 10_000) int length) {
        assertThat(CloudFrame.ofWkt(COMPOUND.substring(0, length % COMPOUND.length())))
                .isEqualTo(CloudFrame.UNSPECIFIED);
    }
}
