package nishimori.campaign;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import nishimori.internal.SharedFiles;
import nishimori.store.AtomicFile;
import nishimori.store.Names;
import nishimori.store.RecordFile;

/** Records by task id, one file each, so that any number of processes can fill one folder without locks. */
final class TaskStore implements Results {
    private static final String SUFFIX = ".rec";

    private final Path root;
    private final boolean spread;
    private final Consumer<String> damage;
    private final Set<String> verified = ConcurrentHashMap.newKeySet();
    private final Set<String> damaged = ConcurrentHashMap.newKeySet();

    private TaskStore(Path root, boolean spread, Consumer<String> damage) {
        this.root = root;
        this.spread = spread;
        this.damage = damage;
    }

    /** Finished tasks. They are spread over 256 subfolders, since shared file systems are slow in crowded ones. */
    static TaskStore results(Path folder, Consumer<String> log) {
        return new TaskStore(
                folder.resolve("tasks"), true, problem -> log.accept(problem + ". Its task must be redone."));
    }

    static TaskStore checkpoints(Path folder, Consumer<String> log) {
        return new TaskStore(
                folder.resolve("checkpoints"), false, problem -> log.accept(problem + ". Its task will start afresh."));
    }

    @Override
    public Optional<byte[]> find(String id) {
        try {
            return RecordFile.read(file(id), id);
        } catch (RecordFile.DamagedException e) {
            if (damaged.add(id)) {
                damage.accept(String.valueOf(e.getMessage()));
            }
            return Optional.empty();
        }
    }

    @Override
    public boolean has(String id) {
        if (!verified.contains(id) && Files.exists(file(id)) && find(id).isPresent()) {
            verified.add(id);
        }
        return verified.contains(id);
    }

    void put(String id, byte[] payload) {
        RecordFile.write(file(id), id, payload);
        verified.add(id);
    }

    void remove(String id) {
        verified.remove(id);
        try {
            Files.deleteIfExists(file(id));
        } catch (IOException e) {
            throw AtomicFile.failure(file(id), e);
        }
    }

    /** Takes over a record of another store. Records never change, so the two may share the file. */
    void adopt(TaskStore other, String id) {
        try {
            Files.createDirectories(file(id).getParent());
            Files.createLink(file(id), other.file(id));
        } catch (IOException | UnsupportedOperationException noLink) {
            other.find(id).ifPresent(payload -> put(id, payload));
        }
    }

    @Override
    public List<String> ids() {
        if (!Files.isDirectory(root)) {
            return List.of();
        }
        try {
            return SharedFiles.list(root, 2, SUFFIX).stream()
                    .flatMap(file -> idOf(file).stream())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(root + ": cannot be listed (" + e + "). Check its permissions.", e);
        }
    }

    private Optional<String> idOf(Path file) {
        try {
            return RecordFile.id(file);
        } catch (RecordFile.DamagedException e) {
            damage.accept(String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    private Path file(String id) {
        String digest = Names.digest(id);
        return (spread ? root.resolve(digest.substring(0, 2)) : root).resolve(digest + SUFFIX);
    }
}
