package nishimori.model;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** A model's loss map at each size. Each is read once, so its digest always describes the values in use. */
final class LossMaps {
    private final FilePattern pattern;
    private final Code code;
    private final Map<Integer, double[]> maps = new ConcurrentHashMap<>();
    private final Map<Integer, String> digests = new ConcurrentHashMap<>();

    LossMaps(FilePattern pattern, Code code) {
        this.pattern = pattern;
        this.code = code;
    }

    FilePattern pattern() {
        return pattern;
    }

    Path file(int size) {
        return pattern.at(size, 0);
    }

    double[] values(int size) {
        String owner = "the " + Definition.word(code) + " code of size " + size;
        return maps.computeIfAbsent(size, unused -> LossMap.read(file(size), code.qubitCount(size), owner))
                .clone();
    }

    /** A digest of the values, which survives saving the map in another form. */
    String digest(int size) {
        return digests.computeIfAbsent(
                size,
                unused -> FilePattern.digest(Arrays.stream(values(size))
                        .mapToObj(Definition::decimal)
                        .collect(Collectors.joining(" "))));
    }
}
