package nishimori.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The built-in codes, whose size is their distance.
 *
 * <p>Places are in half lattice spacings. Except in the rotated code, X checks lie at (even, even), Z checks at (odd,
 * odd), horizontal qubits at (odd, even) and vertical qubits at (even, odd).
 */
enum Code {
    TORIC,
    PLANAR,
    ROTATED,
    REPETITION;

    /** A place in the plane; y grows to the north. */
    record Place(int x, int y) {}

    /** The number of data qubits. */
    long qubitCount(long size) {
        return switch (this) {
            case TORIC -> 2 * size * size;
            case PLANAR -> size * size + (size - 1) * (size - 1);
            case ROTATED -> size * size;
            case REPETITION -> size;
        };
    }

    /** The sectors that have checks. */
    List<Sector> sectors() {
        return this == REPETITION ? List.of(Sector.X) : List.of(Sector.X, Sector.Z);
    }

    int logicalQubits() {
        return this == TORIC ? 2 : 1;
    }

    Optional<String> whyNoSpinModel(boolean noisyMeasurements) {
        return this == REPETITION && !noisyMeasurements
                ? Optional.of("the repetition code with perfect measurements is a chain, which never orders")
                : Optional.empty();
    }

    /**
     * The noise of the toric code that has the same bulk, and so the same threshold. For the repetition code, time is
     * the second direction of the plane, and measurement errors are the bit flips along it.
     */
    PauliNoise bulkNoise(PauliChannel h, PauliChannel v, double q) {
        return this == REPETITION ? new PauliNoise(h, PauliChannel.bitFlip(q), 0) : new PauliNoise(h, v, q);
    }

    /** The data qubits, row by row from the south, and from west to east in each row. */
    List<Place> qubits(int size) {
        return places(size, place -> this == ROTATED ? odd(place.x) && odd(place.y) : odd(place.x + place.y));
    }

    /** The checks that detect a sector's errors, in the same order. */
    List<Place> checks(int size, Sector sector) {
        return places(size, place -> isCheck(size, sector, place));
    }

    boolean isHorizontal(Place qubit) {
        return this == ROTATED ? !odd(qubit.x / 2 + qubit.y / 2) : odd(qubit.x);
    }

    /** The places at which a qubit's checks would lie. Those beyond a boundary hold none. */
    List<Place> neighbours(int size, Place qubit) {
        int[][] steps = this == ROTATED
                ? new int[][] {{-1, -1}, {1, -1}, {-1, 1}, {1, 1}}
                : new int[][] {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};
        List<Place> around = new ArrayList<>();
        for (int[] step : steps) {
            int x = qubit.x + step[0];
            int y = qubit.y + step[1];
            around.add(
                    this == TORIC
                            ? new Place(Math.floorMod(x, 2 * size), Math.floorMod(y, 2 * size))
                            : new Place(x, y));
        }
        return around;
    }

    /** The logical qubit whose observable an error on this qubit flips, or −1. Each observable is a straight cut. */
    int logical(Sector sector, Place qubit) {
        if (this == ROTATED) {
            return (sector == Sector.X ? qubit.y : qubit.x) == 1 ? 0 : -1;
        }
        if (isHorizontal(qubit)) {
            return (sector == Sector.X ? qubit.y == 0 : qubit.x == 1) ? 0 : -1;
        }
        return this == TORIC && (sector == Sector.X ? qubit.x == 0 : qubit.y == 1) ? 1 : -1;
    }

    /** The qubits on which a sector's errors flip one observable. */
    List<Place> cut(int size, Sector sector, int logical) {
        return qubits(size).stream()
                .filter(qubit -> logical(sector, qubit) == logical)
                .toList();
    }

    private boolean isCheck(int size, Sector sector, Place place) {
        if (this != ROTATED) {
            return odd(place.x) == odd(place.y) && odd(place.x) == (sector == Sector.X);
        }
        int across = sector == Sector.X ? place.y : place.x;
        return !odd(place.x)
                && !odd(place.y)
                && odd((place.x + place.y) / 2) == (sector == Sector.Z)
                && across > 0
                && across < 2 * size;
    }

    private List<Place> places(int size, Predicate<Place> wanted) {
        int west = this == PLANAR || this == REPETITION ? 1 : 0;
        int east = switch (this) {
            case TORIC, PLANAR -> 2 * size - 1;
            case ROTATED -> 2 * size;
            case REPETITION -> 1;
        };
        int north = this == TORIC || this == ROTATED ? east : 2 * size - 2;
        List<Place> places = new ArrayList<>();
        for (int y = 0; y <= north; y++) {
            for (int x = west; x <= east; x++) {
                Place place = new Place(x, y);
                if (wanted.test(place)) {
                    places.add(place);
                }
            }
        }
        return places;
    }

    private static boolean odd(int coordinate) {
        return (coordinate & 1) == 1;
    }
}
