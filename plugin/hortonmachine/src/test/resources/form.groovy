// As the Spatial Toolbox writes a filled form: typed variables, triple quotes, and every check box.
org.leadline.hortonmachine.LeadlineGeoreference _model = new org.leadline.hortonmachine.LeadlineGeoreference();
_model.scan = """line 1, port.csv; line 2.csv""";
_model.nav = """nav.csv""";
_model.mount = """mount.json""";
_model.crs = """EPSG:32633""";
_model.maxGap = 2;
_model.rigid = false;
_model.lasVersion = """1.2""";
_model.overwrite = false;
for (name in ['utm.las', 'utm.laz']) {
    _model.out = name;
    _model.process();
}
assert org.geotools.referencing.CRS.parseWKT(new File('utm.prj').text).name.code == 'WGS 84 / UTM zone 33N'
for (name in ['utm.tif', 'utm.gpkg']) {
    def export = new org.leadline.hortonmachine.LeadlineExport();
    export.cloud = """utm.las""";
    export.cell = 1;
    export.fill = 2;
    export.out = name;
    export.process();
    assert new File(name).length() > 0
}
