package nishimori.model.internal.files;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import nishimori.fault.FaultModel;
import nishimori.input.Setting;
import nishimori.model.internal.keys.DefinitionText;

/** The key {@code postselect}: the detectors that discard a shot when they fire. */
public final class PostSelection {
    private static final String KEY = "postselect";
    private static final String FOURTH_COORDINATE = "fourth-coordinate";

    private final Setting key;

    /** Distinct and ascending. With none, the coordinates choose. */
    private final List<Integer> listed;

    public PostSelection(Setting key) {
        this.key = key;
        boolean byCoordinate = key.isText() && key.text().replace('_', '-').equalsIgnoreCase(FOURTH_COORDINATE);
        listed = byCoordinate
                ? List.of()
                : key.items().stream()
                        .map(PostSelection::detector)
                        .distinct()
                        .sorted()
                        .toList();
    }

    public DefinitionText define(DefinitionText keys) {
        return listed.isEmpty()
                ? keys.text(KEY, FOURTH_COORDINATE)
                : keys.entry(KEY, listed.stream().map(String::valueOf).collect(Collectors.joining(", ", "[", "]")));
    }

    /** The post-selected detectors of one file's model, or a refusal if it lacks one that is listed. */
    public BitSet detectors(FaultModel model) {
        BitSet chosen = new BitSet();
        for (int detector : listed) {
            if (detector >= model.detectors()) {
                throw key.error("names the detector D" + detector + ", but " + model.source() + " has only "
                        + model.detectors() + ", counted from 0. Where the detectors change with the size, mark them"
                        + " in the files and write postselect = \"" + FOURTH_COORDINATE + "\".");
            }
            chosen.set(detector);
        }
        for (int detector = 0; listed.isEmpty() && detector < model.detectors(); detector++) {
            double[] position = model.coordinates(detector);
            chosen.set(detector, position.length >= 4 && position[3] != 0);
        }
        return chosen;
    }

    /** The warning for a file in which no detector is chosen. */
    public String noEffectOn(String file) {
        return key.warning("has no effect on " + file + ", where no detector has a fourth coordinate other than 0."
                + " Mark one as in DETECTOR(0, 0, 0, 1), or list the detectors by number.");
    }

    private static int detector(Setting item) {
        if (item.plain() instanceof Number) {
            return item.integer(0, Integer.MAX_VALUE);
        }
        if (item.isText() && item.text().toUpperCase(Locale.ROOT).matches("D\\d{1,9}")) {
            return Integer.parseInt(item.text().substring(1));
        }
        throw item.error("does not name detectors. Write \"" + FOURTH_COORDINATE + "\", or a list such as [0, 5].");
    }
}
