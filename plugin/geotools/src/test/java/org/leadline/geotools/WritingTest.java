package org.leadline.geotools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.DataStoreFinder;
import org.geotools.api.data.FeatureWriter;
import org.geotools.api.data.FileDataStore;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DataUtilities;
import org.geotools.data.DefaultTransaction;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.Vector3;
import org.leadline.tools.Tools;
import org.leadline.tools.internal.front.LayerFrame;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;

class WritingTest {
    @TempDir
    Path folder;

    private static SimpleFeatureType type(CoordinateReferenceSystem crs) {
        SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
        builder.setName("soundings");
        builder.add("the_geom", Point.class, crs);
        builder.add("time", Double.class);
        builder.add("intensity", Integer.class);
        builder.add("ping", Long.class);
        return builder.buildFeatureType();
    }

    private static Point point(double x, double y, double z) {
        return new GeometryFactory().createPoint(new Coordinate(x, y, z));
    }

    private static SimpleFeatureCollection features(SimpleFeatureType type, int intensity, Point... points) {
        return DataUtilities.collection(Stream.of(points)
                .map(point -> SimpleFeatureBuilder.build(
                        type, new Object[] {point, 12.5, intensity, Long.MAX_VALUE - 1}, null))
                .toList());
    }

    private static SimpleFeatureStore create(Path path, SimpleFeatureType type) throws IOException {
        DataStore store = DataStoreFinder.getDataStore(Map.of("file", path));
        store.createSchema(type);
        return (SimpleFeatureStore) store.getFeatureSource(store.getTypeNames()[0]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.las", "a.laz"})
    void attributesAndCrsAreKept(String name) throws Exception {
        SimpleFeatureType type = type(CRS.decode("EPSG:32633"));
        Path path = folder.resolve(name);
        SimpleFeatureStore store = create(path, type);
        store.addFeatures(features(type, 7, point(604808.1897, 7890224.973, -289.9985)));
        assertThat(store.addFeatures(features(type, 8, point(604809, 7890225, -290))))
                .hasToString("[soundings.2]");
        assertThat(Fixtures.read(store, Query.ALL)).hasSize(2);

        List<SimpleFeature> read = Fixtures.read(path);
        assertThat(Fixtures.xyz(read.get(0)))
                .containsExactly(new double[] {604808.1897, 7890224.973, -289.9985}, within(1e-6));
        assertThat(read)
                .extracting(feature -> feature.getAttribute("intensity"))
                .containsExactly(7, 8);
        assertThat(read).extracting(feature -> feature.getAttribute("ping")).containsOnly(Long.MAX_VALUE - 1);
        assertThat(read.get(1).getAttribute("time")).isEqualTo(12.5);
        assertThat(Tools.named("info").run(Map.of("file", path)).toJson()).contains("32633");
    }

    @Test
    void latitudeFirstIsStoredLongitudeFirstAndAWideValueSurvives() throws Exception {
        SimpleFeatureType type = type(CRS.decode("EPSG:4326"));
        create(folder.resolve("a.las"), type).addFeatures(features(type, 70_000, point(60, 5, -1)));
        SimpleFeature read = Fixtures.read(folder.resolve("a.las")).get(0);
        assertThat(Fixtures.xyz(read)).containsExactly(new double[] {5, 60, -1}, within(1e-9));
        assertThat(read.getAttribute("intensity_full")).isEqualTo(70_000.0);
    }

    @Test
    void aBadFeatureLeavesNothing() throws IOException {
        SimpleFeatureType type = type(null);
        SimpleFeatureStore store = create(folder.resolve("a.las"), type);
        assertThatThrownBy(() -> store.addFeatures(features(type, 1, point(1, 2, 3), point(1, 2, Double.NaN))))
                .hasMessageContaining("finite x, y or z");
        assertThatThrownBy(() -> store.addFeatures(features(type, 1, point(1, 2, 3), point(1e9, 2, 3))))
                .hasMessageContaining("cannot hold X");
        assertThat(folder).isEmptyDirectory();
        assertThatThrownBy(() -> create(folder.resolve("b.las"), DataUtilities.createType("t", "g:Point,owner:String")))
                .hasMessageContaining("owner");
    }

    @Test
    void aTransactionWritesOnCommit() throws IOException {
        SimpleFeatureType type = type(null);
        Path path = folder.resolve("a.laz");
        SimpleFeatureStore store = create(path, type);
        try (Transaction transaction = new DefaultTransaction()) {
            store.setTransaction(transaction);
            store.addFeatures(features(type, 1, point(1, 2, 3)));
            transaction.rollback();
            store.addFeatures(features(type, 2, point(1, 2, 3)));
            store.addFeatures(features(type, 3, point(1, 2, 3)));
            assertThat(path).doesNotExist();
            transaction.commit();
        }
        assertThat(Fixtures.read(path))
                .extracting(feature -> feature.getAttribute("intensity"))
                .containsExactly(2, 3);
    }

    @Test
    void aWriterAppendsInTheLayersCoordinates() throws IOException {
        Path source = Files.writeString(folder.resolve("a.csv"), "north,east,down\n1,2,3\n");
        Path path = folder.resolve("a.las");
        Tools.named("export").run(Map.of("cloud", source, "out", path));
        FileDataStore store = Fixtures.open(path);
        try (FeatureWriter<SimpleFeatureType, SimpleFeature> writer =
                store.getFeatureWriterAppend(Transaction.AUTO_COMMIT)) {
            writer.next().setDefaultGeometry(point(20, 10, -30));
            writer.write();
        }
        assertThat(Fixtures.xyz(Fixtures.read(path).get(1))).containsExactly(new double[] {20, 10, -30}, within(1e-9));
        assertThat(store.getSchema().getDescriptor("scan_angle_full")).isNull();
        assertThatThrownBy(() -> ((SimpleFeatureStore) store.getFeatureSource()).removeFeatures(Filter.INCLUDE))
                .hasMessageContaining("cannot be changed");
        assertThatThrownBy(() -> store.createSchema(type(null))).hasMessageContaining("exists");
    }

    @Test
    void aLayerIsCopiedWithAllItsAttributes() throws IOException {
        SimpleFeatureSource source =
                Fixtures.open(Fixtures.strip(folder, "a.las", 10_000, "1.4")).getFeatureSource();
        create(folder.resolve("b.laz"), source.getSchema()).addFeatures(source.getFeatures());
        assertThat(Fixtures.read(folder.resolve("b.laz")).stream()
                        .map(SimpleFeature::getAttributes)
                        .toList())
                .isEqualTo(Fixtures.read(source, Query.ALL).stream()
                        .map(SimpleFeature::getAttributes)
                        .toList());
    }

    @Property(seed = "4", tries = 100)
    void aPlacedPointComesBack(
            @ForAll @IntRange(min = -89, max = 89) int latitude,
            @ForAll @IntRange(min = -5000, max = 5000) int north,
            @ForAll boolean enu) {
        LayerFrame frame = LayerFrame.of(
                CloudFrame.local(enu ? Axes.ENU : Axes.NED, new Geodetic(latitude, 179.99, 0)),
                null,
                Path.of(""),
                warning -> {});
        Vector3 point = new Vector3(north, 700, 30);
        assertThat(frame.toFile()
                        .apply(frame.toLayer().apply(point))
                        .minus(point)
                        .norm())
                .isLessThan(1e-6);
    }
}
