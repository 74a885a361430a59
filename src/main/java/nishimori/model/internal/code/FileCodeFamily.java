package nishimori.model.internal.code;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nishimori.input.InputException;
import nishimori.input.Setting;
import nishimori.internal.Sha256;
import nishimori.model.internal.checks.CheckFiles;
import nishimori.model.internal.checks.CheckList;
import nishimori.model.internal.code.QuantumCode.PauliProduct;
import nishimori.model.internal.files.FilePattern;
import nishimori.model.internal.keys.DefinitionText;

/** The codes in a user's files. Each is read once, so its digest always describes the checks in use. */
final class FileCodeFamily implements CodeFamily {
    private record ReadCode(QuantumCode code, String digest, List<String> warnings) {}

    private final Setting table;

    /** By key: {@code file}, or one or both of {@code hx} and {@code hz}. */
    private final Map<String, FilePattern> patterns = new LinkedHashMap<>();

    private final boolean subsystem;
    private final boolean transposed;
    private final Map<List<Path>, ReadCode> codes = new ConcurrentHashMap<>();

    /** The size that labels the one code of paths without {size}; 0 until one is asked for. */
    private final AtomicInteger label = new AtomicInteger();

    private FileCodeFamily(Setting table) {
        this.table = table;
        for (String key : List.of("file", "hx", "hz")) {
            table.find(key).ifPresent(path -> patterns.put(key, FilePattern.read(path, "size")));
        }
        subsystem = table.find("subsystem").filter(Setting::flag).isPresent();
        transposed = table.find("transposed").filter(Setting::flag).isPresent();
    }

    static FileCodeFamily read(Setting table) {
        if (table.find("file").isPresent()) {
            table.allowing("file", "subsystem");
        }
        return new FileCodeFamily(table);
    }

    @Override
    public String name() {
        return "custom";
    }

    @Override
    public String definition() {
        DefinitionText keys = new DefinitionText();
        patterns.forEach((key, pattern) -> keys.text(key, pattern.toString()));
        if (subsystem) {
            keys.entry("subsystem", "true");
        }
        return (transposed ? keys.entry("transposed", "true") : keys).inline();
    }

    @Override
    public Optional<String> digest(int size) {
        return Optional.of(read(size).digest());
    }

    @Override
    public List<Path> files(int size) {
        return patterns.values().stream()
                .map(pattern -> pattern.at(size, 0, OptionalInt.empty()).path())
                .toList();
    }

    @Override
    public List<String> warnings(int size) {
        return read(size).warnings();
    }

    @Override
    public OptionalInt onlySize() {
        return isOneCode() ? OptionalInt.of(at(0).qubits()) : OptionalInt.empty();
    }

    @Override
    public QuantumCode at(int size) {
        return read(size).code();
    }

    @Override
    public Optional<String> sizeProblem(int size) {
        for (Path file : files(size)) {
            if (!Files.exists(file)) {
                return Optional.of(
                        "there is no file " + file + ". Paths start at the folder of the file that names them.");
            }
        }
        if (isOneCode() && !label.compareAndSet(0, size) && label.get() != size) {
            return Optional.of("the sizes " + label.get() + " and " + size
                    + " would be the same code. Give one size, or put {size} in the code's paths.");
        }
        read(size); // A bad file is refused at its own line.
        return Optional.empty();
    }

    @Override
    public Optional<ErrorSector> uncheckedSector(int size) {
        return uncheckedSector(at(size));
    }

    @Override
    public long qubitCount(long size) {
        return at((int) size).qubits();
    }

    @Override
    public double checksPerQubit(int size) {
        return (double) at(size).checks().size() / at(size).qubits();
    }

    @Override
    public int dimensions() {
        return 0;
    }

    @Override
    public boolean sizeIsLabel() {
        return isOneCode();
    }

    private boolean isOneCode() {
        return patterns.values().stream()
                .noneMatch(pattern -> pattern.toString().contains("{size}"));
    }

    private ReadCode read(int size) {
        return codes.computeIfAbsent(files(size), files -> derive(checks(size)));
    }

    private CheckList checks(int size) {
        return path("file", size)
                .map(CheckFiles::code)
                .orElseGet(() -> CheckFiles.matrices(path("hx", size), path("hz", size), transposed));
    }

    private Optional<Path> path(String key, int size) {
        return Optional.ofNullable(patterns.get(key))
                .map(pattern -> pattern.at(size, 0, OptionalInt.empty()).path());
    }

    private ReadCode derive(CheckList list) {
        List<PauliProduct> generators = list.checks().stream()
                .map(check -> new PauliProduct(check.x(), check.z()))
                .toList();
        if (!subsystem) {
            new CheckGroup(list.qubits(), generators).firstClash().ifPresent(clash -> {
                throw new InputException(list.checks().get(clash.first()).name() + " and "
                        + list.checks().get(clash.second()).name()
                        + " do not commute. Correct them, or add subsystem = true if they are gauge operators."
                        + transposeAdvice(list));
            });
        }
        QuantumCode code;
        try {
            code = QuantumCode.generatedBy(list.qubits(), generators, Optional.empty());
        } catch (InputException e) {
            throw new InputException(list.source() + ": " + e.getMessage(), e);
        }
        if (code.logicalQubits() == 0) {
            throw InputException.at(
                    list.source(),
                    "these checks leave no logical qubit among their " + list.qubits()
                            + " qubits. Leave out any logical operators." + transposeAdvice(list));
        }
        String supports = generators.stream()
                .map(check -> Arrays.toString(check.x()) + Arrays.toString(check.z()))
                .collect(Collectors.joining());
        return new ReadCode(code, Sha256.hex(list.qubits() + supports), doubts(list, code));
    }

    private String transposeAdvice(CheckList list) {
        return patterns.containsKey("file") || transposed || list.checks().size() <= list.qubits() * patterns.size()
                ? ""
                : " There are more rows than columns: if the rows are the qubits, add transposed = true.";
    }

    private List<String> doubts(CheckList list, QuantumCode code) {
        List<String> doubts = new ArrayList<>();
        uncheckedSector(code)
                .ifPresent(
                        sector -> doubts.add(
                                table.warning(
                                        "has no " + sector.checksInWords() + ". So it is read as a"
                                                + " classical code with k = " + code.logicalQubits() + ": nothing sees "
                                                + sector.errorsInWords()
                                                + ", and every codeword counts as a logical error. For a quantum code, give both kinds.")));
        list.statedK().stream()
                .filter(k -> k != code.logicalQubits())
                .forEach(k -> doubts.add(list.source() + ": the file states k = " + k + ", but its checks give k = "
                        + code.logicalQubits() + ". Check that none is missing."));
        BitSet used = new BitSet();
        list.checks()
                .forEach(check -> IntStream.concat(IntStream.of(check.x()), IntStream.of(check.z()))
                        .forEach(used::set));
        if (used.cardinality() < list.qubits()) {
            doubts.add(list.source() + ": qubit " + used.nextClearBit(0) + " (counted from 0) is in no check, so any"
                    + " error on it is a logical error. Remove it if it is no part of the code.");
        }
        return List.copyOf(doubts);
    }

    private static Optional<ErrorSector> uncheckedSector(QuantumCode code) {
        return Arrays.stream(ErrorSector.values())
                .filter(sector -> code.checks().stream().allMatch(check -> check.flippedBy(sector).length == 0))
                .findFirst();
    }
}
