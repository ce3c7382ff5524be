package org.leadline.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Runs the commonest commands on a tiny survey, so that Java can record their classes and start faster. */
final class Rehearsal {
    private Rehearsal() {}

    /** Takes an empty folder to work in. */
    public static void main(String[] arguments) {
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        String georeference = "georeference --nav @nav.csv --mount @mount-true.json";
        for (String command : List.of(
                "--help",
                "info --help",
                "simulate tank --points 2000 --out @",
                georeference + " --scan @scan.las --out @cloud.las",
                georeference + " --scan @scan.las --out @cloud.laz --json",
                "export --cloud @scan.las --out @scan.csv",
                georeference + " --scan @scan.csv --out @cloud.ply",
                "info @nav.csv",
                "info @cloud.laz")) {
            Stream<String> words = Arrays.stream(command.split(" ", -1));
            Main.run(words.map(word -> word.replace("@", arguments[0] + "/")).toList(), nowhere, nowhere, false);
        }
    }
}
