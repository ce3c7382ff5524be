package org.leadline.tools.internal.batch;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.formats.internal.io.Json;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.geometry.LeadlineException;

/**
 * A run's records as they happen, one a line, until the manifest takes them over. It is what a killed run leaves, and
 * its lock keeps a second run of the model out.
 */
final class BatchJournal implements AutoCloseable {
    private final Path path;
    private final FileChannel channel;

    BatchJournal(Path path) {
        this.path = path;
        try {
            Path folder = BatchJob.absolute(path).resolveSibling("");
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            channel = FileChannel.open(
                    path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw FileErrors.writing(path, e);
        }
        if (isLockedByAnother()) {
            close();
            throw new LeadlineException(
                    "another run of this model is under way: it holds " + path + ". Wait for it, or stop it.");
        }
    }

    /** Reads the journal of a killed run, if there is one. */
    static void replay(Path path, Consumer<BatchRecord> records) {
        if (!Files.isRegularFile(path)) {
            return;
        }
        try (BufferedReader lines = new BufferedReader(
                new InputStreamReader(Channels.newInputStream(FileChannel.open(path)), StandardCharsets.UTF_8))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                try {
                    records.accept(BatchRecord.parse(Json.parseOwnRecord(line, path.toString())));
                } catch (LeadlineException ignored) {
                    // The kill tore this line, so its job counts as not finished.
                }
            }
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }

    void append(BatchRecord record) {
        ByteBuffer line = StandardCharsets.UTF_8.encode(
                "\n" + JsonText.of(record.toJson()).replace("\n", ""));
        try {
            while (line.hasRemaining()) {
                channel.write(line, channel.size());
            }
            channel.force(false);
        } catch (IOException e) {
            throw FileErrors.writing(path, e);
        }
    }

    /** Once the manifest has everything. */
    void delete() {
        try {
            Files.deleteIfExists(path);
        } catch (IOException e) {
            throw FileErrors.writing(path, e);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw FileErrors.writing(path, e);
        }
    }

    private boolean isLockedByAnother() {
        try {
            return channel.tryLock() == null;
        } catch (OverlappingFileLockException e) {
            return true;
        } catch (IOException noLocksHere) {
            // Some network file systems have no locks, and that is no reason not to run.
            return false;
        }
    }
}
