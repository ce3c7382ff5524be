package org.leadline.tools.internal.crs;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MapGrid;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.tools.internal.crs.shift.DatumShift;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.report.Report;

/**
 * The datum shifts of one run. All are chosen for one site, the start of its data, so that a survey has no seam and the
 * order of the work does not matter. Each is reported once. GeoTools starts only when a CRS is used.
 */
public final class DatumShifts {
    private static final int MOST_LISTED = 12;

    /**
     * What the user asks for.
     *
     * @param operations EPSG's codes of shifts; none leaves the choice open
     * @param isNone whether no shift is to be applied
     */
    public record Wanted(List<Integer> operations, boolean isNone) {
        public static final Wanted BY_SITE = new Wanted(List.of(), false);
    }

    /** {@code move} brings a batch to the frame, in place and on any thread. */
    public record Placement(CloudFrame frame, Consumer<PointBatch> move) {}

    /** The way from WGS 84 to a source's datum. {@code isDirect} says that it goes by the output's, which then cancels. */
    private record Route(DatumShift shift, boolean isDirect) {}

    private final Wanted wanted;
    private final int outputEpsg;
    private final int navigationEpsg;
    private final Report report;
    private final Set<ShiftNote> told = new LinkedHashSet<>();
    private final List<Supplier<List<Crs>>> others = new ArrayList<>();
    private final List<Supplier<Optional<Geodetic>>> locators = new ArrayList<>();
    private @Nullable Site site;
    private boolean isChecked;
    private boolean advisesNavigationCrs;

    /** The codes are those of the output's CRS and of the navigation's, or zero. */
    public DatumShifts(Wanted wanted, int outputEpsg, int navigationEpsg, Report report) {
        this.wanted = wanted;
        this.outputEpsg = outputEpsg;
        this.navigationEpsg = navigationEpsg;
        this.report = report;
    }

    /** Says where the data start, which is asked only if it matters. The first that knows decides. */
    public synchronized void locate(Supplier<Optional<Geodetic>> start) {
        locators.add(start);
    }

    /** The site, if any shift has needed it. */
    public synchronized @Nullable Site site() {
        return site;
    }

    /** For a cluster's task, which sees only a part of the data: the site of the whole run. */
    public synchronized void adopt(@Nullable Site ofWholeRun) {
        site = ofWholeRun;
        isChecked = true;
    }

    /** Names further systems whose shifts the user may choose. */
    public synchronized void mayShift(Supplier<List<Crs>> systems) {
        others.add(systems);
    }

    /** For navigation in latitudes and longitudes, which are taken to be on WGS 84 unless the user says otherwise. */
    public synchronized void navigationMayBeOnOtherDatum() {
        advisesNavigationCrs = navigationEpsg == 0;
    }

    /** The navigation's CRS, if it has one. Its first point is the site, unless there is one already. */
    public @Nullable MapGrid navigationGrid() {
        if (navigationEpsg == 0) {
            return null;
        }
        Crs crs = Crs.of(navigationEpsg);
        crs.requireMap();
        return lazily(crs, () -> source(crs, route(crs)));
    }

    /** The way from a map to WGS 84. */
    public MapGrid gridOf(Crs crs) {
        return lazily(crs, () -> crs.grid(fromWgs84(crs, true), false));
    }

    /** Converts places that are given as x, y, x, y, in place. */
    public UnaryOperator<double[]> between(Crs from, Crs to) {
        mayShift(() -> List.of(from, to));
        DatumShift direct = direct(from, to);
        ShiftedGrid source = from.grid(direct == null ? fromWgs84(from, true) : DatumShift.NONE, false);
        ShiftedGrid target = to.grid(direct == null ? fromWgs84(to, true) : direct, false);
        return places -> {
            for (int i = 0; i < places.length; i += 2) {
                Vector3 moved = target.fromWgs84(source.toWgs84(new Vector3(places[i], places[i + 1], 0)));
                places[i] = moved.x();
                places[i + 1] = moved.y();
            }
            return places;
        };
    }

    /** From a cloud's CRS to the output's. */
    public Placement toOutput(Crs from) {
        Route route = route(from);
        ShiftedGrid source = source(from, route);
        Placement output = fromEcef(route.isDirect);
        return new Placement(output.frame, source.toEcef().andThen(output.move));
    }

    /** From WGS 84's Earth-centred coordinates to the output's CRS. */
    public Placement ecefToOutput() {
        return fromEcef(false);
    }

    /** As {@link #ecefToOutput}, for what the navigation has placed. */
    public Placement navigationToOutput() {
        return fromEcef(navigationEpsg != 0 && route(Crs.of(navigationEpsg)).isDirect);
    }

    /** Refuses a choice that is no shift of this run, with those that are. */
    public synchronized void check() {
        if (isChecked || wanted.operations.isEmpty()) {
            return;
        }
        List<Crs> systems = new ArrayList<>();
        IntStream.of(outputEpsg, navigationEpsg).filter(epsg -> epsg != 0).forEach(epsg -> systems.add(Crs.of(epsg)));
        others.forEach(more -> systems.addAll(more.get()));
        Set<DatumShift> candidates = new LinkedHashSet<>();
        for (Crs crs : systems) {
            candidates.addAll(ShiftChoice.candidates(crs.datum));
            candidates.addAll(ShiftChoice.direct(systems.get(0).datum, crs.datum));
        }
        for (int code : wanted.operations) {
            if (candidates.stream()
                    .noneMatch(shift -> shift.codes().contains(code) && wanted.operations.containsAll(shift.codes()))) {
                throw new BadRequest("--datum-shift EPSG:" + code + " is not a shift that this run can apply. "
                        + list(List.copyOf(candidates)));
            }
        }
        isChecked = true;
    }

    int outputEpsg() {
        return outputEpsg;
    }

    /** All that decides the output's shift and what is said of it, as a part of a file's name. */
    String key() {
        Site where = located();
        String codes = wanted.operations.stream().map(code -> "_" + code).collect(Collectors.joining());
        return where.row() + "_" + where.column() + "_" + navigationEpsg + (wanted.isNone ? "_none" : codes);
    }

    /** Names the output's shift, as a part of a file's name. */
    String outputShift() {
        DatumShift shift = fromWgs84(Crs.of(outputEpsg), false);
        return shift.codes().stream().map(code -> "_" + code).collect(Collectors.joining("", "shift", ""));
    }

    /** The same choices, told to another report. */
    synchronized DatumShifts telling(Report other) {
        DatumShifts copy = new DatumShifts(wanted, outputEpsg, navigationEpsg, other);
        copy.adopt(located());
        return copy;
    }

    synchronized List<ShiftNote> notes() {
        return List.copyOf(told);
    }

    synchronized void tell(ShiftNote note) {
        if (!told.add(note)) {
            return;
        }
        report.figure("datum_shifts", told.stream().map(ShiftNote::figures).toList());
        if (note.isWarning()) {
            report.warn(note.words()
                    + (advisesNavigationCrs
                            ? " If the navigation is already on that datum, say so with --nav-crs, and no shift is needed."
                            : ""));
        } else {
            report.say(note.words());
        }
    }

    synchronized Site located() {
        if (site == null) {
            // Without a point on the Earth there is nothing to shift, and any site will do.
            site = Site.of(locators.stream()
                    .flatMap(start -> start.get().stream())
                    .findFirst()
                    .orElse(new Geodetic(0, 0, 0)));
        }
        return site;
    }

    private Placement fromEcef(boolean cancels) {
        Crs output = Crs.of(outputEpsg);
        output.requireReadable();
        DatumShift shift = fromWgs84(output, !cancels);
        return new Placement(
                output.frame(cancels ? DatumShift.NONE : shift),
                output.grid(shift, output.isGeocentric()).fromEcef());
    }

    private Route route(Crs source) {
        Crs output = outputEpsg == 0 ? null : Crs.of(outputEpsg);
        DatumShift direct = output == null ? null : direct(output, source);
        return output == null || direct == null
                ? new Route(fromWgs84(source, true), false)
                : new Route(fromWgs84(output, false).then(direct), true);
    }

    /** On one datum, heights must come out above its own ellipsoid, as they went in. */
    private ShiftedGrid source(Crs crs, Route route) {
        Crs output = route.isDirect ? Crs.of(outputEpsg) : crs;
        return crs.grid(route.shift, (output.datum.isSame(crs.datum) ? output : crs).isGeocentric());
    }

    /** Null if the way is through WGS 84. */
    private @Nullable DatumShift direct(Crs from, Crs to) {
        if (from.datum.isSame(to.datum)) {
            return DatumShift.NONE;
        }
        DatumShift shift = wanted.isNone || from.datum.isWgs84() || to.datum.isWgs84()
                ? null
                : choice().between(from.datum, to.datum, from.area());
        if (shift != null) {
            tell(from.datum, to.datum, shift);
        }
        return shift;
    }

    private DatumShift fromWgs84(Crs crs, boolean isTold) {
        if (crs.datum.isWgs84()) {
            return DatumShift.NONE;
        }
        DatumShift shift = wanted.isNone ? DatumShift.NONE : choice().fromWgs84(crs.datum, crs.area());
        if (isTold) {
            tell(Datum.WGS84, crs.datum, shift);
        }
        return shift;
    }

    private void tell(Datum from, Datum to, DatumShift shift) {
        boolean isAsked = wanted.isNone || (!shift.codes().isEmpty() && wanted.operations.containsAll(shift.codes()));
        Geodetic where = located().middle();
        ShiftNote note = ShiftNote.of(from, to, shift, where, isAsked);
        List<DatumShift> far =
                shift.name().isEmpty() && !isAsked ? choice().ranked(ShiftChoice.direct(from, to)) : List.of();
        tell(far.isEmpty() ? note : note.offering(ShiftNote.of(from, to, far.get(0), where, false)));
    }

    private ShiftChoice choice() {
        return new ShiftChoice(located().middle(), wanted.operations);
    }

    private String list(List<DatumShift> candidates) {
        if (candidates.isEmpty()) {
            return "None of its CRSs has one to choose. Leave it out.";
        }
        Geodetic where = located().middle();
        List<DatumShift> ranked = choice().ranked(candidates);
        long direct = ranked.stream()
                .filter(shift -> shift.codes().size() == 1 && shift.degreesTo(where) == 0)
                .count();
        return ranked.stream()
                .filter(shift -> direct == 0 || shift.codes().size() == 1)
                .limit(Math.max(MOST_LISTED, direct))
                .map(shift -> ShiftNote.of(Datum.WGS84, Datum.WGS84, shift, where, false))
                .map(note -> "\n  " + note.title() + (note.covers() ? "" : " (not for the site)"))
                .collect(Collectors.joining(
                        "",
                        "Shifts that need a grid are not applied. Give none, or one of these, the nearest first:",
                        ""));
    }

    /** A grid whose shift is chosen at its first point. */
    private MapGrid lazily(Crs crs, Supplier<ShiftedGrid> maker) {
        return new MapGrid() {
            private @Nullable ShiftedGrid made;

            @Override
            public boolean isProjected() {
                return crs.isProjected();
            }

            @Override
            public double metresPerUnit() {
                return crs.metresPerUnit();
            }

            @Override
            public boolean countsDegrees() {
                return crs.countsDegrees();
            }

            @Override
            public Geodetic toWgs84(Vector3 point) {
                return grid(() -> crs.roughly(point)).toWgs84(point);
            }

            @Override
            public double azimuthOfGridNorth(Geodetic place) {
                return grid(() -> place).azimuthOfGridNorth(place);
            }

            private synchronized ShiftedGrid grid(Supplier<Geodetic> start) {
                if (made == null) {
                    locate(() -> Optional.of(start.get()));
                    made = maker.get();
                }
                return made;
            }
        };
    }
}
