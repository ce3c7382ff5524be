package org.leadline.formats.internal.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.leadline.formats.internal.time.Zone;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;

/** The user's names for a table's columns: one for each, or pairs such as depth=altitudeRelative for only some. */
final class ColumnChoices {
    private static final String SHEET = "sheet=";

    private ColumnChoices() {}

    /** The sheet that is asked for, or nothing. */
    static String sheet(Table.Naming naming) {
        return naming.names().stream()
                .filter(name -> name.startsWith(SHEET))
                .map(name -> name.substring(SHEET.length()).strip())
                .findFirst()
                .orElse("");
    }

    /** A name for each column, or none. */
    static List<String> list(Table.Naming naming) {
        return naming.names().stream().filter(name -> !name.contains("=")).toList();
    }

    /** The names of the pairs, by the index of the column that each chooses. */
    static Map<Integer, String> pairs(Path path, List<Column> own, Table.Naming naming) {
        Map<Integer, String> chosen = new HashMap<>();
        for (String pair : naming.names()) {
            int sign = pair.indexOf('=');
            if (sign < 0 || pair.startsWith(SHEET)) {
                continue;
            }
            if (!list(naming).isEmpty()) {
                throw new LeadlineException(naming.setting() + " mixes " + pair + " with a list of names. Name every"
                        + " column in order, or give pairs alone.");
            }
            String heading = pair.substring(sign + 1).strip();
            List<Column> found = matches(own, heading);
            if (found.isEmpty()) {
                List<String> names = own.stream().map(Column::name).toList();
                String absent = path + " has no column called " + heading + ", which " + naming.setting() + " " + pair
                        + " asks for." + Text.didYouMean(heading, names);
                if (!naming.shared()) {
                    throw new LeadlineException(
                            absent + " A pair is ROLE=COLUMN, with the column's name or its number from 1.");
                }
                naming.warnings().accept(absent + " Its own names are used.");
            } else if (found.size() > 1) {
                throw new LeadlineException(path + " has " + found.size() + " columns called " + heading
                        + ". Choose by number, as in " + naming.setting() + " " + pair.substring(0, sign + 1)
                        + (found.get(0).index() + 1) + ".");
            } else if (chosen.put(found.get(0).index(), pair.substring(0, sign).strip()) != null) {
                throw new LeadlineException(naming.setting() + " chooses " + heading + " twice. Give it one role.");
            }
        }
        return chosen;
    }

    private static List<Column> matches(List<Column> own, String heading) {
        List<Column> exact =
                own.stream().filter(column -> column.name().equals(heading)).toList();
        if (!exact.isEmpty()) {
            return exact;
        }
        if (heading.matches("\\d{1,4}")) {
            return own.stream()
                    .filter(column -> column.index() + 1 == Integer.parseInt(heading))
                    .toList();
        }
        String key = Column.keyOf(heading);
        return own.stream()
                .filter(column -> !key.isEmpty()
                        && (column.key().equals(key)
                                || Column.keyOf(column.name()).equals(key)))
                .toList();
    }

    /** The columns with the pairs' names. Those that would have had the same roles make way. */
    static List<Column> apply(List<Column> own, Map<Integer, String> pairs) {
        Map<Integer, Column> chosen = new HashMap<>();
        pairs.forEach((index, name) -> chosen.put(index, renamed(own.get(index), name)));
        List<Column> columns = new ArrayList<>();
        for (Column column : own) {
            Column named = chosen.getOrDefault(column.index(), column);
            if (!chosen.containsKey(column.index())) {
                if (chosen.values().stream()
                        .anyMatch(other -> !other.isSkipped() && other.key().equals(column.key()))) {
                    // A cloud keeps it as an attribute, which needs a name of its own.
                    named = new Column(column.index(), column.name() + "_raw", "", column.unitText(), column.unit());
                } else if (chosen.values().stream()
                        .anyMatch(other -> Roles.compete(Roles.withVerticals(other), Roles.withVerticals(column)))) {
                    named = column.keyed("");
                }
            }
            columns.add(named);
        }
        return columns;
    }

    /** The columns with a name for each. A name with no unit takes the header's, where that is of the right kind. */
    static List<Column> apply(List<Column> own, List<String> names, List<String> unitRow) {
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            Column named = Column.named(i, names.get(i), i < unitRow.size() ? unitRow.get(i) : "");
            Quantity role = Roles.of(named);
            Unit unit = own.get(i).unit();
            boolean suits =
                    unit != null && unit.dimension() == (role == null ? Unit.Dimension.LENGTH : role.dimension());
            columns.add(suits && named.unitText().isEmpty() ? renamed(own.get(i), names.get(i)) : named);
        }
        return columns;
    }

    /** A name that gives the column's unit even where that came from its heading. */
    static String nameWithUnit(Column column) {
        boolean lost =
                column.unit() != null && Column.named(0, column.name(), "").unit() == null;
        return lost && Roles.of(column) != null ? column.name() + "_" + column.unitText() : column.name();
    }

    private static Column renamed(Column own, String name) {
        Column named = Column.named(own.index(), name, "");
        // The zone of a time is looked up in its heading.
        String unitText = Zone.in(own.unitText()) == null || own.unit() != null ? own.unitText() : "";
        return named.unitText().isEmpty() ? new Column(own.index(), name, named.key(), unitText, own.unit()) : named;
    }
}
