package nishimori.campaign.internal.folder;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import nishimori.internal.SharedFiles;
import nishimori.store.AtomicFile;

/** The small bookkeeping files of a folder, each a record whose fields are written in snake case. */
public final class JsonFile {
    private static final Gson GSON = new GsonBuilder()
            .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
            .setPrettyPrinting()
            .disableHtmlEscaping()
            .create();

    private JsonFile() {}

    public static void write(Path file, Record content) {
        AtomicFile.writeText(file, GSON.toJson(content) + "\n");
    }

    /** Empty if the file is missing or is not such a record. */
    public static <T extends Record> Optional<T> read(Path file, Class<T> type) {
        try {
            return Optional.ofNullable(GSON.fromJson(SharedFiles.retrying(() -> Files.readString(file)), type));
        } catch (NoSuchFileException | CharacterCodingException | JsonParseException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(file + ": cannot be read (" + e + "). Check its permissions.", e);
        }
    }
}
