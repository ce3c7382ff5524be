package org.leadline.formats.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A known name among other words, as in gps.lat or field.pose.position.x.
 *
 * @param source the other words
 */
record PrefixedName(Column column, Quantity quantity, List<String> source, Trust trust) {
    /** What the other words make of the name, from the best to the worst. */
    enum Trust {
        /** They name a navigation sensor, the vehicle, or a message of one. */
        SURE,
        /** They are unknown, but are a path or a qualifier. */
        LIKELY,
        /** They are unknown, and may make it something else. */
        POSSIBLE,
        /** They make it something else, such as a velocity or a waypoint. */
        NONE
    }

    private static final Pattern BETWEEN_WORDS =
            Pattern.compile("[^\\p{L}\\p{N}]+|(?<=[\\p{Ll}\\p{N}])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");
    private static final Set<String> SOURCES = setOf("gps gnss rtk ins imu ahrs mru compass usbl nav navigation vehicle"
            + " rov auv usv sub pose position pos location coordinate coordinates orientation attitude att euler"
            + " transform transforms translation field msg data value fix global odom odometry header state estimate"
            + " estimated ekf filtered point points");
    private static final Set<String> LEVELS = setOf("relative rel");
    private static final Set<String> OTHER_THINGS = setOf("vel velocity speed v twist linear angular acc accel"
            + " acceleration gyro gyr mag magnetic rate force torque wrench sigma std stddev stdev sd var variance cov"
            + " covariance err error accuracy rms bias offset delta diff home origin ref reference target desired des"
            + " goal setpoint sp cmd command demand waypoint wp next wind current water seabed seafloor bottom terrain"
            + " dvl altimeter sonar rangefinder gimbal mount servo thruster normal seen min max start end elapsed boot"
            + " flight exposure ship vessel base geoid geoidal undulation");
    // Too common as words of other names.
    private static final Set<String> WEAK = setOf("head long seconds utc unix hell sod tow px py pz tx ty tz");

    /** What a name that is not known as it stands may mean, or null. The longest known part counts. */
    static @Nullable PrefixedName of(Column column) {
        List<String> words = words(column);
        int last = words.size() - 1;
        if (last > 0
                && words.get(last).matches("[xyzw]")
                && words.get(last - 1).matches("rot(ation)?|quat(ernion)?|q")) {
            words.set(last - 1, "orientation");
        }
        for (int length = Math.min(3, words.size()); length > 0; length--) {
            for (int from = words.size() - length; from >= 0; from--) {
                String key = String.join("", words.subList(from, from + length));
                boolean weak = WEAK.contains(key) || (key.length() == 1 && !"xyz".contains(key));
                Quantity quantity = weak ? null : Roles.of(new Column(0, "", key, "", null));
                if (quantity != null && Roles.isOfPose(quantity)) {
                    List<String> source = new ArrayList<>(words);
                    source.subList(from, from + length).clear();
                    Trust trust = trust(column, quantity, source, words.subList(from + length, words.size()));
                    return new PrefixedName(column, quantity, source, trust);
                }
            }
        }
        return null;
    }

    private static Trust trust(Column column, Quantity quantity, List<String> source, List<String> after) {
        List<String> unknown = source.stream()
                .map(word -> word.replaceAll("\\d+$", ""))
                .filter(word -> !word.isEmpty() && !SOURCES.contains(word))
                .toList();
        if (unknown.isEmpty()) {
            // What a receiver calls its heading is often its course over the ground.
            if (quantity == Quantity.HEADING
                    && source.stream().anyMatch(word -> word.matches("(gps|gnss|rtk|usbl)\\d*"))) {
                return Trust.LIKELY;
            }
            return source.stream().allMatch(word -> word.matches("\\d+")) && !source.isEmpty()
                    ? Trust.POSSIBLE
                    : Trust.SURE;
        }
        if (quantity == Quantity.ALTITUDE && LEVELS.containsAll(unknown)) {
            return Trust.LIKELY;
        }
        if (unknown.stream().anyMatch(OTHER_THINGS::contains)) {
            return Trust.NONE;
        }
        if (!SOURCES.containsAll(after)) {
            return Trust.POSSIBLE;
        }
        return column.name().matches(".*\\w[./:]\\p{L}.*") ? Trust.LIKELY : Trust.POSSIBLE;
    }

    /** Those of the name, in lower case and without its unit. */
    static List<String> words(Column column) {
        List<String> words = new ArrayList<>();
        int length = 0;
        for (String word : BETWEEN_WORDS.split(column.name(), -1)) {
            if (!word.isEmpty() && length < column.key().length()) {
                words.add(word.toLowerCase(Locale.ROOT));
                length += word.length();
            }
        }
        return words;
    }

    private static Set<String> setOf(String words) {
        return Set.of(words.split(" ", -1));
    }
}
