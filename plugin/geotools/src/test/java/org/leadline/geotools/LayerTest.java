package org.leadline.geotools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.DataStoreFinder;
import org.geotools.api.data.FileDataStore;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.EngineeringCRS;
import org.geotools.filter.text.ecql.ECQL;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.geometry.Vector3;
import org.leadline.testing.Csv;
import org.leadline.testing.SharedData;
import org.leadline.tools.Monitor;
import org.leadline.tools.Tools;
import org.leadline.tools.internal.front.LayerFrame;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;

class LayerTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.4 a.las", "1.4 a.laz", "1.2 a.laz", "1.4 a.ply", "1.4 a.pcd", "1.4 a.csv"})
    void aWindowDecodesOnlyItsChunks(String format) throws IOException {
        Path path = Fixtures.strip(folder, format.substring(4), 110_000, format.substring(0, 3));
        LeadlineDataStore store = (LeadlineDataStore)
                DataStoreFinder.getDataStore(Map.of("url", path.toUri().toURL()));
        SimpleFeatureSource source = store.getFeatureSource("a");
        assertThat(source.getCount(Query.ALL)).isEqualTo(110_000);
        assertThat((Object) new Envelope(source.getBounds())).isEqualTo(new Envelope(0, 1099, 0, 99));
        assertThat(store.cloud().decodes())
                .isGreaterThan(4)
                .isEqualTo(store.cloud().index().size());

        for (int x : new int[] {0, 300, 499, 777, 1098}) {
            long before = store.cloud().decodes();
            List<SimpleFeature> found = Fixtures.read(source, Fixtures.window(x - 0.5, 9.5, x + 1.5, 10.5));
            assertThat(found)
                    .extracting(feature -> feature.getAttribute("time"))
                    .containsExactly(100.0 * x + 10, 100.0 * x + 110);
            assertThat(found.get(0).getID()).isEqualTo("a." + (100 * x + 11));
            assertThat(store.cloud().decodes() - before).isBetween(1L, 2L);
        }
    }

    @Test
    void aWindowLeavesOtherLazChunksCompressed() throws IOException {
        Path path = Fixtures.strip(folder, "a.laz", 150_000, "1.2");
        SimpleFeatureSource source = Fixtures.open(path).getFeatureSource();
        source.getBounds();
        // Damage to the middle chunk, which the store cannot see from the file's size and time.
        FileTime time = Files.getLastModifiedTime(path);
        byte[] bytes = Files.readAllBytes(path);
        Arrays.fill(bytes, bytes.length / 2, bytes.length / 2 + 40, (byte) 0x55);
        Files.setLastModifiedTime(Files.write(path, bytes), time);

        assertThat(source.getCount(Fixtures.window(1400, 0, 1400.5, 100))).isEqualTo(100);
        assertThatThrownBy(() -> source.getCount(Fixtures.window(999, 0, 999.5, 100)))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("damaged");
    }

    @Test
    void aChangedFileIsIndexedAgain() throws IOException {
        SimpleFeatureSource source =
                Fixtures.open(Fixtures.strip(folder, "a.las", 200, "1.4")).getFeatureSource();
        assertThat(source.getCount(Fixtures.window(4, 0, 9, 100))).isZero();
        Fixtures.strip(folder, "a.las", 500, "1.4");
        assertThat(source.getCount(Fixtures.window(4, 0, 9, 100))).isEqualTo(100);
    }

    @Test
    void aBoxInAnotherCrsIsMovedAndAMisspeltAttributeIsNamed() throws Exception {
        Path track = Csv.write(
                folder.resolve("t.csv"),
                "time,lat,lon,height,roll,pitch,heading",
                "1,60,15,0,0,0,90",
                "2,60.0001,15,0,0,0,90");
        SimpleFeatureSource points = Fixtures.open(track).getFeatureSource("t_points");
        // 60 N on the zone's meridian is 6,651,411 m north.
        assertThat(points.getCount(new Query(
                        "t_points", ECQL.toFilter("BBOX(geom, 499990, 6651405, 500010, 6651415, 'EPSG:32633')"))))
                .isEqualTo(1);
        assertThatThrownBy(() -> points.getCount(new Query("t_points", ECQL.toFilter("tme > 1"))))
                .hasMessageContaining("Did you mean time?");
    }

    @Test
    void filtersHintsPagesAndFootprint() throws Exception {
        FileDataStore store = Fixtures.open(Fixtures.strip(folder, "a.las", 21_000, "1.4"));
        SimpleFeatureSource source = store.getFeatureSource();
        Map<String, Integer> counts = Map.of(
                "intensity = 3", 3000,
                "time < 70 AND intensity = 3", 10,
                "NOT BBOX(geom, 0, 0, 9, 99)", 20_000,
                "BBOX(geom, 0, 0, 0.5, 99) OR time >= 20999", 101,
                "BBOX(geom, 0, 0, 0.5, 99) OR BBOX(geom, 209, 0, 300, 99)", 200,
                "DWITHIN(geom, POINT(50 50), 1.1, meters)", 5,
                "IN ('a.7')", 1);
        for (Map.Entry<String, Integer> count : counts.entrySet()) {
            Query query = new Query("a", ECQL.toFilter(count.getKey()), "time");
            assertThat(source.getCount(query)).as(count.getKey()).isEqualTo(count.getValue());
            assertThat(Fixtures.read(source, query)).hasSize(count.getValue());
        }
        assertThat((Object) new Envelope(source.getBounds(new Query("a", ECQL.toFilter("time < 150")))))
                .isEqualTo(new Envelope(0, 1, 0, 99));

        Query query = new Query();
        query.setHints(new Hints(LeadlineDataStoreFactory.DECIMATION, 1000));
        assertThat(Fixtures.read(source, query)).hasSize(21).allMatch(feature -> Fixtures.xyz(feature)[0] % 10 == 0);
        assertThat(source.getFeatures(query).size()).isEqualTo(21);
        query.setHints(new Hints(Hints.GEOMETRY_DISTANCE, 10.0));
        assertThat(Fixtures.read(source, query)).hasSize(21 * 10);

        Query page = new Query();
        page.setStartIndex(9);
        page.setMaxFeatures(2);
        assertThat(Fixtures.read(source, page)).extracting(SimpleFeature::getID).containsExactly("a.10", "a.11");

        SimpleFeature footprint =
                Fixtures.read(store.getFeatureSource("a_footprint"), Query.ALL).get(0);
        assertThat(((Polygon) footprint.getDefaultGeometry()).getArea()).isCloseTo(209 * 99, within(1e-6));
    }

    @Test
    void aLocalCloudWithoutAnOriginIsOnNoMap() throws IOException {
        Path path = file("a.csv", "north,east,down\n1,2,3\n");
        assertThat(Fixtures.xyz(Fixtures.read(path).get(0))).containsExactly(2, 1, -3);
        FileDataStore store = Fixtures.open(path);
        CoordinateReferenceSystem crs = store.getSchema().getCoordinateReferenceSystem();
        assertThat(crs).isInstanceOf(EngineeringCRS.class);
        assertThatThrownBy(() -> CRS.findMathTransform(crs, DefaultGeographicCRS.WGS84, true))
                .isInstanceOf(FactoryException.class);
        assertThat(Fixtures.read(store.getFeatureSource("a_footprint"), Query.ALL)
                        .get(0)
                        .getDefaultGeometry())
                .isInstanceOf(Polygon.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"north,east,down\n100,200,3\n", "east,north,up\n200,100,-3\n"})
    void anOriginPlacesIt(String text) throws IOException {
        DataStore store = DataStoreFinder.getDataStore(Map.of("file", file("a.csv", text), "origin", "0,10,0"));
        double[] place = Fixtures.xyz(
                Fixtures.read(store.getFeatureSource("a"), Query.ALL).get(0));
        // At the equator a degree is 111,319.49 m east and 110,574.28 m north, and the ground falls 3.9 mm in 224 m.
        assertThat(place[0]).isCloseTo(10 + 200 / 111_319.49, within(2e-9));
        assertThat(place[1]).isCloseTo(100 / 110_574.28, within(2e-9));
        assertThat(place[2]).isCloseTo(-2.9961, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"axes=ned", "axes=enu", "crs=EPSG:32633", "crs=EPSG:4978"})
    void theFjordLandsOnItsTruth(String frame) throws Exception {
        Path fjord = SharedData.file("simulated/fjord");
        Path out = folder.resolve("fjord.laz");
        String[] option = frame.split("=");
        Tools.named("georeference")
                .run(
                        Map.of(
                                "scan",
                                "scan.las",
                                "nav",
                                "nav.csv",
                                "mount",
                                "mount.json",
                                "out",
                                out,
                                option[0],
                                option[1]),
                        fjord,
                        Monitor.NONE);
        Query query = new Query();
        query.setCoordinateSystemReproject(CRS.decode("EPSG:32633"));
        List<SimpleFeature> points = Fixtures.read(Fixtures.open(out).getFeatureSource(), query);
        List<String> truth = Files.readAllLines(fjord.resolve("truth.csv"));
        assertThat(points).hasSize(truth.size() - 1);
        for (int i = 0; i < points.size(); i++) {
            double[] expected = Stream.of(truth.get(i + 1).split(","))
                    .skip(3)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertThat(Fixtures.xyz(points.get(i))).containsExactly(expected, within(0.001));
        }
    }

    @Test
    void anEarthCentredCloudMayCarryAGeographicCode() {
        LayerFrame frame = LayerFrame.of(new CloudFrame(Axes.GEOCENTRIC, null, 4326, ""), null, folder, warning -> {});
        assertThat(frame.toLayer().apply(new Vector3(0, 6_378_140, 0)).toArray())
                .containsExactly(new double[] {90, 0, 3}, within(1e-8));
    }

    @Test
    void aLayerHasTheUnitOfItsCrsAndHeightsInMetres() {
        Heights depths = Heights.UNSTATED.along(0.3048, Heights.Direction.DOWN);
        LayerFrame frame = LayerFrame.of(
                new CloudFrame(Axes.PROJECTED, null, 32_633, "", depths, 0.3048), null, folder, warning -> {});
        Vector3 placed = frame.toLayer().apply(new Vector3(1e6, 2e6, 100));
        assertThat(placed.toArray()).containsExactly(new double[] {304_800, 609_600, -30.48}, within(1e-8));
        assertThat(frame.toFile().apply(placed).toArray()).containsExactly(new double[] {1e6, 2e6, 100}, within(1e-8));
    }

    @Test
    void aTrackIsSplitAtItsGaps() throws IOException {
        StringBuilder text = new StringBuilder("time,lat,lon,height,roll_deg,pitch_deg,heading_deg\n");
        for (int time : new int[] {0, 1, 2, 3, 100, 200, 201, 202}) {
            text.append(time + ",70," + (5 + time * 1e-5) + ",-20,1,2,350\n");
        }
        FileDataStore store = Fixtures.open(file("nav.csv", text.toString()));
        assertThat(Fixtures.read(store.getFeatureSource("nav"), Query.ALL))
                .extracting(line -> line.getAttribute("poses"))
                .containsExactly(4, 1, 3);
        SimpleFeature last =
                Fixtures.read(store.getFeatureSource("nav_points"), Query.ALL).get(7);
        assertThat(Fixtures.xyz(last)).containsExactly(new double[] {5.00202, 70, -20}, within(1e-8));
        assertThat((Double) last.getAttribute("yaw_deg")).isCloseTo(350, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,lat,lon\nBergen,60.4,5.3\nOslo,59.9,10.7\n",
                "time,latitude,longitude,depth,mag\n1,60,5,10,3.2\n2,61,6,12,4.1\n",
                "x,y,z,owner\n1,2,3,Ann\n4,5,6,Bo\n",
                "1,2,3\n4,5,6\n",
                "just words\n",
                ""
            })
    void otherTablesAreLeftToOtherStores(String text) throws IOException {
        assertThat(DataStoreFinder.getDataStore(
                        Map.of("file", file("a.csv", text).toFile())))
                .isNull();
    }

    @Test
    void adviceNamesTheSettingsAsTheToolsDo() throws IOException {
        Path track =
                Files.writeString(folder.resolve("bare.csv"), "time,north,east,down,roll,pitch,yaw\n1,0,0,0,0,0,1\n");
        assertThatThrownBy(() -> new LeadlineDataStoreFactory().createDataStore(Map.of("file", track)))
                .hasMessageContaining("Pass --angles deg or --angles rad");
        Path cloud = Files.writeString(folder.resolve("holed.csv"), "x,y,z\n1,2,3\n1,NaN,3\n");
        assertThatThrownBy(() -> new LeadlineDataStoreFactory()
                        .createDataStore(Map.of("file", cloud))
                        .getFeatureReader()
                        .hasNext())
                .isInstanceOf(IOException.class)
                .hasMessageContaining("pass --drop-invalid");
    }

    @Test
    void aKindClaimsATableAndABadFileIsNamed() throws IOException {
        DataStore store =
                DataStoreFinder.getDataStore(Map.of("file", file("a.csv", "1,2,3\n4,5,6\n"), "kind", "cloud"));
        assertThat(store.getFeatureSource("a").getCount(Query.ALL)).isEqualTo(2);
        Path bad = file("b.las", "nonsense");
        assertThatThrownBy(() -> DataStoreFinder.getDataStore(Map.of("file", bad)))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("b.las");
    }
}
