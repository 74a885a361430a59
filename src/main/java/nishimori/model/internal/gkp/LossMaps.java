package nishimori.model.internal.gkp;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import nishimori.internal.Sha256;
import nishimori.model.internal.code.CodeFamily;
import nishimori.model.internal.files.FilePattern;
import nishimori.model.internal.keys.DefinitionText;

/** A model's loss map at each size. Each is read once, so its digest always describes the values in use. */
public final class LossMaps {
    private final FilePattern pattern;
    private final CodeFamily code;
    private final Map<Integer, double[]> maps = new ConcurrentHashMap<>();
    private final Map<Integer, String> digests = new ConcurrentHashMap<>();

    public LossMaps(FilePattern pattern, CodeFamily code) {
        this.pattern = pattern;
        this.code = code;
    }

    public FilePattern pattern() {
        return pattern;
    }

    public Path file(int size) {
        return pattern.at(size, 0, OptionalInt.empty()).path();
    }

    public double[] values(int size) {
        String owner = "the " + code.name() + " code of size " + size;
        return maps.computeIfAbsent(size, unused -> LossMapFile.read(file(size), code.qubitCount(size), owner))
                .clone();
    }

    /** A digest of the values, which survives saving the map in another form. */
    public String digest(int size) {
        return digests.computeIfAbsent(
                size,
                unused -> Sha256.hex(Arrays.stream(values(size))
                        .mapToObj(DefinitionText::decimal)
                        .collect(Collectors.joining(" "))));
    }
}
